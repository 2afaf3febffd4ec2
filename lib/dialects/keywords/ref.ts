import type { Keyword } from "../keyword.ts";
import { readString } from "./read.ts";

export const ref: Keyword = {
  isReference: true,
  compile: (value, context) => ({ kind: "reference", schema: context.reference(readString(value, context)) }),
};
