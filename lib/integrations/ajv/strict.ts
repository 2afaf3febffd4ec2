// Ajv's strict mode. It differs from the `strict` option of a registry in what it refuses, and in its words.

import { uriWithPointer } from "../../base/fragment.ts";
import { NULL, typesNamed } from "../../base/values/instance-type.ts";
import { childOf, isArray, isObject, type JsonObject } from "../../base/values/json.ts";
import { inPlaceSubschemas } from "../../compiler/in-place.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";
import { defaultsOf, isTentative } from "./defaults.ts";
import { discriminatorOf } from "./discriminator.ts";
import type { KeywordOrder } from "./errors/order.ts";
import { macroWordings } from "./macro.ts";
import { baseIdOf } from "./names.ts";
import { statedIn, statedTypeOf } from "./option-keywords.ts";
import { referentOf } from "./references.ts";
import type { Logger, Options } from "./types.ts";

/** What the schemas around one say of the same value. A reference forgets the first two. */
interface Context {
  readonly types: readonly string[];
  readonly declared: readonly ReadonlyMap<string, unknown>[];
  readonly isTentative: boolean;
}

const NO_CONTEXT: Context = { types: [], declared: [], isTentative: false };

/** Ajv knows these in every draft. */
const ALWAYS_KNOWN = new Set(["$async", "$vocabulary", "deprecated", "contentSchema"]);

const JTD_FORMS = new Set(["elements", "optionalProperties", "values", "ref", "mapping"]);
const JTD_ADVICE = '. If this is JSON Type Definition, write JSON Schema, or leave it to "ajv/dist/jtd"';

type Part = "strictSchema" | "strictTypes" | "strictTuples" | "strictRequired";

export interface Checked {
  readonly opts: Options;
  readonly logger: Logger;
  readonly formats: object;
}

export class StrictMode {
  readonly #ajv: Checked;
  readonly #order: KeywordOrder;
  readonly #isMeta: (schema: SchemaNode) => boolean;
  /** Validators share schemas, and each is checked once in each context. */
  readonly #checked = new WeakMap<SchemaNode, readonly string[]>();

  constructor(ajv: Checked, order: KeywordOrder, isMeta: (schema: SchemaNode) => boolean) {
    this.#ajv = ajv;
    this.#order = order;
    this.#isMeta = isMeta;
  }

  /** Throws or logs for all that the schema leads to. A discriminator that cannot work throws in any mode. */
  check(root: SchemaNode): void {
    const seen = new Map<SchemaNode, readonly string[]>();
    const queue: [SchemaNode, Context][] = [[root, NO_CONTEXT]];
    const functions = new Set([root]);
    for (const [schema, context] of queue) {
      const { json } = schema;
      if (!isObject(json) || this.#isMeta(schema)) continue;
      const key = `${context.isTentative} ${context.types.join()}`;
      const keys = seen.get(schema) ?? this.#checked.get(schema) ?? [];
      if (keys.includes(key)) continue;
      seen.set(schema, [...keys, key]);
      if (keys.length === 0) this.#checkKeywords(schema, json);
      const own = this.#checkInContext(schema, json, context);
      for (const node of schema.keywords) {
        if (node.kind === "reference" && this.#ajv.opts.useDefaults && !referentOf(node).isInlined)
          functions.add(referentOf(node).schema);
        for (const inner of writtenSubschemasOf(node))
          queue.push([inner, this.#contextOf(inner, node, schema, own)]);
      }
    }
    for (const schema of functions) this.#checkRootDefault(schema);
    for (const [schema, keys] of seen) this.#checked.set(schema, keys);
  }

  #contextOf(inner: SchemaNode, node: KeywordNode, holder: SchemaNode, outer: Context): Context {
    const isInPlace = node.kind !== "reference" && inPlaceSubschemas(node).length > 0;
    return {
      types: isInPlace ? outer.types : node.kind === "propertyNames" ? ["string"] : [],
      declared: isInPlace ? outer.declared : [],
      isTentative: !!this.#ajv.opts.useDefaults && isTentative(inner, node, holder, outer.isTentative),
    };
  }

  #report(part: Part, fault: string): void {
    const { opts, logger } = this.#ajv;
    if (opts[part] === true) throw new Error(`strict mode: ${fault}`);
    if (opts[part]) logger.warn(`strict mode: ${fault}`);
  }

  /** Nothing holds the value of a schema that Ajv makes a function of. One with nothing to check gets no function. */
  #checkRootDefault(schema: SchemaNode): void {
    const { json } = schema;
    if (!this.#ajv.opts.useDefaults || !isObject(json) || json.default === undefined) return;
    if (!this.#isMeta(schema) && Object.keys(json).some((name) => this.#order.has(name)))
      this.#report("strictSchema", "default is ignored in the schema root");
  }

  #checkKeywords(schema: SchemaNode, json: JsonObject): void {
    const { opts } = this.#ajv;
    discriminatorOf(schema);
    const unknown = schema.keywords.flatMap((node) => ("isUnknown" in node ? node.keyword : []));
    for (const name of unknown)
      if (!ALWAYS_KNOWN.has(name))
        this.#report("strictSchema", `unknown keyword: "${name}"${JTD_FORMS.has(name) ? JTD_ADVICE : ""}`);
    for (const fault of idleKeywords(json, unknown)) this.#report("strictSchema", fault);

    for (const node of schema.keywords) {
      if (node.keyword === "format" && node.kind === "annotation" && !node.isUnknown)
        this.#checkFormat(node.value, schema);
      if (node.kind === "patternProperties" && !opts.allowMatchingProperties && opts.strictSchema) {
        for (const [{ source, matcher }] of node.entries)
          for (const name of isObject(json.properties) ? Object.keys(json.properties) : [])
            if (matcher.test(name))
              this.#report(
                "strictSchema",
                `property ${name} matches pattern ${source} (use allowMatchingProperties)`,
              );
      }
      if (node.kind === "tuple") {
        const { length } = node.schemas;
        const rest = node.keyword === "items" ? "additionalItems" : "items";
        if (json.minItems !== length || (json.maxItems !== length && json[rest] !== false))
          this.#report(
            "strictTuples",
            `"${node.keyword}" is ${length}-tuple, but minItems or maxItems/${rest} are not specified or different at path "${pathOf(schema)}"`,
          );
      }
    }
  }

