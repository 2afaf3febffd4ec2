import type { Keyword } from "../dialect/keyword.ts";
import { STRING } from "../values/instance-type.ts";
import { readString } from "./read.ts";

export const pattern: Keyword = {
  appliesTo: STRING,
  compile: (value, context) => ({ kind: "pattern", pattern: context.pattern(readString(value, context)) }),
};
