// Installs the last commit as users would, from its tarball and from its git URL, and uses it. It needs npm's registry.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../package.json" with { type: "json" };

const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

const ENTRY_POINTS = JSON.stringify(
  Object.keys(manifest.exports).map((path) => `jsonverdict${path.slice(1)}`),
);
const VERDICTS = 'console.log([1, "1"].map(compile({ type: "integer" }).is).join())';

function installAndUse(folder: string, specifier: string): void {
  mkdirSync(folder);
  const files = {
    "package.json": "{}",
    "import.mjs": `import { compile } from "jsonverdict"; for (const name of ${ENTRY_POINTS}) await import(name); ${VERDICTS}`,
    "require.cjs": `const { compile } = require("jsonverdict"); for (const name of ${ENTRY_POINTS}) require(name); ${VERDICTS}`,
    "schema.json": '{ "required": ["name"] }',
    "data.yaml": "name: kiln\n",
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  run(folder, "npm", "install", "--loglevel=error", specifier);
  for (const program of ["import.mjs", "require.cjs"])
    assert.equal(run(folder, process.execPath, program), "true,false\n");
  assert.equal(
    run(
      folder,
      "npx",
      "--no",
      "--",
      "jsonverdict",
      "validate",
      "--output",
      "flag",
      "-s",
      "schema.json",
      "data.yaml",
    ).includes("true"),
    true,
  );
}

const scratch = mkdtempSync(join(tmpdir(), "jsonverdict-package-"));
try {
  const clone = join(scratch, "clone");
  run(".", "git", "clone", "--quiet", ".", clone);
  symlinkSync(resolve("node_modules"), join(clone, "node_modules"), "junction");
  run(clone, "npm", "pack", "--loglevel=error", "--pack-destination", scratch);
  const tarball = join(
    scratch,
    readdirSync(scratch).find((name) => name.endsWith(".tgz"))!,
  );

  console.log(run(".", "npx", "publint", "--strict", tarball));
  run(".", "npx", "attw", "--profile", "esm-only", tarball);
  console.log("attw finds no problem.");
  installAndUse(join(scratch, "from-tarball"), tarball);
  installAndUse(join(scratch, "from-git"), `git+${pathToFileURL(clone).href}`);
  console.log("The tarball and the git URL both work through import, require and npx.");
} finally {
  rmSync(scratch, { recursive: true });
}
