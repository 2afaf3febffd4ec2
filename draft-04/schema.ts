import type { ExclusiveFlags, SinceDraft04, UntilDraft07 } from "../lib/typing/schema-types/keywords.ts";

/** A draft-04 schema. It is always an object: boolean schemas came with draft-06. */
export interface JsonSchemaDraft04
  extends SinceDraft04<JsonSchemaDraft04>, UntilDraft07<JsonSchemaDraft04>, ExclusiveFlags {
  readonly id?: string;
}
