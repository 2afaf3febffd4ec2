// Loading a hundred small modules takes several times as long as running them, so the package ships few large ones.

import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { build, type BuildOptions, type OutputFile, type Plugin } from "esbuild";
import { globSync } from "tinyglobby";
import manifest from "../package.json" with { type: "json" };

const DEPENDENCIES = Object.keys(manifest.dependencies);

/** esbuild runs chunks in an order of its own. Modules that stay imports of each other keep the source's. */
const keepingOrderOf = (modules: readonly string[]): Plugin => ({
  name: "keep-order",
  setup: (bundler) =>
    bundler.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) =>
      kind !== "entry-point" && modules.includes(join(resolveDir, path))
        ? { path, external: true }
        : undefined,
    ),
});

const bundled = async (options: BuildOptions): Promise<OutputFile[]> =>
  (await build({ bundle: true, splitting: true, format: "esm", platform: "node", ...options, write: false }))
    .outputFiles;

/** Replaces the compiler's modules in `dist`. The declarations stay as they are. */
export async function writeBundles(): Promise<void> {
  // These are the entry points whose import makes a dialect or formats known.
  const installing = globSync(manifest.sideEffects).map((path) => resolve(path));
  // Entry points share chunks, so each module still exists once, and none loads what it does not import.
  const library = await bundled({
    entryPoints: [...new Set([manifest.exports, manifest.imports["#platform"]].flatMap(Object.values))],
    outbase: "dist",
    outdir: "dist",
    chunkNames: "chunks/[hash]",
    allowOverwrite: true,
    plugins: [keepingOrderOf(installing)],
    external: [...DEPENDENCIES, "#platform"],
  });
  // The command starts sooner still with a copy of its own.
  const command = await bundled({ entryPoints: ["cli/main.ts"], outdir: "dist/cli", external: DEPENDENCIES });

  for (const file of readdirSync("dist", { recursive: true, encoding: "utf8" }))
    if (file.endsWith(".js")) rmSync(join("dist", file));
  for (const { path, text } of [...library, ...command]) {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, text, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
  }
}
