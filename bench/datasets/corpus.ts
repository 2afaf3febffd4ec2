import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { requireOutsideSet } from "../../test-suite/outside-data.ts";
import type { Dataset, Json, Source } from "./dataset.ts";

function readDataset(folder: string): Dataset {
  const lines = readFileSync(join(folder, "instances.jsonl"), "utf8").split("\n");
  return {
    schema: JSON.parse(readFileSync(join(folder, "schema.json"), "utf8")),
    assertFormats: false,
    valid: lines.filter((line) => line.trim() !== "").map((line): Json => JSON.parse(line)),
    invalid: [],
  };
}

/** Every folder of the public corpus: a real schema and real, valid documents. */
export function corpus(): Source[] {
  const root = requireOutsideSet("benchmark-corpus");
  return readdirSync(root)
    .filter((name) => existsSync(join(root, name, "instances.jsonl")))
    .toSorted()
    .map((name) => ({ name, load: () => readDataset(join(root, name)) }));
}
