import { portableSource } from "../../base/values/pattern.ts";
import { certainSubschemas, inPlaceSubschemas } from "../../compiler/in-place.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";

/** A name, a pattern or an index, and the keyword of draft-07 that lists it. */
type Listed = readonly [keyword: string, key: string];

const possibleSubschemas = (node: KeywordNode): readonly SchemaNode[] =>
  node.kind === "not" ? [] : inPlaceSubschemas(node);

/** The other keywords that may evaluate the members or items that an `unevaluated*` in `schema` is about. */
export const keywordsAround = (
  schema: SchemaNode,
  node: KeywordNode,
  next: typeof inPlaceSubschemas = possibleSubschemas,
): KeywordNode[] =>
  reachedFrom(schema, next)
    .flatMap(({ keywords }) => keywords)
    .filter((other) => other !== node && other.appliesTo === node.appliesTo);

const evaluatesAll = ({ kind }: KeywordNode): boolean =>
  kind === "additionalProperties" || kind === "items" || kind === "unevaluated";

const listedBy = (node: KeywordNode): Listed[] =>
  node.kind === "patternProperties"
    ? node.entries.map(([pattern]) => [node.kind, portableSource(pattern)])
    : node.kind === "properties" || node.kind === "tuple"
      ? [...node.schemas.keys()].map((key) => [node.kind === "tuple" ? "items" : node.kind, String(key)])
      : [];

const countDistinct = (listed: Listed[]): number => new Set(listed.map(String)).size;

/**
 * What an `unevaluated*` passes over, if that is the same for every valid instance. It then equals
 * `additionalProperties` or `additionalItems` beside these lists.
 */
export function evaluatedAround(schema: SchemaNode, node: KeywordNode): Listed[] | "all" | undefined {
  const certain = keywordsAround(schema, node, certainSubschemas);
  if (certain.some(evaluatesAll)) return "all";
  const possible = keywordsAround(schema, node);
  const listed = certain.flatMap(listedBy);
  const varies =
    possible.some((other) => evaluatesAll(other) || (other.kind === "contains" && other.evaluates)) ||
    countDistinct(possible.flatMap(listedBy)) > countDistinct(listed);
  return varies ? undefined : listed;
}
