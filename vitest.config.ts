import { readFileSync } from "node:fs";
import { globSync } from "tinyglobby";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };
import { announceSkipped } from "./test-suite/announce.ts";
import { LongFirst } from "./test-suite/long-first.ts";
import { nativeModules } from "./test-suite/native-modules.ts";

const sourceOf = (built: string): string =>
  fileURLToPath(new URL(built.replace("./dist/", "./").replace(/\.js$/, ".ts"), import.meta.url));

// Tests import the package by its name, as users do, and get the source. Child processes get the build.
const entryPoints = Object.entries(manifest.exports).map(([path, built]) => ({
  find: new RegExp(`^jsonverdict${path.slice(1)}$`),
  replacement: sourceOf(built.default),
}));

const internal = (["#platform", "#tuning"] as const).map((find) => ({
  find,
  replacement: sourceOf(manifest.imports[find].node.default),
}));

const IGNORED = ["**/node_modules", "dist"];
const tests = globSync("**/*.test.ts", { ignore: IGNORED });

const slow = globSync(
  [
    // Outsized and random input.
    "test-suite/safety/*.test.ts",
    "**/*.{slow,property}.test.ts",
    "{lib/base/values/run-regexp,lib/features/transform/property}.test.ts",
    // Whole corpora, but for the official suite's verdicts.
    "**/{outside-sets,schemastore,benchmark-corpus}.test.ts",
    "{test-suite/output,lib/features/standalone/index,lib/features/transform/official}.test.ts",
    // Other programs, but for the command's own cases.
    "{cli/*,examples/playground,test-suite/bowtie,lib/integrations/unplugin}/*.test.ts",
    "test-suite/{docs,bundlers}.test.ts",
  ],
  { ignore: IGNORED },
);

/** Only Vitest's own loader can replace or forget a module. */
const MOCKS_MODULES = /vi\.(?:mock|doMock|resetModules)\(/;
/** A test that has hooks in a module, changes the default registry or minds what has been imported needs modules of its own. */
const NEEDS_ISOLATION =
  /fixtures\/command|"jsonverdict\/(?:draft|openapi|formats|fastify)|import \{[^}]*\b(?:registerSchema|configure|add[A-Z]|set[A-Z])[^}]*\} from "jsonverdict"|import \* as \w+ from "jsonverdict"/;
const matching = (pattern: RegExp) => (path: string) => pattern.test(readFileSync(path, "utf8"));

const mocking = tests.filter((path) => !slow.includes(path)).filter(matching(MOCKS_MODULES));
const quick = tests.filter((path) => !slow.includes(path) && !mocking.includes(path));
const isolated = quick.filter(matching(NEEDS_ISOLATION));
/** Loading the library takes longer than most files' tests, so the rest load it once. */
const shared = quick.filter((path) => !isolated.includes(path));

// With this set, Node parses every root certificate as it starts, in each of hundreds of processes. No test uses TLS.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  resolve: { alias: [...entryPoints, ...internal] },
  test: {
    reporters: ["default", announceSkipped],
    projects: [
      {
        extends: true,
        plugins: [nativeModules()],
        test: { name: "shared", include: shared, isolate: false, setupFiles: "test-suite/everything.ts" },
      },
      { extends: true, plugins: [nativeModules()], test: { name: "isolated", include: isolated } },
      { extends: true, test: { name: "mocking", include: mocking } },
      { extends: true, plugins: [nativeModules()], test: { name: "slow", include: slow } },
    ],
    // Many tests wait for child processes, so even two cores have room for two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    sequence: { sequencer: LongFirst },
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
