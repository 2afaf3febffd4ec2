import { NUMBER } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { readNumber } from "./read.ts";

export const multipleOf: Keyword = {
  appliesTo: NUMBER,
  compile(value, context) {
    const divisor = readNumber(value, context);
    return divisor > 0 ? { kind: "multipleOf", divisor } : context.fail("must be greater than 0");
  },
};
