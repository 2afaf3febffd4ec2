import type { Keyword } from "../keyword.ts";

/** `$defs` and `definitions`. Their schemas are compiled when a reference leads to them. */
export const defs: Keyword = { subschemas: "members", isInformative: true };
