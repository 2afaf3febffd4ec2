import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry, type Options, type Registry, type Schema } from "jsonverdict";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { DRAFTS, readJson } from "./official.ts";

interface Difference {
  /** How the paths of the samples start. */
  readonly files: readonly string[];
  readonly reason: string;
  /** With these, the samples get their published verdicts. */
  readonly options: Options;
}

/** The samples to which the specification gives the opposite of their published verdicts. */
const DIFFERENCES: readonly Difference[] = [
  {
    files: [
      "test/function/",
      "test/es6importsorterrc/",
      "test/web-manifest/W3C Example 1.",
      "test/web-manifest/Full content.",
    ],
    reason: "draft-04 has no const, so more than one branch of a oneOf matches",
    options: { lenient: true },
  },
  {
    files: ["negative_test/pre-commit-config/local-missing-entry."],
    reason: "the required that would fail it stands beside a $ref, where draft-07 ignores it",
    options: { lenient: true },
  },
  {
    files: ["test/webjob-publish-settings/scheduled."],
    reason: "a date-time needs an offset (RFC 3339, section 5.6)",
    options: { assertFormats: false },
  },
  {
    files: ["test/azure-iot-edge-deployment-template-1.0/"],
    reason: "an empty string is not the application/json that contentMediaType asks for",
    options: { assertContent: false },
  },
];

export const differenceFor = (file: string): Difference | undefined =>
  DIFFERENCES.find(({ files }) => files.some((start) => file.startsWith(start)));

export interface StoreEntry {
  readonly uri: string;
  /** The file of each document that the schema reaches, by URI. */
  readonly documents: Readonly<Record<string, string>>;
  readonly samples: readonly { readonly file: string; readonly valid: boolean }[];
}

/** The index has the published verdicts. These entries have the specification's. */
export const storeEntries = (folder: string): StoreEntry[] =>
  readJson<StoreEntry[]>(join(folder, "index.json")).map((entry) => ({
    ...entry,
    samples: entry.samples.map(({ file, valid }) => ({ file, valid: differenceFor(file) ? !valid : valid })),
  }));

/** SchemaStore judges its samples with formats asserted, and takes a schema without `$schema` for draft-07. */
const STORE_OPTIONS: Options = { defaultDialect: DRAFTS.draft7, assertFormats: true, retrieve: false };

export function storeRegistry(folder: string, { documents }: StoreEntry, options: Options = {}): Registry {
  const registry = createRegistry({ ...STORE_OPTIONS, ...options });
  for (const [uri, file] of Object.entries(documents))
    registry.registerSchema(readJson<Schema>(join(folder, file)), uri);
  return registry;
}

export function readSample(folder: string, file: string): unknown {
  const text = readFileSync(join(folder, file), "utf8");
  if (/\.ya?ml$/.test(file)) return parseYaml(text, { merge: true });
  return JSON.parse(file.endsWith(".toml") ? JSON.stringify(parseToml(text)) : text);
}
