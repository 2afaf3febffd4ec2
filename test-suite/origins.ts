import { execFileSync } from "node:child_process";
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { parse } from "yaml";
import type { OutsideSet } from "./outside-data.ts";
import { writeStoreIndex } from "./schemastore-index.ts";

interface Origin {
  readonly repository: string;
  /** For each commit: which of its paths go where in the set. */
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

function writeStripeAsJson(folder: string): void {
  const document: unknown = parse(readFileSync(join(folder, "stripe.yaml"), "utf8"));
  writeFileSync(join(folder, "stripe.json"), JSON.stringify(document));
}

/** Optional tests need other options, and remote references need documents that the repository does not hold. */
function keepSelfContainedPairs(folder: string): void {
  for (const path of globSync(["*/optional/**", "*/refRemote.json"], { cwd: folder }))
    rmSync(join(folder, path));
}

/** `schemas/VENDOR/NAME/jsonschema/VERSION` becomes `VENDOR/NAME/VERSION.json`. Other formats of schema are left out. */
function flattenVersions(folder: string): void {
  const schemas = join(folder, "schemas");
  for (const path of globSync("*/*/jsonschema/*-*-*", { cwd: schemas }))
    cpSync(join(schemas, path), join(folder, `${path.replace("/jsonschema/", "/")}.json`));
  rmSync(schemas, { recursive: true });
}

export const ORIGINS: Readonly<Record<OutsideSet, Origin>> = {
  "json-schema-test-suite": {
    repository: "https://github.com/json-schema-org/JSON-Schema-Test-Suite",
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
    repository: "https://github.com/json-schema-org/json-schema-spec",
    revisions: {
      // On the branches of those names.
      c8eb3d320f60eca7cfb18da25337a426ceb40eaa: draftFiles("2019-09"),
      "601a66c8b0f25246bf0e1fb488c5b5f030a79b72": draftFiles("2020-12"),
    },
  },
  schemastore: {
    repository: "https://github.com/SchemaStore/schemastore",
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
    repository: "https://github.com/OAI/OpenAPI-Specification",
    revisions: {
      // On main, v3.1-dev and v3.2-dev.
      "46c1076ba6f9a7a09ecaa6b740ab603cf6cc9886": { "_archive_/schemas/v3.0/pass": "3.0/pass" },
      "76fa096c152fc4cbde540c5342a70333a05d6be1": examples("3.1"),
      b74769cfe215d3d9a58a0bde248c8f5ccba36ecd: examples("3.2"),
    },
  },
  "openapi-parameters": {
    repository: "https://github.com/aahoughton/openapi-crosscheck",
    revisions: { "6b2fd1f": { "report/corpus.json": "corpus.json" } },
  },
  "real-apis": {
    repository: "https://github.com/APIs-guru/openapi-directory",
    revisions: {
      bdea260b91b4c49605ff3aa287e916031b80ca29: { "APIs/stripe.com/2022-11-15/openapi.yaml": "stripe.yaml" },
    },
    finish: writeStripeAsJson,
  },
  "benchmark-corpus": {
    repository: "https://github.com/sourcemeta-research/jsonschema-benchmark",
    revisions: { "862e479": { schemas: "." } },
    finish: keepWholeDatasets,
  },
  containment: {
    repository: "https://github.com/sdbs-uni-p/json-schema-containment-testsuite",
    revisions: { "446fb41": { "tests/draft2020-12": "." } },
    finish: keepSelfContainedPairs,
  },
  "schema-versions": {
    repository: "https://github.com/snowplow/iglu-central",
    revisions: { cbac22e: samePaths("schemas") },
    finish: flattenVersions,
  },
};

/** The set appears whole or not at all. */
export function fetchSet({ repository, revisions, finish }: Origin, target: string): void {
  mkdirSync(dirname(target), { recursive: true });
  const scratch = mkdtempSync(`${target}-`);
  const [clone, filled] = [join(scratch, "clone"), join(scratch, "set")];
  try {
    execFileSync("git", ["clone", "--quiet", "--filter=blob:none", "--no-checkout", repository, clone]);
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
