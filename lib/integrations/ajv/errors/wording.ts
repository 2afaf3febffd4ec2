// The `params` and `message` of each error. Programs match on both, and `ajv-i18n` translates from the first.

import { DEFAULT_LIMITS } from "../../../base/limits.ts";
import { STRING, ARRAY, typeOf, type TypeSet } from "../../../base/values/instance-type.ts";
import { childOf } from "../../../base/values/json.ts";
import { isComposite, memberOf, missingFrom, type Members } from "../../../base/values/members.ts";
import { identifier, lookOf } from "../../../base/values/uniqueness.ts";
import type {
  ChildKind,
  Comparison,
  Dependency,
  KeywordNode,
  NodeOf,
  SchemaNode,
} from "../../../dialects/ast.ts";
import { COMPOSITE } from "../../../features/transform/shape.ts";
import { definitionOf } from "../callback.ts";
import { discriminatorOf } from "../discriminator.ts";
import { statedTypeOf } from "../option-keywords.ts";
import { valueAsWritten } from "../originals.ts";
import type { AjvSite } from "./search.ts";

export interface Wording {
  readonly params: Record<string, unknown>;
  readonly message: string;
}

const worded = (message: string, params: Wording["params"] = {}): Wording => ({ params, message });

export const falseWording = (): Wording => worded("boolean schema is false");

export const customWording = (keyword: string): Wording =>
  worded(`must pass "${keyword}" keyword validation`);

/** A list in the data may be long, or nested deeply, and many errors may quote it. */
const MOST_ITEMS_QUOTED = 100;

/** What `String` gives, but for calling nothing of an object's and for cutting a list short. */
export function textOf(operand: unknown, room = { items: MOST_ITEMS_QUOTED }): string {
  if (!isComposite(operand)) return String(operand);
  if (!Array.isArray(operand)) return "[object Object]";
  let text = "";
  for (const [index, item] of operand.entries()) {
    if (--room.items < 0) return `${text}…`;
    text += (index > 0 ? "," : "") + textOf(item ?? "", room);
  }
  return text;
}

/** For what a `$data` reference has led to, if the keyword cannot have that as its value. */
export const operandWording = (keyword: string, types: string): Wording =>
  worded(`"${keyword}" keyword must be ${types} ($data)`);

export const constWording = (allowedValue: unknown): Wording =>
  worded("must be equal to constant", { allowedValue });

export const enumWording = (allowedValues: unknown): Wording =>
  worded("must be equal to one of the allowed values", { allowedValues });

export const boundWording = (comparison: Comparison, limit: unknown): Wording =>
  worded(`must be ${comparison} ${textOf(limit)}`, { comparison, limit });

export function sizeWording(comparison: Comparison, appliesTo: TypeSet, limit: unknown): Wording {
  const unit = appliesTo === STRING ? "characters" : appliesTo === ARRAY ? "items" : "properties";
  const side = comparison === "<=" ? "more" : "fewer";
  return worded(`must NOT have ${side} than ${textOf(limit)} ${unit}`, { limit });
}

export const patternWording = (pattern: unknown): Wording =>
  worded(`must match pattern "${textOf(pattern)}"`, { pattern });

export const missingWording = (missingProperty: unknown): Wording =>
  worded(
    `must have required property '${typeof missingProperty === "string" ? missingProperty : textOf(missingProperty)}'`,
    { missingProperty },
  );

export const formatWording = (format: unknown): Wording =>
  worded(`must match format "${textOf(format)}"`, { format });

export const multipleWording = (multipleOf: unknown): Wording =>
  worded(`must be multiple of ${textOf(multipleOf)}`, { multipleOf });

export const nameWording = (propertyName: unknown): Wording =>
  worded("property name must be valid", { propertyName });

export const branchWording = (failingKeyword: string): Wording =>
  worded(`must match "${failingKeyword}" schema`, { failingKeyword });

const tagWording = (tag: string, tagValue: unknown): Wording =>
  typeof tagValue === "string"
    ? worded(`value of tag "${tag}" must be in oneOf`, { error: "mapping", tag, tagValue })
    : worded(`tag "${tag}" must be string`, { error: "tag", tag, tagValue });

/** For the keywords whose `false` is said of the whole value. The details are the key that it refuses. */
export function refusalWording(node: KeywordNode): AjvSite["word"] | undefined {
  if (!("schema" in node) || !node.schema.rejectsAll) return undefined;
  if (node.kind === "additionalProperties")
    return (_, additionalProperty) => worded("must NOT have additional properties", { additionalProperty });
  if (node.kind === "unevaluated" && node.appliesTo !== ARRAY)
    return (_, unevaluatedProperty) =>
      worded("must NOT have unevaluated properties", { unevaluatedProperty });
  const isAfterTuple = node.kind === "items" && (node.from > 0 || node.keyword === "additionalItems");
  return isAfterTuple || node.kind === "unevaluated"
    ? (_, index) => sizeWording("<=", ARRAY, index)
    : undefined;
}

