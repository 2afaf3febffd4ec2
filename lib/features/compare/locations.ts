import { childOf, type Json } from "../../base/values/json.ts";
import { keywordLocation, schemaLocation } from "../../compiler/location.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Problem } from "../../output/problem.ts";
import { applyingTo, childSchemas } from "../solver/schemas/subschemas.ts";
import type { Translation } from "../solver/schemas/translation.ts";
import type { Suspect } from "./suspects.ts";

/** An example may have other problems beside the one that it was made to show. */
export function withCauseFirst(
  problems: readonly Problem[],
  { location, path, missing }: Suspect,
): Problem[] {
  const likeness = (problem: Problem): number =>
    Number(
      path.every(
        (key, index) => index < problem.path.length && (key ?? problem.path[index]) === problem.path[index],
      ),
    ) *
      4 +
    Number(problem.schemaLocations.includes(location)) * 2 +
    Number(missing !== undefined && Object.values(problem.params).flat().includes(missing));
  return problems.toSorted((a, b) => likeness(b) - likeness(a));
}

/** The deepest place in a schema that speaks of the value at fault, and there the same keyword if it has that. */
export function admittingLocation(
  root: SchemaNode,
  instance: Json,
  problem: Problem,
  translation: Translation,
): string {
  let schemas = applyingTo(instance, [root], translation);
  let value: Json | undefined = instance;
  let keyword: string | undefined = problem.keyword;
  for (const key of problem.path) {
    const children = schemas.flatMap((schema) => childSchemas(schema, key, translation));
    value = childOf(value, String(key));
    if (children.length === 0 || value === undefined) {
      keyword = undefined;
      break;
    }
    schemas = applyingTo(value, children, translation);
  }
  for (const schema of schemas) {
    const node = schema.keywords.find((each) => each.keyword === keyword);
    if (node) return keywordLocation(schema, node.keyword);
  }
  const isNew = keyword === undefined || keyword.endsWith("Properties");
  return schemaLocation(isNew ? schemas[0]! : translation.equivalence.targetOf(schemas[0]!));
}
