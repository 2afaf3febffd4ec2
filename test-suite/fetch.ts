// Fills the git-ignored `.data` folder with the outside sets: npm run test-suite:fetch [-- SET...]

import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, renameSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { fetchedFolder, OUTSIDE_SETS, type OutsideSet } from "./outside-data.ts";
import { writeStoreIndex } from "./schemastore-index.ts";

interface Origin {
  readonly repository: string;
  /** For each commit or branch: which of its paths go where in the set. */
  readonly revisions: Readonly<Record<string, Readonly<Record<string, string>>>>;
  readonly finish?: (folder: string) => void;
}

const samePaths = (...paths: string[]): Record<string, string> =>
  Object.fromEntries(paths.map((path) => [path, path]));
const draftFiles = (draft: string) => ({ "schema.json": `${draft}/schema.json`, meta: `${draft}/meta` });
const examples = (version: string) => ({
  "tests/schema/pass": `${version}/pass`,
  "tests/schema/fail": `${version}/fail`,
});

/** Some datasets are made by a build step of their own, and are left out. */
function keepWholeDatasets(folder: string): void {
  for (const name of readdirSync(folder)) {
    const isWhole = ["schema.json", "instances.jsonl"].every((file) => existsSync(join(folder, name, file)));
    if (!isWhole) rmSync(join(folder, name), { recursive: true });
  }
}

const ORIGINS: Readonly<Record<OutsideSet, Origin>> = {
  "json-schema-test-suite": {
    repository: "json-schema-org/JSON-Schema-Test-Suite",
    revisions: {
      "44401e0c046704b476ec9d2e2fccdaee618f259d": samePaths(
        "tests",
        "remotes",
        "annotations",
        "output-tests",
        "LICENSE",
      ),
    },
  },
  "meta-schemas": {
    repository: "json-schema-org/json-schema-spec",
    revisions: { "2019-09": draftFiles("2019-09"), "2020-12": draftFiles("2020-12") },
  },
  schemastore: {
    repository: "SchemaStore/schemastore",
    revisions: {
      "3b6446ad8": {
        "src/schemas/json": "schemas/json",
        "src/test": "test",
        "src/negative_test": "negative_test",
      },
    },
    finish: writeStoreIndex,
  },
  "openapi-documents": {
    repository: "OAI/OpenAPI-Specification",
    revisions: {
      main: { "_archive_/schemas/v3.0/pass": "3.0/pass" },
      "v3.1-dev": examples("3.1"),
      "v3.2-dev": examples("3.2"),
    },
  },
  "benchmark-corpus": {
    repository: "sourcemeta-research/jsonschema-benchmark",
    revisions: { "862e479": { schemas: "." } },
    finish: keepWholeDatasets,
  },
};

/** The set appears whole or not at all. */
function fetchSet(set: OutsideSet): void {
  const { repository, revisions, finish } = ORIGINS[set];
  const target = fetchedFolder(set);
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}-`);
  const [clone, filled] = [join(scratch, "clone"), join(scratch, "set")];
  try {
    execFileSync("git", [
      "clone",
      "--quiet",
      "--filter=blob:none",
      "--no-checkout",
      `https://github.com/${repository}.git`,
      clone,
    ]);
    for (const [revision, paths] of Object.entries(revisions)) {
      execFileSync("git", ["-C", clone, "checkout", "--quiet", revision, "--"]);
      for (const [from, to] of Object.entries(paths))
        cpSync(join(clone, from), join(filled, to), { recursive: true });
    }
    finish?.(filled);
    rmSync(target, { recursive: true, force: true });
    renameSync(filled, target);
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

const isSet = (name: string): name is OutsideSet => Object.hasOwn(OUTSIDE_SETS, name);

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(OUTSIDE_SETS)) {
  try {
    if (!isSet(name)) throw new Error(`Choose from ${Object.keys(OUTSIDE_SETS).join(", ")}.`);
    fetchSet(name);
    console.log(`Fetched ${name}.`);
  } catch (error) {
    console.error(`Could not fetch ${name}. ${error instanceof Error ? error.message : ""}`);
    process.exitCode = 1;
  }
}
