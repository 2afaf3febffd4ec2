// What both `check:package` and the tests ask of the package.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };

/** What `npm pack --json` says of a package. */
export interface Packed {
  readonly filename: string;
  readonly unpackedSize: number;
  readonly entryCount: number;
}

export function checkSize({ unpackedSize, entryCount }: Packed): void {
  assert.ok(
    unpackedSize < 4_000_000,
    `The package unpacks to ${unpackedSize} bytes, and must be under 4 MB.`,
  );
  assert.ok(entryCount < 400, `The package has ${entryCount} files, and must have fewer than 400.`);
}

/** None of these types is written out, so the compiler has to find a name for each. */
const INFERRED = `import { compile, createRegistry } from "jsonverdict";
import * as draft07 from "jsonverdict/draft-07";
import Ajv from "jsonverdict/ajv/2020";
import { explain } from "jsonverdict/errors";
import { de } from "jsonverdict/errors/de";
export const validator = compile({ type: "object", properties: { id: { type: "integer" } } });
export const output = validator(1, "BASIC");
export const problems = explain(validator, 1);
export const language = de;
export const registry = createRegistry();
export const cursor = draft07.getSchema("urn:a");
export const ajv = new Ajv();
export const validate = ajv.compile({});
// @ts-expect-error: the types are there, and are not "any"
export const wrong: draft07.Validator<number> = compile({ type: "string" });
`;

/** The peers' own declarations name more packages, such as every bundler, than a project would install. */
const IN_OTHER_PACKAGE = /^\S*node_modules\/(?!jsonverdict\/)\S*\(\d+,\d+\): /;

const MODES = {
  node10: { module: "commonjs", extensions: ["ts"] },
  node16: { module: "node16", extensions: ["mts", "cts"] },
  bundler: { module: "esnext", extensions: ["ts"] },
} as const;

/**
 * In a project that has the package and its peers installed, checks the declarations of each entry point, and emits those of a
 * program that exports inferred types.
 */
export function checkTypes(folder: string, tsc: string, moduleResolution: keyof typeof MODES): void {
  const { module, extensions } = MODES[moduleResolution];
  const everyEntry = Object.keys(manifest.exports).map(
    (path, index) => `import * as entry${index} from "jsonverdict${path.slice(1)}";\n`,
  );
  const compilerOptions = {
    module,
    moduleResolution,
    target: "es2022",
    types: [],
    strict: true,
    esModuleInterop: true,
    declaration: true,
    emitDeclarationOnly: true,
    outDir: "declarations",
  };
  for (const extension of extensions) {
    // Each is a program of its own, because the compiler finds names in any file that it has read.
    for (const text of [INFERRED, everyEntry.join("")]) {
      const files = [`typed.${extension}`];
      writeFileSync(join(folder, files[0]!), text);
      writeFileSync(join(folder, "typed.json"), JSON.stringify({ compilerOptions, files }));
      const { stdout, stderr } = spawnSync(process.execPath, [tsc, "-p", "typed.json"], {
        cwd: folder,
        encoding: "utf8",
      });
      const errors = (stdout + stderr)
        .split(/\n(?! )/)
        .filter((error) => error && !IN_OTHER_PACKAGE.test(error));
      assert.ok(errors.length === 0, `With ${moduleResolution}, in ${files[0]}:\n${errors.join("\n")}`);
    }
  }
}
