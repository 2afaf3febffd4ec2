import { STRING } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { readString } from "./read.ts";

export const pattern: Keyword = {
  appliesTo: STRING,
  compile: (value, context) => ({ kind: "pattern", pattern: context.pattern(readString(value, context)) }),
};
