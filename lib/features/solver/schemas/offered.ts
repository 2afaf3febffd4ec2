import { groupBy } from "../../../base/values/grouping.ts";
import { NON_JSON, typeOf, type TypeSet } from "../../../base/values/instance-type.ts";
import { isArray, type Json } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { reachedFromAll } from "../../../compiler/reach.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { keywordsOf } from "./subschemas.ts";

const isJson = (value: Json): boolean =>
  typeOf(value) !== NON_JSON && (!isComposite(value) || Object.values(value).every(isJson));

const known = new WeakMap<SchemaNode, readonly Json[]>();

/** A schema's own examples and default, valid or not. One that holds a `NaN` would not survive being written out. */
export function offeredBy(schema: SchemaNode): readonly Json[] {
  if (!known.has(schema)) {
    const values = keywordsOf([schema], "annotation").flatMap(({ keyword, value }) => {
      if (keyword === "examples") return isArray(value) ? value : [];
      return keyword === "example" || keyword === "default" ? [value] : [];
    });
    known.set(schema, values.filter(isJson));
  }
  return known.get(schema)!;
}

/** Those of all the schemas that the roots lead to, and all their parts. */
export function offeredWithin(roots: readonly SchemaNode[]): Map<TypeSet, Json[]> {
  const values = new Set(reachedFromAll(roots).flatMap(offeredBy));
  for (const value of values)
    if (typeof value === "object" && value) for (const part of Object.values(value)) values.add(part);
  return groupBy(values, typeOf);
}