  #checkFormat(name: unknown, schema: SchemaNode): void {
    const { opts, logger, formats } = this.#ajv;
    if (!opts.validateFormats || Object.hasOwn(formats, String(name))) return;
    const fault = `unknown format "${String(name)}" ignored in schema at path "${pathOf(schema)}"`;
    if (opts.strictSchema === true) throw new Error(fault);
    logger.warn(fault);
  }

  /** Gives the context with what the schema adds. */
  #checkInContext(schema: SchemaNode, json: JsonObject, context: Context): Context {
    const { opts } = this.#ajv;
    const at = `at "${baseIdOf(schema.base)}${pathOf(schema)}"`;
    const declared = [
      ...context.declared,
      ...schema.keywords.flatMap((node) => (node.kind === "properties" ? node.schemas : [])),
    ];
    for (const node of schema.keywords) {
      for (const [key] of context.isTentative ? defaultsOf(node) : [])
        this.#report(
          "strictSchema",
          `default is ignored for: data${typeof key === "number" ? `[${key}]` : `.${key}`}`,
        );
      for (const name of node.kind === "required" && opts.strictRequired ? node.names : [])
        if (!declared.some((names) => names.has(name)))
          this.#report("strictRequired", `required property "${name}" is not defined ${at} (strictRequired)`);
    }
    const report = (fault: string): void => this.#report("strictTypes", `${fault} ${at} (strictTypes)`);
    return {
      ...context,
      declared,
      types: opts.strictTypes ? this.#checkTypes(schema, json, context.types, report) : [],
    };
  }

  #checkTypes(
    schema: SchemaNode,
    json: JsonObject,
    outer: readonly string[],
    report: (fault: string) => void,
  ): readonly string[] {
    const stated = statedTypeOf(schema)?.names ?? [];
    const foreign = stated.filter((name) => outer.length > 0 && typesNamed(name) & ~typesNamed(outer));
    for (const name of foreign) report(`type "${name}" not allowed by context "${outer.join()}"`);
    if (stated.filter((name) => name !== "null").length > 1 && !this.#ajv.opts.allowUnionTypes)
      report("use allowUnionTypes to allow union type keyword");
    const types = stated.length > 0 ? stated : outer;
    for (const keyword of Object.keys(json)) {
      const needed = this.#order.typesOf(keyword);
      const isUnknown = (): boolean =>
        schema.keywords.some((node) => node.keyword === keyword && "isUnknown" in node);
      if (needed.length > 0 && !(typesNamed(needed) & typesNamed(types)) && !isUnknown())
        report(`missing type "${needed.join()}" for keyword "${keyword}"`);
    }
    return types;
  }
}

/** Without those that the adapter has made up, for a macro's types or for a `type` that is a union. */
const writtenSubschemasOf = (node: KeywordNode): readonly SchemaNode[] =>
  statedIn(node)
    ? []
    : node.kind === "conditional" && macroWordings.has(node)
      ? [node.whenTrue!]
      : subschemasOf(node);

const pathOf = ({ pointer }: SchemaNode): string => uriWithPointer("", pointer);

function* idleKeywords(json: JsonObject, unknown: readonly string[]): Iterable<string> {
  const has = (name: string): boolean => childOf(json, name) !== undefined && !unknown.includes(name);
  if (has("additionalItems") && !isArray(json.items))
    yield '"additionalItems" is ignored when "items" is not an array of schemas';
  if (has("if") && !has("then") && !has("else")) yield '"if" without "then" and "else" is ignored';
  for (const [name, needed] of [
    ["then", "if"],
    ["else", "if"],
    ["maxContains", "contains"],
    ["minContains", "contains"],
  ] as const)
    if (has(name) && !has(needed)) yield `"${name}" without "${needed}" is ignored`;
  if (has("contains") && has("minContains")) {
    if (json.minContains === 0 && !has("maxContains"))
      yield '"minContains" == 0 without "maxContains": "contains" keyword ignored';
    if (Number(json.minContains) > Number(json.maxContains))
      yield '"minContains" > "maxContains" is always invalid';
  }
  if (has("nullable") && !has("type")) yield '"nullable" cannot be used without "type"';
  if (json.nullable === false && typesNamed(json.type) & NULL) yield "type: null contradicts nullable: false";
}
