import { invalidSchema, limitReached, messageOf } from "../base/exceptions.ts";
import { ANY } from "../base/values/instance-type.ts";
import { isObject, type Json, type JsonObject } from "../base/values/json.ts";
import { nativeRegex } from "../base/values/pattern.ts";
import type { KeywordKind, KeywordNode, Pattern, SchemaNode } from "../dialects/ast.ts";
import type { Dialect } from "../dialects/dialect.ts";
import type { KeywordSettings } from "../dialects/keyword.ts";
import { annotation } from "../dialects/keywords/annotation.ts";
import { hidesSiblings, locationOf, type Position } from "../documents/referencing/document.ts";
import type { Resolver } from "../documents/referencing/resolver.ts";
import { SchemaContext } from "./context.ts";
import { DynamicScopes, type Scope } from "./dynamic-scope.ts";

export interface CompileOptions {
  readonly settings: KeywordSettings;
  /** Checks a schema before it is compiled. It may name others to compile although nothing uses them. */
  admit(position: Position): readonly Position[];
}

/** What a reference to a missing document stands for, until the document is there and compiling starts again. */
const PLACEHOLDER: SchemaNode = {
  id: 0,
  base: "",
  pointer: "",
  path: "",
  location: undefined,
  rejectsAll: false,
  keywords: [],
};

/** Each copy of a schema for another dynamic scope counts as this many values against `limits.schemaSize`. */
const VALUES_PER_COPY = 20;

/** Compiles the schema at `entry` and all that it reaches. The nodes are in the order of their ids, `entry` first. */
export function compileSchema(entry: Position, resolver: Resolver, options: CompileOptions): SchemaNode[] {
  const tracked = new Set(entry.resource.dynamicAnchors.keys());
  for (;;) {
    const scopes = new DynamicScopes(tracked, resolver.environment.settings.limits.dynamicScopes);
    const nodes = new Compiler(resolver, scopes, options).run(entry);
    const overlooked = scopes.overlooked();
    if (overlooked.length === 0) return nodes;
    for (const name of overlooked) tracked.add(name);
  }
}

/** Works through a queue, so that no chain of references is too long for the call stack. */
export class Compiler {
  readonly resolver: Resolver;
  readonly scopes: DynamicScopes;
  readonly options: CompileOptions;
  readonly #nodes: SchemaNode[] = [];
  readonly #queue: SchemaContext[] = [];
  readonly #patterns = new Map<string, Pattern>();
  readonly #compiledInSomeScope = new Set<Json>();
  #copies = 0;

  constructor(resolver: Resolver, scopes: DynamicScopes, options: CompileOptions) {
    this.resolver = resolver;
    this.scopes = scopes;
    this.options = options;
  }

  run(entry: Position): SchemaNode[] {
    this.enter(entry, this.scopes.outermost);
    for (const context of this.#queue) compileKeywords(context);
    return this.#nodes;
  }

  /** The node for a position that is reached from another resource, or from outside. */
  enter(position: Position | undefined, outer: Scope): SchemaNode {
    const dialect = position && this.resolver.dialectOf(position.resource);
    if (!position || !dialect) return PLACEHOLDER;
    const scope = this.scopes.enter(outer, position.resource);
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
    const known = nodes.get(value);
    if (known) return known;

    const id = this.#nodes.length;
    const node = {
      id,
      base: resource.uri,
      pointer,
      path: "",
      location: undefined,
      rejectsAll: value === false,
      keywords: [],
    };
    this.#nodes.push(node);
    if (typeof value === "boolean") return node;
    if (!isObject(value) || (value === resource.document.root.root && resource.document.container)) {
      const message = isObject(value)
        ? 'this document holds schemas but is not one. Point at one of them, as in "#/components/schemas/Name".'
        : "a schema must be an object or a boolean";
      throw invalidSchema([{ location: locationOf(position), message }]);
    }
    if (scope !== this.scopes.outermost) this.#countCopy(value);
    nodes.set(value, node);
    this.#queue.push(new SchemaContext(this, node, resource, value, dialect, scope));
    return node;
  }

  pattern(source: string, fail: (message: string, cause: unknown) => never): Pattern {
    let pattern = this.#patterns.get(source);
    if (pattern === undefined) {
      try {
        const matcher = (this.options.settings.regex ?? nativeRegex)(source);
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

  #countCopy(schema: JsonObject): void {
    const { schemaSize } = this.resolver.environment.settings.limits;
    if (this.#compiledInSomeScope.has(schema) && ++this.#copies * VALUES_PER_COPY > schemaSize) {
      throw limitReached(
        "schemaSize",
        schemaSize,
        "The schema is too large once its dynamic references are settled",
      );
    }
    this.#compiledInSomeScope.add(schema);
  }
}

function compileKeywords(context: SchemaContext): void {
  const { schema, dialect, node } = context;
  let needsSorting = false;
  for (const keyword of hidesSiblings(schema, dialect) ? ["$ref"] : Object.keys(schema)) {
    const definition = dialect.keywords.get(keyword) ?? annotation;
    context.keyword = keyword;
    const body = definition.compile?.(schema[keyword]!, context);
    if (body === undefined) continue;
    const compiled = Object.assign(body, { keyword, appliesTo: definition.appliesTo ?? ANY });
    needsSorting ||= phaseOf(compiled) !== 0;
    node.keywords.push(compiled);
  }
  if (needsSorting) node.keywords.sort((a, b) => phaseOf(a) - phaseOf(b));
}

const PHASES: Partial<Record<KeywordKind, number>> = { pattern: 1, format: 1, unique: 1, unevaluated: 2 };

const phaseOf = (node: KeywordNode): number =>
  node.kind === "size" && node.comparison === "<=" ? -1 : (PHASES[node.kind] ?? 0);
