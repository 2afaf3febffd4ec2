// A user's project in a git-ignored folder: the runtimes, a copy of the built package, and the probe.

import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { buildSync } from "esbuild";
import { ALL_DRAFTS, jsonFilesIn, readJson } from "../official.ts";
import type { Suite, Texts } from "./probe.ts";

const ROOT = fileURLToPath(new URL("../../", import.meta.url));
export const PROJECT = join(ROOT, ".data/runtimes");

export const installed = (path: string): string => join(PROJECT, "node_modules", path);

/** Installs `packages`, and jsonverdict as it is built now. A later build does not change the copy. */
export function install(packages: Readonly<Record<string, string>>): void {
  if (!existsSync(join(ROOT, "dist/index.js"))) throw new Error('Run "npm run build" first.');
  const manifest = readJson<{ dependencies: object }>(join(ROOT, "package.json"));
  const dependencies = { ...manifest.dependencies, ...packages };
  mkdirSync(PROJECT, { recursive: true });
  writeFileSync(
    join(PROJECT, "package.json"),
    JSON.stringify({ private: true, type: "module", dependencies }),
  );
  rmSync(installed("jsonverdict"), { recursive: true, force: true });
  execSync("npm install --no-audit --no-fund --loglevel=error", { cwd: PROJECT, stdio: "inherit" });
  for (const path of ["package.json", "dist"])
    cpSync(join(ROOT, path), installed(`jsonverdict/${path}`), { recursive: true });
}

const textsIn = (folder: string, recursive: boolean): Texts =>
  Object.fromEntries(
    jsonFilesIn(folder, recursive).map((file) => [file, readFileSync(join(folder, file), "utf8")]),
  );

/** Writes `program.js` and `worker.js`, and the files that they read. */
export function writeProbe(suiteFolder: string): void {
  const suite: Suite = {
    remotes: textsIn(join(suiteFolder, "remotes"), true),
    drafts: ALL_DRAFTS.map((draft) => ({ draft, files: textsIn(join(suiteFolder, "tests", draft), false) })),
  };
  const suiteText = JSON.stringify(suite);
  writeFileSync(join(PROJECT, "suite.json"), suiteText);
  writeFileSync(join(PROJECT, "string.json"), JSON.stringify({ type: "string" }));
  buildSync({
    entryPoints: ["program.ts", "worker.ts"].map((file) => fileURLToPath(new URL(file, import.meta.url))),
    outdir: PROJECT,
    bundle: true,
    format: "esm",
    platform: "node",
    // Resolving and loading the package is part of what each runtime is tested on.
    external: ["jsonverdict"],
    define: { SUITE_TEXT: JSON.stringify(suiteText) },
  });
}
