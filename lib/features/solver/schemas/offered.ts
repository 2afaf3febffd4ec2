import { groupBy } from "../../../base/values/grouping.ts";
import { typeOf, type TypeSet } from "../../../base/values/instance-type.ts";
import { isArray, type Json } from "../../../base/values/json.ts";
import { subschemasOf } from "../../../compiler/reach.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { keywordsOf } from "./subschemas.ts";

/** A schema's own examples and default, valid or not. */
export const offeredBy = (schema: SchemaNode): Json[] =>
  keywordsOf([schema], "annotation").flatMap(({ keyword, value }) => {
    if (keyword === "examples") return isArray(value) ? value : [];
    return keyword === "example" || keyword === "default" ? [value] : [];
  });

/** Those of all the schemas that the roots lead to, and all their parts. */
export function offeredWithin(roots: readonly SchemaNode[]): Map<TypeSet, Json[]> {
  const schemas = new Set(roots);
  for (const { keywords } of schemas) for (const inner of keywords.flatMap(subschemasOf)) schemas.add(inner);
  const values = new Set([...schemas].flatMap(offeredBy));
  for (const value of values)
    if (typeof value === "object" && value) for (const part of Object.values(value)) values.add(part);
  return groupBy(values, typeOf);
}
