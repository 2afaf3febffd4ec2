import type { SinceDraft201909, UntilDraft201909 } from "../lib/typing/schema-types/keywords.ts";

/** A 2019-09 schema. */
export type JsonSchemaDraft201909 = boolean | JsonSchemaDraft201909Object;

/** A 2019-09 schema other than `true` and `false`. */
export interface JsonSchemaDraft201909Object
  extends SinceDraft201909<JsonSchemaDraft201909>, UntilDraft201909<JsonSchemaDraft201909> {
  readonly $recursiveAnchor?: boolean;
  readonly $recursiveRef?: string;
}
