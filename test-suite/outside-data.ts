import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

/** Data that others publish. It is read where it lies and never committed. */
export const OUTSIDE_SETS = {
  "json-schema-test-suite": "JSON_SCHEMA_TEST_SUITE",
  "meta-schemas": "JSON_SCHEMA_META_SCHEMAS",
  schemastore: "SCHEMASTORE",
  "openapi-documents": "OPENAPI_DOCUMENTS",
  "openapi-parameters": "OPENAPI_PARAMETERS",
  "real-apis": "REAL_APIS",
  "benchmark-corpus": "BENCHMARK_CORPUS",
  containment: "CONTAINMENT",
  "schema-versions": "SCHEMA_VERSIONS",
} as const;

export type OutsideSet = keyof typeof OUTSIDE_SETS;

const fromRoot = (path: string): string => fileURLToPath(new URL(`../${path}`, import.meta.url));

/** Where `npm run test-suite:fetch` puts a set. */
export const fetchedFolder = (set: OutsideSet): string => fromRoot(`.data/${set}`);

/** The folder that the set's environment variable names, else the one in `../shared`, else the fetched one. */
export function findOutsideSet(set: OutsideSet): string | undefined {
  const named = process.env[OUTSIDE_SETS[set]];
  return (named ? [named] : [fromRoot(`../shared/${set}`), fetchedFolder(set)]).find(existsSync);
}

export const howToGet = (set: OutsideSet): string =>
  `${set} was not found. Run "npm run test-suite:fetch", or set ${OUTSIDE_SETS[set]} to its folder.`;

/** For programs that have nothing to do without the set. */
export function requireOutsideSet(set: OutsideSet): string {
  const folder = findOutsideSet(set);
  if (folder !== undefined) return folder;
  console.error(howToGet(set));
  process.exit(1);
}
