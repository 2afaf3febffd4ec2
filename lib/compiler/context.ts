import { append } from "@hyperjump/json-pointer";
import { invalidSchema } from "../base/exceptions.ts";
import { ANY } from "../base/values/instance-type.ts";
import { childOf, type Json, type JsonObject } from "../base/values/json.ts";
import type { Format, KeywordNode, Pattern, SchemaNode } from "../dialects/ast.ts";
import { standardFormat } from "../dialects/catalog.ts";
import type { Dialect } from "../dialects/dialect.ts";
import type { CompileContext, KeywordSettings } from "../dialects/keyword.ts";
import { unknown } from "../dialects/keywords/annotation.ts";
import { IMPORT_FOR_FORMATS } from "../dialects/missing-import.ts";
import { marks, type Mark } from "../documents/intake/oddities.ts";
import {
  hidesSiblings,
  locationOf,
  positionIn,
  type Position,
  type Resource,
} from "../documents/referencing/document.ts";
import type { Compiler } from "./compiler.ts";
import { hasDynamicAnchor, type Scope } from "./dynamic-scope.ts";
import { isCostlyCheck, isUpperLimit } from "./size-limits.ts";

/** One schema object that is being compiled, as its keywords see it. */
export class SchemaContext implements CompileContext {
  readonly node: SchemaNode;
  readonly schema: JsonObject;
  readonly dialect: Dialect;
  readonly resource: Resource;
  readonly scope: Scope;
  /** The keyword that is being compiled. */
  keyword = "";
  readonly #compiler: Compiler;

  constructor(
    compiler: Compiler,
    node: SchemaNode,
    resource: Resource,
    schema: JsonObject,
    dialect: Dialect,
    scope: Scope,
  ) {
    this.node = node;
    this.schema = schema;
    this.dialect = dialect;
    this.#compiler = compiler;
    this.resource = resource;
    this.scope = scope;
  }

  compileKeywords(): void {
    const { schema, dialect, node } = this;
    const keywords: KeywordNode[] = [];
    let needsSorting = false;
    // A function is left out of a copy, but a user's keyword may be waiting for it.
    const names = Object.keys(schema);
    for (const name of marks.get(schema)?.keys() ?? [])
      if (!Object.hasOwn(schema, name) && dialect.keywords.get(name)?.takesAnyValue) names.push(name);
    for (const keyword of hidesSiblings(schema, dialect) ? ["$ref"] : names) {
      const definition = dialect.keywords.get(keyword) ?? unknown;
      this.keyword = keyword;
      const body = definition.compile?.(schema[keyword] ?? null, this);
      if (body === undefined) continue;
      const compiled = Object.assign(body, { keyword, appliesTo: definition.appliesTo ?? ANY });
      needsSorting ||= phaseOf(compiled) !== 0;
      if (compiled.kind === "custom" && compiled.isContextual) this.#compiler.contextual.add(node);
      keywords.push(compiled);
    }
    // An array that was pushed to has room for seventeen, and a copy has none to spare.
    node.keywords = needsSorting ? keywords.toSorted((a, b) => phaseOf(a) - phaseOf(b)) : keywords.slice();
  }

  get settings(): KeywordSettings {
    return this.#compiler.options.settings;
  }

  get given(): Mark | undefined {
    return marks.get(this.schema)?.get(this.keyword);
  }

  sibling(keyword: string): Json | undefined {
    return this.dialect.keywords.has(keyword) ? childOf(this.schema, keyword) : undefined;
  }

  subschema(value: Json, key?: string | number): SchemaNode {
    const path = append(this.keyword, "");
    return this.#subschemaAt(key === undefined ? path : append(String(key), path), value);
  }

  siblingSubschema(keyword: string): SchemaNode | undefined {
    const value = this.sibling(keyword);
    return value === undefined ? undefined : this.#subschemaAt(`/${keyword}`, value);
  }

  reference(reference: string, dynamicAnchor?: string): SchemaNode {
    const { resolver, scopes, lookups, dynamic, borrowed } = this.#compiler;
    const { node, scope } = this;
    let target = resolver.resolve(reference, this.#here(), (lookup) => {
      const { uri, document } = lookup;
      lookups.push(lookup);
      node.links = [[uri, document.source] as const].concat(document.metaSchemas, node.links ?? []);
    });
    if (target && dynamicAnchor !== undefined && hasDynamicAnchor(target, dynamicAnchor)) {
      target = scopes.resolve(scope, dynamicAnchor) ?? target;
      dynamic.add(node);
    }
    const schema = this.#compiler.enter(target, scope);
    if (this.resource.document.source.isByValue && !target?.resource.document.source.isByValue)
      borrowed.add(schema);
    return schema;
  }

  pattern(source: string, keyword: string = this.keyword): Pattern {
    return this.#compiler.pattern(source, (message, cause) => {
      throw invalidSchema([{ location: locationOf(this.#here(keyword)), message }], { cause });
    });
  }

  format(name: string): Format | undefined {
    const id = this.dialect.formats.get(name);
    const custom = this.#compiler.resolver.environment.extensions.formats.get(name);
    return custom ?? (id === undefined ? undefined : this.standardFormat(id));
  }

  standardFormat(id: string): Format {
    const name = id.replace(/@.*/, "");
    return (
      standardFormat(id) ??
      this.fail(`"${name}" is asserted but has not been imported. ${IMPORT_FOR_FORMATS}`)
    );
  }

  fail(message: string, reason?: string): never {
    throw invalidSchema([{ location: locationOf(this.#here()), message, ...(reason && { reason }) }]);
  }

  #here(keyword: string = this.keyword): Omit<Position, "value"> {
    return { resource: this.resource, pointer: append(keyword, this.node.pointer) };
  }

  #subschemaAt(path: string, value: Json): SchemaNode {
    const position = positionIn(this.resource, this.node.pointer + path, value);
    const node =
      position.resource === this.resource
        ? this.#compiler.nodeAt(position, this.dialect, this.scope)
        : this.#compiler.enter(position, this.scope);
    node.path = path;
    return node;
  }
}

/** The order of `SchemaNode.keywords`. */
const phaseOf = (node: KeywordNode): number =>
  isUpperLimit(node) ? -1 : node.kind === "unevaluated" ? 2 : Number(isCostlyCheck(node));
