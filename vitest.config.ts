import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

const sourceOf = (built: string): string =>
  fileURLToPath(new URL(built.replace("./dist/", "./").replace(/\.js$/, ".ts"), import.meta.url));

// Tests import the package by its name, as users do, and get the source. Child processes get the build.
const entryPoints = Object.entries(manifest.exports).map(([path, built]) => ({
  find: new RegExp(`^jsonverdict${path.slice(1)}$`),
  replacement: sourceOf(built),
}));

export default defineConfig({
  resolve: {
    alias: [...entryPoints, { find: "#platform", replacement: sourceOf(manifest.imports["#platform"].node) }],
  },
  test: {
    globalSetup: "test-suite/announce.ts",
    exclude: ["**/node_modules", "dist", ".data"],
    // Many tests wait for child processes, so even two cores have room for two workers.
    maxWorkers: Math.max(2, availableParallelism() - 1),
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
