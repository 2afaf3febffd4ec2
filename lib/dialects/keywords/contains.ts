import { ARRAY } from "../../base/values/instance-type.ts";
import type { CompileContext, Keyword } from "../keyword.ts";
import { needs, readNumber } from "./read.ts";

function siblingCount(keyword: string, context: CompileContext): number | undefined {
  const count = context.sibling(keyword);
  return typeof count === "number" || typeof count === "bigint" ? Number(count) : undefined;
}

const containsKeyword = (evaluates: boolean): Keyword => ({
  appliesTo: ARRAY,
  subschemas: "value",
  compile: (value, context) => ({
    kind: "contains",
    schema: context.subschema(value),
    min: siblingCount("minContains", context),
    max: siblingCount("maxContains", context),
    evaluates,
  }),
});

export const contains: Keyword = containsKeyword(false);

/** From 2020-12 on, `unevaluatedItems` passes over the items that `contains` matched. */
export const evaluatingContains: Keyword = containsKeyword(true);

/** `minContains` and `maxContains`, which `contains` reads. */
export const containsCount: Keyword = {
  appliesTo: ARRAY,
  lacks: needs("contains"),
  compile: (value, context) => void readNumber(value, context),
};
