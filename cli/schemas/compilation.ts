// The registry's own functions make one validator at a time, and `strict` refuses a schema at its first oddity. To look
// at every schema of a document in one pass, this runs the same stages itself.

import type { Registry, Validator } from "jsonverdict";
import type { Direction, Settings } from "../../lib/base/settings.ts";
import type { Json } from "../../lib/base/values/json.ts";
import { compileSchema } from "../../lib/compiler/compiler.ts";
import { applyDirection } from "../../lib/compiler/direction.ts";
import { SharedAst } from "../../lib/compiler/shared-ast.ts";
import type { SchemaNode } from "../../lib/dialects/ast.ts";
import { rootOf, type Position } from "../../lib/documents/referencing/document.ts";
import type { Resolver } from "../../lib/documents/referencing/resolver.ts";
import { schemasFrom, type ObjectPosition } from "../../lib/documents/referencing/walk.ts";
import { Admission } from "../../lib/registry/admission.ts";
import { locator } from "../../lib/registry/compiling.ts";
import { viewOf } from "../../lib/registry/registry.ts";
import { runRetrieving } from "../../lib/registry/retrieving.ts";
import type { View } from "../../lib/registry/state.ts";
import { createValidator } from "../../lib/registry/validator.ts";
import { Engine } from "../../lib/verdict/engine.ts";
import { Interpreter } from "../../lib/verdict/interpreter/interpreter.ts";

/** The schemas that come with one, used or not: those of its document or, where that holds parts, of its part. */
export function schemasAround(position: Position, seen: Set<Json>): ObjectPosition[] {
  const { resource } = position;
  const { source, root, holdsParts } = resource.document;
  if (source.isBuiltIn) return [];
  const top = !holdsParts
    ? rootOf(root)
    : resource === root
      ? position
      : rootOf(resource.coveredBy ?? resource);
  return [top, position].flatMap((start) =>
    seen.has(start.value)
      ? []
      : schemasFrom(start).filter(({ value }) => !seen.has(value) && seen.add(value)),
  );
}

/** Schemas that have been compiled together. */
export class Compilation {
  readonly nodes: readonly SchemaNode[];
  /** The nodes of the schemas that were asked for, but for `true` and `false`. */
  readonly roots: readonly SchemaNode[];
  readonly #view: View;
  readonly #settings: Settings;
  readonly #interpreter: Interpreter;
  readonly #compiled = new Map<unknown, { readonly node: SchemaNode; readonly position: Position }>();
  readonly #validators = new Map<SchemaNode, Validator>();

  /** `admit` checks a schema before it is compiled, and may name others to compile. It gets nothing at each new start. */
  constructor(
    view: View,
    resolver: Resolver,
    entries: readonly Position[],
    admit: (position?: Position) => readonly Position[],
    direction?: Direction,
  ) {
    const { environment } = resolver;
    const settings = { ...environment.settings, direction };
    // An empty schema leads to the entries, so that none of them is in the dynamic scope of another.
    const start = locator(view.state, { $schema: "https://json-schema.org/draft/2020-12/schema" })(resolver)!;
    const { nodes, queue } = compileSchema(start, resolver, {
      settings,
      rewrite: direction && applyDirection,
      admit: (position) => (position === start ? [...admit(), ...entries] : admit(position)),
    });
    for (const { node, resource, schema } of queue)
      if (!this.#compiled.has(schema))
        this.#compiled.set(schema, { node, position: { resource, pointer: node.pointer, value: schema } });
    this.nodes = nodes;
    this.roots = entries.flatMap(({ value }) => this.nodeOf(value) ?? []);
    this.#view = view;
    this.#settings = settings;
    this.#interpreter = new Interpreter(settings.limits, view.state.customizing?.guardsFor(environment));
  }

  /** The node of a schema object, as a cursor gives it. */
  nodeOf(schema: unknown): SchemaNode | undefined {
    return this.#compiled.get(schema)?.node;
  }

  /** It gives only verdicts, and costs far less than a validator. */
  engineOf(node: SchemaNode): Engine {
    return new Engine(node, this.#interpreter, this.#settings.limits.schemaSize);
  }

  validatorOf(node: SchemaNode): Validator {
    const validator =
      this.#validators.get(node) ??
      createValidator(
        { root: node, borrowed: [] },
        this.#interpreter,
        { ...this.#settings, engine: "interpreter" },
        String,
      );
    this.#validators.set(node, validator);
    return validator;
  }

  /** Some of these schemas again, as they are read in one direction. */
  inDirection(direction: Direction, nodes: readonly SchemaNode[]): Promise<Compilation> {
    const entries = nodes.map(({ json }) => this.#compiled.get(json)!.position);
    return runRetrieving(this.#view, (resolver) => {
      for (const { resource } of entries) resolver.unregistered.add(resource.document.source);
      return new Compilation(this.#view, resolver, entries, () => [], direction);
    });
  }
}

export interface CompiledSchemas {
  readonly compilation: Compilation;
  /** What `schemasAround` gives for all that was reached. */
  readonly groups: readonly (readonly ObjectPosition[])[];
}

interface Wishes {
  /** Whether to compile the definitions that nothing uses. */
  readonly withUnused: boolean;
  /** A document whose schemas are known to pass the meta-schema of its dialect. */
  readonly validated: unknown;
}

/** Throws what `registry.validate` would for one of the URIs. */
export function compileTogether(
  registry: Registry,
  uris: readonly string[],
  { withUnused, validated }: Wishes,
): Promise<CompiledSchemas> {
  const view = viewOf(registry);
  return runRetrieving(view, (resolver) => {
    const entries = uris.flatMap((uri) => locator(view.state, uri)(resolver) ?? []);
    const passed = new SharedAst();
    for (const { resource } of entries) {
      const { root } = resource.document;
      if (root.root === validated && resource !== root && resource.dialect === root.dialect)
        passed.admitted.add(resource);
    }
    const admission = new Admission(resolver, passed, view.state);
    const seen = new Set<Json>();
    const groups: ObjectPosition[][] = [];
    const compilation = new Compilation(view, resolver, entries, (position) => {
      if (position === undefined) {
        seen.clear();
        groups.length = 0;
        return [];
      }
      admission.admit(position);
      const group = schemasAround(position, seen);
      if (group.length > 0) groups.push(group);
      return withUnused ? group : [];
    });
    if (resolver.missing.size > 0) return undefined;
    // Planning is what finds a schema too large once it is expanded.
    for (const root of compilation.roots) compilation.engineOf(root);
    return { compilation, groups };
  });
}
