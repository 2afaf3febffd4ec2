// Compares the types of `toTypes` and of json-schema-to-typescript on SchemaStore: `npx tsx bench/types.ts`.

import { join } from "node:path";
import { transformSync } from "esbuild";
import { compile, type JSONSchema } from "json-schema-to-typescript";
import { toTypes } from "jsonverdict/standalone";
import { readJson } from "../test-suite/official.ts";
import { requireOutsideSet } from "../test-suite/outside-data.ts";
import { readSample, storeEntries, storeRegistry, type StoreEntry } from "../test-suite/schemastore.ts";
import { typeCheck, type TypeVerdicts } from "../test-suite/type-check.ts";
import { markdownTable } from "./report/markdown.ts";

const folder = requireOutsideSet("schemastore");
const entries = storeEntries(folder);

/** `undefined` if it gives none, or gives text that would stop `tsc` before it checks any types. */
async function peerTypes({ uri, documents }: StoreEntry): Promise<string | undefined> {
  const read = (url: string): JSONSchema => readJson(join(folder, documents[url]!));
  const local = { order: 1, canRead: true, read: ({ url }: { url: string }) => JSON.stringify(read(url)) };
  try {
    // The title names the root's type.
    const types = await compile({ ...read(uri), title: "Instance" }, "Instance", {
      cwd: uri,
      format: false,
      $refOptions: { resolve: { file: false, http: false, local } },
    });
    transformSync(types, { loader: "ts" });
    return types;
  } catch {
    return undefined;
  }
}

/** `undefined` for a schema without types that compile. */
function verdictsOn(types: readonly (string | undefined)[]): (TypeVerdicts | undefined)[] {
  return typeCheck(
    entries.map(({ samples }, index) => ({
      types: types[index] ?? "",
      samples: samples.map(({ file }) => readSample(folder, file)),
    })),
  ).map((verdicts) => (verdicts.faults.length === 0 ? verdicts : undefined));
}

const share = (part: number, all: number): string =>
  `${part} of ${all} (${((100 * part) / all).toFixed(1)}%)`;

const theirTypes: (string | undefined)[] = [];
for (const entry of entries) theirTypes.push(await peerTypes(entry));
const theirs = verdictsOn(theirTypes);
const ours = verdictsOn(entries.map((entry) => toTypes(storeRegistry(folder, entry).compile(entry.uri))));

/** The share of valid or of invalid samples that are refused, of the schemas that have verdicts in `among`. */
function refused(verdicts: typeof ours, valid: boolean, among: typeof ours): string {
  const refusals = entries.flatMap(({ samples }, index) =>
    among[index]
      ? samples.flatMap((sample, at) => (sample.valid === valid ? [verdicts[index]?.refusals[at]] : []))
      : [],
  );
  return share(refusals.filter(Boolean).length, refusals.length);
}

const row = (name: string, cell: (verdicts: typeof ours) => string): string[] => [
  name,
  cell(ours),
  cell(theirs),
];

console.log(
  markdownTable([
    ["", "jsonverdict", "json-schema-to-typescript"],
    row("Schemas whose types compile", (verdicts) => share(verdicts.filter(Boolean).length, entries.length)),
    row("Valid samples refused, where its types compile", (verdicts) => refused(verdicts, true, verdicts)),
    row("Invalid samples refused, of all", (verdicts) => refused(verdicts, false, ours)),
    row("Invalid samples refused, where both compile", (verdicts) => refused(verdicts, false, theirs)),
  ]),
);
