import { ARRAY, OBJECT, STRING, type TypeSet } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { readNumber } from "./read.ts";

const size = (appliesTo: TypeSet, comparison: "<=" | ">="): Keyword => ({
  appliesTo,
  compile: (value, context) => ({ kind: "size", comparison, limit: Number(readNumber(value, context)) }),
});

export const minLength: Keyword = size(STRING, ">=");
export const maxLength: Keyword = size(STRING, "<=");
export const minItems: Keyword = size(ARRAY, ">=");
export const maxItems: Keyword = size(ARRAY, "<=");
export const minProperties: Keyword = size(OBJECT, ">=");
export const maxProperties: Keyword = size(OBJECT, "<=");
