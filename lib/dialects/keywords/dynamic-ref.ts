import { splitFragment } from "../../base/fragment.ts";
import type { Keyword } from "../keyword.ts";
import { readString } from "./read.ts";

export const dynamicAnchor: Keyword = {
  anchor: (name) => (typeof name === "string" ? { name, isDynamic: true } : undefined),
};

export const dynamicRef: Keyword = {
  isReference: true,
  compile(value, context) {
    const reference = readString(value, context);
    return {
      kind: "reference",
      schema: context.reference(reference, splitFragment(reference)[1] || undefined),
    };
  },
};
