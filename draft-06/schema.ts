import type { SinceDraft06, UntilDraft07 } from "../lib/typing/schema-types/keywords.ts";

/** A draft-06 schema. */
export type JsonSchemaDraft06 = boolean | JsonSchemaDraft06Object;

/** A draft-06 schema other than `true` and `false`. */
export interface JsonSchemaDraft06Object
  extends SinceDraft06<JsonSchemaDraft06>, UntilDraft07<JsonSchemaDraft06> {}
