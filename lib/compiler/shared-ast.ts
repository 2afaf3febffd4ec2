// The nodes that a registry's validators share. Nothing tells it of a change to the registry: before it hands out a
// document's nodes, it asks whether the references that they rest on still lead where they did.

import { addTo } from "../base/values/grouping.ts";
import type { Json } from "../base/values/json.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import type { Document, Position, Resource } from "../documents/referencing/document.ts";
import type { Lookup, Resolver } from "../documents/referencing/resolver.ts";
import type { Compiler } from "./compiler.ts";
import type { Scope } from "./dynamic-scope.ts";
import { meets, needsOf, type Needs } from "./scope-needs.ts";

/** What has been compiled of one document. It is kept or dropped whole. */
class Shelf {
  readonly nodes = new Map<Json, SchemaNode>();
  /** By URI, each reference that left the document, and the shelf that it led to. */
  readonly lookups = new Map<string, Lookup & { readonly shelf: Shelf }>();
  /** The state of the registry in which those were last found to hold. */
  checkedAt = "";
  isStale = false;
}

export class SharedAst {
  /** For the nodes that lead to a dynamic reference, the dynamic scopes in which they are right. */
  readonly #needs = new WeakMap<SchemaNode, Needs>();
  /** Resources that have passed their meta-schemas. */
  admitted = new WeakSet<Resource>();
  /** The lookups of users' meta-schemas. Everything rests on these, since they decided what was admitted. */
  #foundation = new Shelf();
  #shelves = new WeakMap<Document, Shelf>();

  /** Each compile starts with this. */
  refresh(resolver: Resolver): void {
    if (holds(this.#foundation, resolver)) return;
    this.admitted = new WeakSet();
    this.#foundation = new Shelf();
    this.#shelves = new WeakMap();
  }

  /** The node that an earlier compile made for a position, if it is right in this scope. */
  nodeAt(
    { resource: { document }, value }: Position,
    scope: Scope,
    compiler: Compiler,
  ): SchemaNode | undefined {
    const node = document.source.isByValue
      ? undefined
      : this.#shelfOf(document, compiler.resolver).nodes.get(value);
    if (!node) return undefined;
    const needs = this.#needs.get(node);
    if (needs && !meets(compiler.scopes, scope, needs)) return undefined;
    if (needs) compiler.dynamic.add(node);
    if (node.isContextual) compiler.contextual.add(node);
    return node;
  }

  /**
   * Hands new nodes to later compiles, and spares those the checks that have been `passed`. Until then, a compile that
   * fails leaves no trace. Nothing is kept of a schema that was passed by value.
   */
  keep(
    { resolver, lookups, queue, dynamic, scopes }: Compiler,
    checks: { readonly passed: readonly Resource[]; readonly lookups: readonly Lookup[] },
  ): void {
    for (const lookup of lookups) {
      const { document } = lookup.from!.resource;
      if (!document.source.isByValue) this.#restOn(lookup, resolver, this.#shelfOf(document, resolver));
    }
    for (const {
      node,
      schema,
      resource: { document },
      scope,
    } of queue) {
      const nodes = !document.source.isByValue && this.#shelfOf(document, resolver).nodes;
      if (!nodes || nodes.has(schema)) continue;
      if (dynamic.has(node)) {
        const needs = needsOf(scopes, scope, document);
        if (!needs) continue;
        this.#needs.set(node, needs);
      }
      nodes.set(schema, node);
    }
    for (const resource of checks.passed)
      if (!resource.document.source.isByValue) this.admitted.add(resource);
    for (const lookup of checks.lookups)
      if (!lookup.from!.resource.document.source.isByValue) this.#restOn(lookup, resolver, this.#foundation);
  }

  #shelfOf(document: Document, resolver: Resolver): Shelf {
    let shelf = this.#shelves.get(document);
    if (!shelf || !holds(shelf, resolver)) this.#shelves.set(document, (shelf = new Shelf()));
    return shelf;
  }

  /** Notes that a shelf's nodes are right only while the lookup gives the same. */
  #restOn(lookup: Lookup, resolver: Resolver, shelf: Shelf): void {
    shelf.lookups.set(`${lookup.uri} ${lookup.from?.resource.document.lentDialect}`, {
      ...lookup,
      shelf: this.#shelfOf(lookup.document, resolver),
    });
  }
}

/** Checks a shelf and all that it rests on, each at most once for each state of the registry. */
function holds(start: Shelf, resolver: Resolver): boolean {
  const { stamp } = resolver;
  if (start.checkedAt === stamp) return !start.isStale;
  const unchecked = new Set([start]);
  const dependents = new Map<Shelf, Shelf[]>();
  const stale = new Set<Shelf>();
  for (const shelf of unchecked) {
    for (const { uri, from, document, shelf: target } of shelf.lookups.values()) {
      if (target.isStale || resolver.findOpenDocument(uri, from) !== document) stale.add(shelf);
      else if (target.checkedAt !== stamp) {
        unchecked.add(target);
        addTo(dependents, target, shelf);
      }
    }
  }
  for (const shelf of stale) {
    shelf.isStale = true;
    dependents.get(shelf)?.forEach((dependent) => stale.add(dependent));
  }
  for (const shelf of unchecked) shelf.checkedAt = stamp;
  return !start.isStale;
}
