import type { Keyword } from "../dialect/keyword.ts";

export const anchor: Keyword = {
  anchor: (name) => (typeof name === "string" ? { name, isDynamic: false } : undefined),
};
