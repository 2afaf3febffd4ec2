import type { Keyword } from "../keyword.ts";

export const constKeyword: Keyword = { compile: (value) => ({ kind: "enum", values: [value] }) };
