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

const NO_TESTS = ["**/node_modules", "dist", ".data"];
/** The tests of outsized input, and of whole corpora. */
const SLOW = ["test-suite/safety/*.test.ts", "**/*.slow.test.ts"];

export default defineConfig({
  resolve: { alias: [...entryPoints, ...internal] },
  test: {
    globalSetup: "test-suite/announce.ts",
    projects: [
      { extends: true, test: { name: "quick", exclude: [...NO_TESTS, ...SLOW] } },
      { extends: true, test: { name: "slow", include: SLOW, exclude: NO_TESTS } },
    ],
    // Many tests wait for child processes, so even two cores have room for two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
