import type { Keyword } from "../dialect/keyword.ts";

export const constKeyword: Keyword = { compile: (value) => ({ kind: "enum", values: [value] }) };
