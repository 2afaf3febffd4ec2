import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative, resolve } from "node:path";
import { globSync } from "tinyglobby";
import { afterAll, expect, test } from "vitest";
import manifest from "../package.json" with { type: "json" };
import { TSC } from "../test-suite/type-check.ts";
import { checkSize, checkTypes } from "./package-checks.ts";

// A copy, because the compiler names types differently in a package that is linked.
const project = realpathSync(mkdtempSync(join(tmpdir(), "jsonverdict-installed-")));
const installed = join(project, "node_modules/jsonverdict");
afterAll(() => rmSync(project, { recursive: true }));
for (const path of ["package.json", "dist"]) cpSync(path, join(installed, path), { recursive: true });
symlinkSync(resolve("node_modules"), join(installed, "node_modules"), "junction");

const filesWith = (text, pattern) =>
  globSync(pattern).filter((path) => readFileSync(path, "utf8").includes(text));

test("a package must be under 4 MB and 400 files", () => {
  expect(() => checkSize({ unpackedSize: 3_999_999, entryCount: 399 })).not.toThrow();
  expect(() => checkSize({ unpackedSize: 4_000_000, entryCount: 399 })).toThrow("under 4 MB");
  expect(() => checkSize({ unpackedSize: 3_999_999, entryCount: 400 })).toThrow("fewer than 400");
});

test.each(["node16", "bundler"])(
  "under %s the declarations are whole, and inferred types can be named",
  (resolution) => {
    expect(() => checkTypes(project, TSC, resolution)).not.toThrow();
  },
);

test("the compiler reads every declaration file that is shipped", () => {
  const imports = Object.keys(manifest.exports).map((path) => `import "jsonverdict${path.slice(1)}";\n`);
  for (const name of ["all.mts", "all.cts"]) writeFileSync(join(project, name), imports.join(""));
  const args = [TSC, "--listFilesOnly", "--module", "node16", "all.mts", "all.cts"];
  const read = execFileSync(process.execPath, args, { cwd: project, encoding: "utf8" })
    .split(/\r?\n/)
    .map((path) => relative(installed, resolve(project, path)).replaceAll("\\", "/"));
  expect(globSync("dist/**/*.d.{ts,cts}").filter((path) => !read.includes(path))).toEqual([]);
});

test("declarations keep their doc comments", () => {
  expect(filesWith("/** Any schema that is an object. */", "dist/**/*.d.*")).toEqual([
    "dist/lib/registry/index.d.cts",
  ]);
});

test.each(["class Planner", "class Chooser", "class DefaultMatcher", "class ReadError", "viramas"])(
  "the command and the library share the module that has %s",
  (text) => {
    expect(filesWith(text, "dist/**/*.js")).toEqual([expect.not.stringMatching(/^dist\/cli\//)]);
  },
);

test("no entry point of the library leads to a file of the command", () => {
  expect(filesWith("/cli/", "dist/**/*.{js,cjs}")).toEqual([]);
});

test("only /compare and /sample load the solver, and the command does not at its start", () => {
  const loadsSolver = (entry) => {
    const files = new Set([resolve(entry)]);
    for (const file of files) {
      const text = readFileSync(file, "utf8");
      if (text.includes("class Solver ")) return true;
      for (const [, path] of text.matchAll(/^(?:import|export) (?:.* from )?'(\.[^']*)';$/gm))
        files.add(resolve(dirname(file), path));
    }
    return false;
  };
  const entries = Object.entries(manifest.exports).filter(([, targets]) => loadsSolver(targets.default));
  expect(entries.map(([path]) => path)).toEqual(["./compare", "./sample"]);
  expect([manifest.bin.jsonverdict, "dist/cli/validate.js"].filter(loadsSolver)).toEqual([]);
});
