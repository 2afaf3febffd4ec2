import type { SinceDraft07, UntilDraft07 } from "../lib/typing/schema-types/keywords.ts";

/** A draft-07 schema. */
export type JsonSchemaDraft07 = boolean | JsonSchemaDraft07Object;

/** A draft-07 schema other than `true` and `false`. */
export interface JsonSchemaDraft07Object
  extends SinceDraft07<JsonSchemaDraft07>, UntilDraft07<JsonSchemaDraft07> {}
