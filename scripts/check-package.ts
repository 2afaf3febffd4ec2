// Installs the last commit as users would, from its tarball and from its git URL, and uses it. It needs npm's registry.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import manifest from "../package.json" with { type: "json" };
import { errorsOf, forEveryPackage, forNoPackage } from "./ajv-programs.ts";
import { checkSize, checkTypes, type Packed } from "./package-checks.ts";

const run = (cwd: string, command: string, ...args: string[]): string =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

/** The bundler plugin needs its optional peer, which is not installed here. */
const ENTRY_POINTS = JSON.stringify(
  Object.keys(manifest.exports)
    .filter((path) => path !== "./unplugin")
    .map((path) => `jsonverdict${path.slice(1)}`),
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

/** A relative reference needs the resolver of URIs, which is what toolchains have tripped over. */
const USE = `registerSchema({ type: "string", format: "idn-hostname" }, "https://example.com/a.json");
configure({ assertFormats: true });
const validator = compile({ $id: "https://example.com/b/c.json", $ref: "../a.json" });
const answer = [validator.is("bücher.example"), validator.is("-"), explain(validator, 1).length].join();`;
const ANSWER = "true,false,1";
const IMPORTS =
  'import { compile, configure, registerSchema } from "jsonverdict"; import { explain } from "jsonverdict/errors";';

/** The tests do the same, and more, with TypeScript 7. */
function checkAjvPrograms(folder: string): void {
  const project = {
    built: join(folder, "node_modules/jsonverdict"),
    tsc: join(folder, "node_modules/typescript/bin/tsc"),
  };
  for (const resolution of ["node10", "node16", "bundler"] as const)
    assert.deepEqual(
      errorsOf(forEveryPackage(resolution), {
        ...project,
        resolution,
        hasEverything: true,
        skipLibCheck: true,
      }),
      [],
    );
  assert.deepEqual(errorsOf(forNoPackage(), { ...project, resolution: "node10", skipLibCheck: false }), []);
}

/** Each tool has no configuration beyond what it cannot do without. */
function useInToolchains(folder: string): void {
  const files = {
    "default.test.js": `const { compile, configure, registerSchema } = require("jsonverdict");
      const { explain } = require("jsonverdict/errors");
      test("so does Ajv's class", () => expect(new (require("jsonverdict/ajv"))().validate({ type: "null" }, 1)).toBe(false));
      test("it works", () => { for (const name of ${ENTRY_POINTS}) require(name); ${USE} expect(answer).toBe("${ANSWER}"); });`,
    "program.ts": `${IMPORTS} import type { Schema, Validator } from "jsonverdict/draft-07"; ${USE} console.log(answer);
      import Ajv, { type ErrorObject } from "jsonverdict/ajv/2020"; export const errors: ErrorObject[] | null | undefined = new Ajv().errors;
      export function typed<T>(schema: Schema): Validator<T> { return compile<T>(schema); }
      // @ts-expect-error: the types are there, and are not "any"
      export const wrong: Validator<number> = compile({ type: "string" });`,
    "entry.mjs": `${IMPORTS} ${USE} console.log(answer);`,
    "shared.cjs": `require("jsonverdict").registerSchema(true, "urn:a");
      import("jsonverdict/draft-07").then(({ hasSchema }) => console.log(String(hasSchema("urn:a"))));`,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const tools = [
    "jest@30",
    "typescript@5",
    "rollup@4",
    "@rollup/plugin-node-resolve@16",
    "@rollup/plugin-commonjs@29",
  ];
  run(folder, "npm", "install", "--loglevel=error", ...tools);
  const tool = (...args: string[]): string => run(folder, "npx", "--no", "--", ...args);

  tool("jest");
  tool("tsc", "--module", "commonjs", "--target", "es2022", "--strict", "program.ts");
  tool(
    "rollup",
    "entry.mjs",
    "--file",
    "rolled.mjs",
    "-p",
    "node-resolve",
    "-p",
    "commonjs",
    "--failAfterWarnings",
  );
  assert.equal(run(folder, process.execPath, "shared.cjs"), "true\n");
  assert.equal(run(folder, process.execPath, "program.js"), `${ANSWER}\n`);

  const peers = Object.entries(manifest.peerDependencies).map((peer) => peer.join("@"));
  run(folder, "npm", "install", "--loglevel=error", ...peers);
  for (const resolution of ["node10", "node16", "bundler"] as const)
    checkTypes(folder, "node_modules/typescript/bin/tsc", resolution);
  checkAjvPrograms(folder);

  rmSync(join(folder, "node_modules"), { recursive: true });
  assert.equal(run(folder, process.execPath, "rolled.mjs"), `${ANSWER}\n`);
}

const scratch = mkdtempSync(join(tmpdir(), "jsonverdict-package-"));
try {
  const clone = join(scratch, "clone");
  run(".", "git", "clone", "--quiet", ".", clone);
  symlinkSync(resolve("node_modules"), join(clone, "node_modules"), "junction");
  const [packed]: [Packed] = JSON.parse(
    run(clone, "npm", "pack", "--json", "--foreground-scripts=false", "--pack-destination", scratch),
  );
  const tarball = join(scratch, packed.filename);

  checkSize(packed);
  console.log(`The package unpacks to ${packed.unpackedSize} bytes in ${packed.entryCount} files.`);
  console.log(run(".", "npx", "publint", "--strict", tarball));
  run(".", "npx", "attw", "--profile", "strict", tarball);
  console.log("attw finds no problem.");
  installAndUse(join(scratch, "from-tarball"), tarball);
  installAndUse(join(scratch, "from-git"), `git+${pathToFileURL(clone).href}`);
  useInToolchains(join(scratch, "from-tarball"));
  console.log("Jest, TypeScript 5 and Rollup each run the package.");
  console.log("The tarball and the git URL both work through import, require and npx.");
} finally {
  rmSync(scratch, { recursive: true });
}
