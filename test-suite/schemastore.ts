import { readFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry, type Options, type Registry, type Schema } from "jsonverdict";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { DRAFTS, readJson } from "./official.ts";

export interface StoreEntry {
  readonly uri: string;
  /** The file of each document that the schema reaches, by URI. */
  readonly documents: Readonly<Record<string, string>>;
  readonly samples: readonly { readonly file: string; readonly valid: boolean }[];
}

export const storeEntries = (folder: string): StoreEntry[] => readJson(join(folder, "index.json"));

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
