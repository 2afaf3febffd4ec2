import { NUMBER } from "../../base/values/instance-type.ts";
import type { Comparison } from "../ast.ts";
import type { Keyword } from "../keyword.ts";
import { readNumber } from "./read.ts";

const bound = (comparison: Comparison): Keyword => ({
  appliesTo: NUMBER,
  compile: (value, context) => ({ kind: "bound", comparison, limit: readNumber(value, context) }),
});

export const minimum: Keyword = bound(">=");
export const maximum: Keyword = bound("<=");
export const exclusiveMinimum: Keyword = bound(">");
export const exclusiveMaximum: Keyword = bound("<");
