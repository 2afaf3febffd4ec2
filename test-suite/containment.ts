import { join } from "node:path";
import type { Schema } from "jsonverdict";
import { jsonFilesIn, readJson } from "./official.ts";
import { reversed, versionIn, type SchemaPair } from "./schema-pairs.ts";

interface PublishedPair {
  readonly id: number | string;
  readonly schema1: Schema;
  readonly schema2: Schema;
  readonly tests: { readonly s1SubsetEqOfs2?: boolean; readonly s2SubsetEqOfs1?: boolean };
}

export interface LabelledPair extends SchemaPair {
  /** The published label. A few are wrong, and an instance that only `before` accepts outranks them. */
  readonly isCompatible: boolean;
}

/** One pair for each label of the containment suite, which labels some of its pairs in both directions. */
export const containmentPairs = (folder: string): LabelledPair[] =>
  jsonFilesIn(folder, true).flatMap((file) =>
    readJson<PublishedPair[]>(join(folder, file)).flatMap(({ id, schema1, schema2, tests }) => {
      const pair = {
        name: `${file} ${id}`,
        before: versionIn("draft2020-12", schema1),
        after: versionIn("draft2020-12", schema2),
      };
      return [
        { ...pair, isCompatible: tests.s1SubsetEqOfs2 },
        { ...reversed(pair), isCompatible: tests.s2SubsetEqOfs1 },
      ].filter((labelled): labelled is LabelledPair => labelled.isCompatible !== undefined);
    }),
  );