/**
 * What a keyword says by itself, of a value of a type that it applies to. Each error gets `params` of its own, since
 * programs edit them. `entry` is the index of an entry of `dependencies`.
 */
export function keywordWording(node: KeywordNode, schema: SchemaNode, entry: number): AjvSite["word"] {
  const written = (): unknown => valueAsWritten(schema, node.keyword);
  switch (node.kind) {
    case "type": {
      const { names } = node;
      // `nullable` adds to the names, but not to what Ajv says of a single one.
      const isList = typeof childOf(schema.json, "type") !== "string";
      const message = `must be ${isList ? names.join() : names[0]}`;
      return () => worded(message, { type: isList ? [...names] : names[0] });
    }
    case "enum":
      return node.keyword === "const" ? () => constWording(written()) : () => enumWording(written());
    case "bound": {
      const { comparison, limit } = node;
      const { message } = boundWording(comparison, limit);
      return () => worded(message, { comparison, limit });
    }
    case "multipleOf":
      return () => multipleWording(node.divisor);
    case "size": {
      const { comparison, appliesTo, limit } = node;
      const { message } = sizeWording(comparison, appliesTo, limit);
      return () => worded(message, { limit });
    }
    case "pattern": {
      const pattern = node.pattern.source;
      const { message } = patternWording(pattern);
      return () => worded(message, { pattern });
    }
    case "format":
      return () => formatWording(node.name);
    case "unique":
      return (items) => duplicateWordings(items as unknown[], schema);
    case "required":
      return (object) => missingFrom(object as Members, node.names).map(missingWording);
    case "dependencies":
      return dependencyWording(node.entries[entry]!);
    case "contains": {
      const { min: minContains = 1, max: maxContains } = node;
      const most = maxContains === undefined ? "" : ` and no more than ${maxContains}`;
      const message = `must contain at least ${minContains}${most} valid item(s)`;
      return () => worded(message, most ? { minContains, maxContains } : { minContains });
    }
    case "not":
      return () => worded("must NOT be valid");
    case "anyOf":
      return () => worded("must match a schema in anyOf");
    case "oneOf":
      return (_, details) => {
        const passed = details as readonly number[];
        const passingSchemas = passed.length > 0 ? passed.slice(0, 2) : null;
        return worded("must match exactly one schema in oneOf", { passingSchemas });
      };
    case "annotation": {
      // The only one that can fail is `discriminator`.
      const { tag } = discriminatorOf(schema)!;
      return (object) => tagWording(tag, memberOf(object as Members, tag));
    }
    case "custom":
      return (
        definitionOf(node)?.wording ??
        ((value) => {
          const own = node.definition.error?.(value, node.value);
          return own === undefined ? customWording(node.keyword) : worded(own);
        })
      );
    default:
      node satisfies NodeOf<ChildKind | "reference" | "allOf" | "conditional">;
      return () => customWording(node.keyword);
  }
}

function dependencyWording({ name: property, required }: Dependency): AjvSite["word"] {
  const [depsCount, deps] = [required.length, required.join(", ")];
  const message = `must have ${depsCount === 1 ? "property" : "properties"} ${deps} when property ${property} is present`;
  return (object) =>
    missingFrom(object as Members, required).map((missingProperty) =>
      worded(message, { property, missingProperty, depsCount, deps }),
    );
}

/**
 * Ajv names a pair near the end. Where `items` states scalar types, it is the last item that has an equal one after it,
 * and items of other types have had their error. Elsewhere it is the last that has an equal one before it.
 */
export function duplicateWordings(items: readonly unknown[], { keywords }: SchemaNode): Wording[] {
  const rest = keywords.find((node): node is NodeOf<"items"> => node.kind === "items" && node.from === 0);
  const stated = (rest && statedTypeOf(rest.schema)?.types) ?? 0;
  const scalars = stated & COMPOSITE ? 0 : stated;
  const identify = identifier(DEFAULT_LIMITS.depth);
  const latest = new Map<number, number>();
  const firstByLook = new Map<unknown, number>();
  let pair: { i: number; j: number } | undefined;
  for (let index = 0; index < items.length; index++) {
    if (scalars && (typeOf(items[index]) & scalars) === 0) continue;
    const look = lookOf(items[index]);
    const alike = firstByLook.get(look);
    if (alike === undefined) {
      firstByLook.set(look, index);
      continue;
    }
    const id = identify(items[index], 1);
    const earlier = latest.get(id) ?? (identify(items[alike], 1) === id ? alike : undefined);
    latest.set(id, index);
    if (earlier === undefined) continue;
    if (!scalars) pair = { i: index, j: earlier };
    else if (!pair || earlier > pair.i) pair = { i: earlier, j: index };
  }
  return pair
    ? [worded(`must NOT have duplicate items (items ## ${pair.j} and ${pair.i} are identical)`, pair)]
    : [];
}
