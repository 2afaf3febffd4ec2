import { ARRAY } from "../../base/values/instance-type.ts";
import { isArray } from "../../base/values/json.ts";
import type { Keyword } from "../keyword.ts";
import { readSchemas } from "./read.ts";

/** `items` up to 2019-09: one schema for all items, or an array with one for each position. */
export const itemsOrTuple: Keyword = {
  appliesTo: ARRAY,
  subschemas: "value",
  compile: (value, context) =>
    isArray(value)
      ? { kind: "tuple", schemas: readSchemas(value, context) }
      : { kind: "items", schema: context.subschema(value), from: 0 },
};

export const additionalItems: Keyword = {
  appliesTo: ARRAY,
  subschemas: "value",
  lacks: (schema) => (isArray(schema.items) ? undefined : 'an array in "items"'),
  compile(value, context) {
    const tuple = context.sibling("items");
    return isArray(tuple)
      ? { kind: "items", schema: context.subschema(value), from: tuple.length }
      : undefined;
  },
};
