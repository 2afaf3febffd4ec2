// The `params` and `message` of each error. Programs match on both, and `ajv-i18n` translates from the first.

import { STRING, ARRAY, typeOf } from "../../../base/values/instance-type.ts";
import { childOf } from "../../../base/values/json.ts";
import { identifier } from "../../../base/values/uniqueness.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import type { Key, KeywordResult } from "../../../output/reporter/results.ts";
import { COMPOSITE } from "../../../features/transform/shape.ts";
import { valueAsWritten } from "../originals.ts";
import type { Application } from "./survey.ts";

export interface Wording {
  readonly params: Record<string, unknown>;
  readonly message: string;
}

const worded = (message: string, params: Wording["params"] = {}): Wording => ({ params, message });

export const falseWording = (): Wording => worded("boolean schema is false");

export const customWording = (keyword: string): Wording =>
  worded(`must pass "${keyword}" keyword validation`);

export const formatWording = (format: string): Wording => worded(`must match format "${format}"`, { format });

export const multipleWording = (multipleOf: unknown): Wording =>
  worded(`must be multiple of ${String(multipleOf)}`, { multipleOf });

export const nameWording = (propertyName: Key | undefined): Wording =>
  worded("property name must be valid", { propertyName });

export const branchWording = (failingKeyword: string): Wording =>
  worded(`must match "${failingKeyword}" schema`, { failingKeyword });

export const tagWording = (tag: string, tagValue: unknown): Wording =>
  typeof tagValue === "string"
    ? worded(`value of tag "${tag}" must be in oneOf`, { error: "mapping", tag, tagValue })
    : worded(`tag "${tag}" must be string`, { error: "tag", tag, tagValue });

const tooMany = (limit: unknown, unit: string): Wording =>
  worded(`must NOT have more than ${String(limit)} ${unit}`, { limit });

/** For the keywords whose `false` is said of the whole value. */
export function refusalWordings(node: KeywordNode, refused: readonly Application[]): Wording[] | undefined {
  if (!("schema" in node) || !node.schema.rejectsAll) return undefined;
  const keys = refused.map(({ key }) => key);
  if (node.kind === "additionalProperties")
    return keys.map((additionalProperty) =>
      worded("must NOT have additional properties", { additionalProperty }),
    );
  if (node.kind === "unevaluated" && node.appliesTo !== ARRAY)
    return keys.map((unevaluatedProperty) =>
      worded("must NOT have unevaluated properties", { unevaluatedProperty }),
    );
  const isAfterTuple = node.kind === "items" && (node.from > 0 || node.keyword === "additionalItems");
  return isAfterTuple || node.kind === "unevaluated"
    ? keys.slice(0, 1).map((index) => tooMany(index, "items"))
    : undefined;
}

/** What a keyword says by itself. It is one error, but for each missing name. */
export function faultWordings({ node, owner, fault = [] }: KeywordResult, maxDepth: number): Wording[] {
  const written = (): unknown => valueAsWritten(owner.schema, node.keyword);
  switch (node.kind) {
    case "type": {
      const type = typeof childOf(owner.schema.json, "type") === "string" ? node.names[0]! : [...node.names];
      return [worded(`must be ${String(type)}`, { type })];
    }
    case "enum":
      return node.keyword === "const"
        ? [worded("must be equal to constant", { allowedValue: written() })]
        : [worded("must be equal to one of the allowed values", { allowedValues: written() })];
    case "bound":
      return [
        worded(`must be ${node.comparison} ${node.limit}`, {
          comparison: node.comparison,
          limit: node.limit,
        }),
      ];
    case "multipleOf":
      return [multipleWording(node.divisor)];
    case "size": {
      const { limit, appliesTo } = node;
      const unit = appliesTo === STRING ? "characters" : appliesTo === ARRAY ? "items" : "properties";
      return [
        node.comparison === "<="
          ? tooMany(limit, unit)
          : worded(`must NOT have fewer than ${limit} ${unit}`, { limit }),
      ];
    }
    case "pattern":
      return [worded(`must match pattern "${node.pattern.source}"`, { pattern: node.pattern.source })];
    case "format":
      return [formatWording(node.name)];
    case "unique":
      // It only applies to arrays.
      return duplicateWordings(owner.value as unknown[], owner.schema, maxDepth);
    case "required":
      return fault.map((missingProperty) =>
        worded(`must have required property '${missingProperty}'`, { missingProperty }),
      );
    case "dependencies":
      return dependencyWordings(node, fault);
    case "contains": {
      const { min: minContains = 1, max: maxContains } = node;
      const most = maxContains === undefined ? "" : ` and no more than ${maxContains}`;
      const params = most ? { minContains, maxContains } : { minContains };
      return [worded(`must contain at least ${minContains}${most} valid item(s)`, params)];
    }
    case "not":
      return [worded("must NOT be valid")];
    case "anyOf":
      return [worded("must match a schema in anyOf")];
    case "oneOf":
      return [
        worded("must match exactly one schema in oneOf", {
          passingSchemas: fault.length > 0 ? fault.slice(0, 2) : null,
        }),
      ];
    default: {
      const own = node.kind === "custom" ? node.definition.error?.(owner.value, node.value) : undefined;
      return [own === undefined ? customWording(node.keyword) : worded(own)];
    }
  }
}

function dependencyWordings(
  { entries }: NodeOf<"dependencies">,
  [property, ...missing]: readonly Key[],
): Wording[] {
  const { required } = entries.find(({ name }) => name === property)!;
  const [depsCount, deps] = [required.length, required.join(", ")];
  const message = `must have ${depsCount === 1 ? "property" : "properties"} ${deps} when property ${property} is present`;
  return missing.map((missingProperty) => worded(message, { property, missingProperty, depsCount, deps }));
}

/**
 * Ajv names a pair near the end. Where `items` states scalar types, it is the last item that has an equal one after it,
 * and items of other types have had their error. Elsewhere it is the last that has an equal one before it.
 */
function duplicateWordings(items: readonly unknown[], { keywords }: SchemaNode, maxDepth: number): Wording[] {
  const rest = keywords.find((node): node is NodeOf<"items"> => node.kind === "items" && node.from === 0);
  const stated = rest?.schema.keywords.find((node) => node.kind === "type")?.types ?? 0;
  const scalars = stated & COMPOSITE ? 0 : stated;
  const identify = identifier(maxDepth);
  const latest = new Map<number, number>();
  let pair: { i: number; j: number } | undefined;
  for (let index = 0; index < items.length; index++) {
    if (scalars && (typeOf(items[index]) & scalars) === 0) continue;
    const id = identify(items[index], 1);
    const earlier = latest.get(id);
    latest.set(id, index);
    if (earlier === undefined) continue;
    if (!scalars) pair = { i: index, j: earlier };
    else if (!pair || earlier > pair.i) pair = { i: earlier, j: index };
  }
  return pair
    ? [worded(`must NOT have duplicate items (items ## ${pair.j} and ${pair.i} are identical)`, pair)]
    : [];
}
