import type { Keyword } from "../keyword.ts";

export const anchor: Keyword = {
  anchor: (name) => (typeof name === "string" ? { name, isDynamic: false } : undefined),
};
