import type { SinceDraft202012 } from "../lib/typing/schema-types/keywords.ts";

/** A 2020-12 schema. */
export type JsonSchemaDraft202012 = boolean | JsonSchemaDraft202012Object;

/** A 2020-12 schema other than `true` and `false`. */
export interface JsonSchemaDraft202012Object extends SinceDraft202012<JsonSchemaDraft202012> {}
