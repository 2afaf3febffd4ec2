import { ARRAY } from "../../base/values/instance-type.ts";
import { isArray } from "../../base/values/json.ts";
import type { Keyword } from "../keyword.ts";
import { readSchemas } from "./read.ts";

export const prefixItems: Keyword = {
  appliesTo: ARRAY,
  subschemas: "value",
  compile: (value, context) => ({ kind: "tuple", schemas: readSchemas(value, context) }),
};

/** `items` from 2020-12 on: one schema for all that follow `prefixItems`. */
export const items: Keyword = {
  appliesTo: ARRAY,
  subschemas: "value",
  compile(value, context) {
    if (isArray(value)) context.fail('must be a schema. A schema for each position goes in "prefixItems".');
    const prefix = context.sibling("prefixItems");
    return { kind: "items", schema: context.subschema(value), from: isArray(prefix) ? prefix.length : 0 };
  },
};
