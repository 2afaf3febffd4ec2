import type { Keyword } from "../keyword.ts";

/** A keyword whose only result is its value: `title`, `default`, and every unknown keyword. */
export const annotation: Keyword = {
  isInformative: true,
  compile: (value) => ({ kind: "annotation", value }),
};

/** A keyword that is never evaluated: `$comment`, and those that are read while documents are indexed. */
export const inert: Keyword = { isInformative: true };
