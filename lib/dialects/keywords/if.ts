import type { Keyword } from "../keyword.ts";
import { needs } from "./read.ts";

export const ifKeyword: Keyword = {
  subschemas: "value",
  lacks: (schema) =>
    schema.then === undefined && schema.else === undefined ? '"then" or "else"' : undefined,
  compile: (value, context) => ({
    kind: "conditional",
    condition: context.subschema(value),
    whenTrue: context.siblingSubschema("then"),
    whenFalse: context.siblingSubschema("else"),
  }),
};

/** `then` and `else`, which `if` compiles. */
export const consequence: Keyword = { subschemas: "value", lacks: needs("if") };
