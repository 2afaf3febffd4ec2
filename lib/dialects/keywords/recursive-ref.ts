import type { Keyword } from "../keyword.ts";
import { readString } from "./read.ts";

/** `$recursiveAnchor` is a dynamic anchor on a resource's root, under a name that no other anchor can have. */
const ROOT_ANCHOR = "";

export const recursiveAnchor: Keyword = {
  anchor: (value, isResourceRoot) =>
    value === true && isResourceRoot ? { name: ROOT_ANCHOR, isDynamic: true } : undefined,
};

export const recursiveRef: Keyword = {
  isReference: true,
  compile: (value, context) => ({
    kind: "reference",
    schema: context.reference(readString(value, context), ROOT_ANCHOR),
  }),
};
