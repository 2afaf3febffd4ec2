import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { jsonFilesIn } from "./official.ts";
import { storeRegistry, type StoreEntry } from "./schemastore.ts";

const SCHEMAS = "schemas/json";
const ON_SCHEMASTORE = /^https?:\/\/(?:json|www)\.schemastore\.org\/([^/#]+?)(?:\.json)?$/;

/** Lists each schema that needs nothing but SchemaStore's own files, with those files and its samples. */
export function writeStoreIndex(folder: string): void {
  const entries = jsonFilesIn(join(folder, SCHEMAS)).flatMap((file) => entryFor(folder, file) ?? []);
  writeFileSync(join(folder, "index.json"), JSON.stringify(entries, null, 1));
}

function entryFor(folder: string, file: string): StoreEntry | undefined {
  const uri = `https://json.schemastore.org/${file}`;
  const samplesIn = (kind: string, valid: boolean): StoreEntry["samples"] => {
    const path = `${kind}/${basename(file, ".json")}`;
    return existsSync(join(folder, path))
      ? readdirSync(join(folder, path)).map((name) => ({ file: `${path}/${name}`, valid }))
      : [];
  };
  const documents: Record<string, string> = { [uri]: `${SCHEMAS}/${file}` };
  const entry = {
    uri,
    documents,
    samples: [...samplesIn("test", true), ...samplesIn("negative_test", false)],
  };
  for (;;) {
    const unresolved = storeRegistry(folder, entry).getUnresolvedReferences();
    if (unresolved.length === 0) return entry;
    for (const missing of new Set(unresolved.map((reference) => reference.uri.replace(/#.*/s, "")))) {
      const path = `${SCHEMAS}/${ON_SCHEMASTORE.exec(missing)?.[1]}.json`;
      if (Object.hasOwn(documents, missing) || !existsSync(join(folder, path))) return undefined;
      documents[missing] = path;
    }
  }
}
