import { createRegistry, type Schema, type Validator } from "jsonverdict";
import { DRAFTS, type Draft } from "./official.ts";

/** One version of a schema. Two versions can have the same identifier, so each call compiles in a new registry. */
export interface SchemaVersion {
  readonly schema: Schema;
  readonly compile: () => Validator;
}

/** The question whether `after` accepts all that `before` accepts. */
export interface SchemaPair {
  readonly name: string;
  readonly before: SchemaVersion;
  readonly after: SchemaVersion;
}

export const reversed = ({ name, before, after }: SchemaPair): SchemaPair => ({
  name: `${name}, reversed`,
  before: after,
  after: before,
});

/** A version that refers to no other document. */
export const versionIn = (draft: Draft, schema: Schema): SchemaVersion => ({
  schema,
  compile: () => createRegistry({ defaultDialect: DRAFTS[draft], retrieve: false }).compile(schema),
});
