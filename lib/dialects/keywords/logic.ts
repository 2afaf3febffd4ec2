import type { Keyword } from "../keyword.ts";
import { readSchemas } from "./read.ts";

const combination = (kind: "allOf" | "anyOf" | "oneOf"): Keyword => ({
  subschemas: "value",
  compile: (value, context) => ({ kind, schemas: readSchemas(value, context) }),
});

export const allOf: Keyword = combination("allOf");
export const anyOf: Keyword = combination("anyOf");
export const oneOf: Keyword = combination("oneOf");

export const not: Keyword = {
  subschemas: "value",
  compile: (value, context) => ({ kind: "not", schema: context.subschema(value) }),
};
