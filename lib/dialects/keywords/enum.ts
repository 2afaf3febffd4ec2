import type { Keyword } from "../keyword.ts";
import { readArray } from "./read.ts";

export const enumKeyword: Keyword = {
  compile: (value, context) => ({ kind: "enum", values: readArray(value, context) }),
};
