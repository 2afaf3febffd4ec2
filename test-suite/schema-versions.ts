import { basename, dirname, join } from "node:path";
import { groupBy } from "../lib/base/values/grouping.ts";
import type { JsonObject } from "../bench/datasets/dataset.ts";
import { jsonFilesIn, readJson } from "./official.ts";
import { reversed, versionIn, type SchemaPair, type SchemaVersion } from "./schema-pairs.ts";

/** Iglu's own meta-schema adds only a description of the schema's name to draft-04. */
function readVersion(path: string): SchemaVersion {
  const { $schema: _, ...schema } = readJson<JsonObject>(path);
  return versionIn("draft4", schema);
}

/** Each two consecutive versions of a schema, in both directions. Their numbers are no reliable labels. */
export function versionPairs(folder: string): SchemaPair[] {
  const files = jsonFilesIn(folder, true).sort(new Intl.Collator("en", { numeric: true }).compare);
  return [...groupBy(files, dirname).values()].flatMap((versions) =>
    versions.slice(1).flatMap((newer, index) => {
      const older = versions[index]!;
      const pair = {
        name: `${older} to ${basename(newer)}`,
        before: readVersion(join(folder, older)),
        after: readVersion(join(folder, newer)),
      };
      return [pair, reversed(pair)];
    }),
  );
}
