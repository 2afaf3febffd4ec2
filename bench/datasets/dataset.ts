export type Json = null | boolean | number | string | Json[] | JsonObject;
export type JsonObject = { [name: string]: Json };

/** What a contender needs to make a validator. */
export interface Subject {
  readonly schema: JsonObject;
  readonly assertFormats: boolean;
  /** Set where jsonverdict ships the schema, so that it is measured as its users reach it. */
  readonly builtIn?: "openapi-3-1";
}

/** A schema and documents whose verdicts are known. Only the valid ones are timed for a verdict. */
export interface Dataset extends Subject {
  readonly valid: readonly Json[];
  readonly invalid: readonly Json[];
}

/** A dataset that is read or made only if the run selects it. */
export interface Source {
  readonly name: string;
  readonly load: () => Dataset;
}

export const DRAFT_2020_12 = "https://json-schema.org/draft/2020-12/schema";
