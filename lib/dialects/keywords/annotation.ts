import type { Keyword } from "../keyword.ts";

/** A keyword whose only result is its value: `title`, `default`. */
export const annotation: Keyword = {
  isInformative: true,
  compile: (value) => ({ kind: "annotation", value }),
};

/** A keyword that its dialect does not have is an annotation too. */
export const unknown: Keyword = { compile: (value) => ({ kind: "annotation", value, isUnknown: true }) };

/** A keyword that is never evaluated: `$comment`, and those that are read while documents are indexed. */
export const inert: Keyword = { isInformative: true };
