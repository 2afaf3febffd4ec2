import { invalidSchema, limitReached, messageOf } from "../base/exceptions.ts";
import { addTo } from "../base/values/grouping.ts";
import { isObject, type Json } from "../base/values/json.ts";
import { DefaultMatcher } from "../base/values/pattern.ts";
import { schemaNode, type Pattern, type SchemaNode } from "../dialects/ast.ts";
import type { Dialect } from "../dialects/dialect.ts";
import type { KeywordSettings } from "../dialects/keyword.ts";
import { locationOf, type Position } from "../documents/referencing/document.ts";
import type { Lookup, Resolver } from "../documents/referencing/resolver.ts";
import { SchemaContext } from "./context.ts";
import type { applyDirection } from "./direction.ts";
import { DynamicScopes, type Scope } from "./dynamic-scope.ts";
import { subschemasOf } from "./reach.ts";
import type { SharedAst } from "./shared-ast.ts";

export interface CompileOptions {
  readonly settings: KeywordSettings;
  /** Where to find nodes that were compiled before with these settings, and to put new ones. */
  readonly shared?: SharedAst | undefined;
  readonly rewrite?: typeof applyDirection | undefined;
  /** Checks a schema before it is compiled. It may name others to compile although nothing uses them. */
  admit(position: Position): readonly Position[];
}

/** Each copy of a schema for another dynamic scope counts as this many values against `limits.schemaSize`. */
const VALUES_PER_COPY = 20;

/** Compiles the schema at `entry`, and whatever it reaches that has not been compiled before. */
export function compileSchema(entry: Position, resolver: Resolver, options: CompileOptions): Compiler {
  const tracked = new Set(entry.resource.dynamicAnchors.keys());
  for (;;) {
    const scopes = new DynamicScopes(tracked, resolver.environment.settings.limits.dynamicScopes);
    const compiler = new Compiler(entry, resolver, scopes, options);
    const overlooked = scopes.overlooked();
    if (overlooked.length === 0) return compiler;
    for (const name of overlooked) tracked.add(name);
  }
}

/** One pass, which works through a queue so that no chain of references is too long for the call stack. */
export class Compiler {
  readonly resolver: Resolver;
  readonly scopes: DynamicScopes;
  readonly options: CompileOptions;
  readonly root: SchemaNode;
  /** Those that this pass has made. */
  readonly nodes: SchemaNode[] = [];
  /** The nodes of the registry's documents to which a schema passed by value refers. */
  readonly borrowed = new Set<SchemaNode>();
  /** The references that led out of a document. */
  readonly lookups: Lookup[] = [];
  /** The nodes that lead to a dynamic reference, as far as is known. */
  readonly dynamic = new Set<SchemaNode>();
  /** The same for contextual keywords. */
  readonly contextual = new Set<SchemaNode>();
  /** One for each node that has keywords, in the order in which they are compiled. */
  readonly queue: SchemaContext[] = [];
  readonly #patterns = new Map<string, Pattern>();
  readonly #compiledInSomeScope = new Set<Json>();
  #expansion = 0;

  constructor(entry: Position, resolver: Resolver, scopes: DynamicScopes, options: CompileOptions) {
    this.resolver = resolver;
    this.scopes = scopes;
    this.options = options;
    this.root = this.enter(entry, scopes.outermost);
    for (const context of this.queue) context.compileKeywords();
    this.#addHolders(this.dynamic);
    this.#addHolders(this.contextual);
    for (const node of this.contextual) node.isContextual = true;
    options.rewrite?.(this.nodes, (size) => this.#expand(size, "it is read in one direction"));
  }

  /** The node for a position that is reached from another resource, or from outside. */
  enter(position: Position | undefined, outer: Scope): SchemaNode {
    const dialect = position && this.resolver.dialectOf(position.resource);
    // This stands for a missing document, until that is there and compiling starts again.
    if (!position || !dialect) return schemaNode("", "", true);
    const scope = this.scopes.enter(outer, position.resource);
    const known = this.options.shared?.nodeAt(position, scope, this);
    if (known) return known;
    const unused = this.options.admit(position);
    const node = this.nodeAt(position, dialect, scope);
    for (const other of unused) this.enter(other, scope);
    return node;
  }

  /** The node for a position in a resource that has been entered. Its keywords are filled in later. */
  nodeAt(position: Position, dialect: Dialect, scope: Scope): SchemaNode {
    const { resource, pointer, value } = position;
    let nodes = scope.nodes.get(resource.document);
    if (nodes === undefined) scope.nodes.set(resource.document, (nodes = new Map()));
    const known = nodes.get(value) ?? this.options.shared?.nodeAt(position, scope, this);
    if (known) return known;

    const node = schemaNode(resource.uri, pointer, value);
    if (typeof value === "boolean") return node;
    if (!isObject(value) || (value === resource.document.root.root && resource.document.container)) {
      const message = isObject(value)
        ? 'this document holds schemas but is not one. Point at one of them, as in "#/components/schemas/Name".'
        : "a schema must be an object or a boolean";
      throw invalidSchema([{ location: locationOf(position), message }]);
    }
    if (scope !== this.scopes.outermost) {
      if (this.#compiledInSomeScope.has(value))
        this.#expand(VALUES_PER_COPY, "its dynamic references are settled");
      this.#compiledInSomeScope.add(value);
    }
    nodes.set(value, node);
    this.nodes.push(node);
    this.queue.push(new SchemaContext(this, node, resource, value, dialect, scope));
    return node;
  }

  pattern(source: string, fail: (message: string, cause: unknown) => never): Pattern {
    let pattern = this.#patterns.get(source);
    if (pattern === undefined) {
      try {
        const { regex } = this.options.settings;
        const matcher = regex ? regex(source) : new DefaultMatcher(source);
        if (matcher instanceof RegExp && /[gy]/.test(matcher.flags))
          throw new TypeError("with the g or y flag, a RegExp remembers where it stopped");
        pattern = { source, matcher };
      } catch (error) {
        fail(`the pattern /${source.slice(0, 200)}/ cannot be used: ${messageOf(error).slice(-200)}`, error);
      }
      this.#patterns.set(source, pattern);
    }
    return pattern;
  }

  /** Adds each new node that leads to one of these. */
  #addHolders(nodes: Set<SchemaNode>): void {
    if (nodes.size === 0) return;
    const parents = new Map<SchemaNode, SchemaNode[]>();
    for (const node of this.nodes)
      for (const child of node.keywords.flatMap(subschemasOf)) addTo(parents, child, node);
    for (const node of nodes) parents.get(node)?.forEach((parent) => nodes.add(parent));
  }

  #expand(size: number, when: string): void {
    const { schemaSize } = this.resolver.environment.settings.limits;
    if ((this.#expansion += size) > schemaSize)
      throw limitReached("schemaSize", schemaSize, `The schema is too large once ${when}`);
  }
}
