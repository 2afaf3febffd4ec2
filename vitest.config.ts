import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

const sourceOf = (built: string): string =>
  fileURLToPath(new URL(built.replace("./dist/", "./").replace(/\.js$/, ".ts"), import.meta.url));

// Tests import the package by its name, as users do, and get the source. Child processes get the build.
const entryPoints = Object.entries(manifest.exports).map(([path, built]) => ({
  find: new RegExp(`^jsonverdict${path.slice(1)}$`),
  replacement: sourceOf(built.default),
}));

const internal = Object.entries(manifest.imports).map(([find, { node }]) => ({
  find,
  replacement: sourceOf(node.default),
}));

const IGNORED = ["**/node_modules", "dist"];
const tests = globSync("**/*.test.ts", { ignore: IGNORED });

const slow = globSync(
  [
    // Outsized and random input.
    "test-suite/safety/*.test.ts",
    "**/*.{slow,property}.test.ts",
    // Whole corpora, but for the official suite's verdicts.
    "**/{outside-sets,schemastore}.test.ts",
    "{test-suite/output,lib/features/standalone/index}.test.ts",
    // Other programs, but for the command's own cases.
    "{cli/*,examples/playground,test-suite/bowtie,lib/integrations/unplugin}/*.test.ts",
    "test-suite/docs.test.ts",
  ],
  { ignore: IGNORED },
);

/** A test that mocks a module, has hooks in one, changes the default registry or minds what has been imported needs modules of its own. */
const NEEDS_ISOLATION =
  /vi\.mock\(|fixtures\/command|"jsonverdict\/(?:draft|openapi|formats|fastify)|import \{[^}]*\b(?:registerSchema|configure|add[A-Z]|set[A-Z])[^}]*\} from "jsonverdict"|import \* as \w+ from "jsonverdict"/;
const quick = tests.filter((path) => !slow.includes(path));
const isolated = quick.filter((path) => NEEDS_ISOLATION.test(readFileSync(path, "utf8")));
/** Loading the library takes longer than most files' tests, so the rest load it once. */
const shared = quick.filter((path) => !isolated.includes(path));

export default defineConfig({
  resolve: { alias: [...entryPoints, ...internal] },
  test: {
    globalSetup: "test-suite/announce.ts",
    projects: [
      {
        extends: true,
        test: { name: "shared", include: shared, isolate: false, setupFiles: "test-suite/everything.ts" },
      },
      { extends: true, test: { name: "isolated", include: isolated } },
      { extends: true, test: { name: "slow", include: slow } },
    ],
    // Many tests wait for child processes, so even two cores have room for two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
