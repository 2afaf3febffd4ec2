import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const TSC: string = fileURLToPath(new URL("../node_modules/typescript/bin/tsc", import.meta.url));

export interface TypeCase {
  /** A module that exports the type `Instance`. */
  readonly types: string;
  readonly samples: readonly unknown[];
}

export interface TypeVerdicts {
  /** What the compiler says of the module itself. */
  readonly faults: string[];
  /** For each sample, why it cannot be assigned to `Instance`, if it cannot. */
  readonly refusals: (string | undefined)[];
}

const COMPILER_OPTIONS = { strict: true, noEmit: true, module: "nodenext", lib: ["es2023"], types: [] };

/** Assigns each sample, written as a literal, to its type. One run of `tsc` does them all. */
export function typeCheck(cases: readonly TypeCase[]): TypeVerdicts[] {
  const folder = mkdtempSync(join(tmpdir(), "jsonverdict-types-"));
  try {
    writeFileSync(join(folder, "tsconfig.json"), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
    for (const [index, { types, samples }] of cases.entries()) {
      const lines = samples.map((sample, at) => `const sample${at}: Instance = ${onOneLine(sample)};\n`);
      writeFileSync(join(folder, `types-${index}.mts`), types);
      writeFileSync(
        join(folder, `samples-${index}.mts`),
        `${lines.join("")}import type { Instance } from "./types-${index}.mjs";\n`,
      );
    }
    const { stdout, stderr } = spawnSync(process.execPath, [TSC, "--pretty", "false"], {
      cwd: folder,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
    const verdicts = cases.map(({ samples }): TypeVerdicts => ({
      faults: [],
      refusals: samples.map(() => undefined),
    }));
    for (const message of (stdout + stderr).split(/\n(?! )/).filter(Boolean)) {
      const [, file, index, line] = /^(types|samples)-(\d+)\.mts\((\d+),/.exec(message) ?? [];
      if (file === undefined) throw new Error(`tsc failed: ${message}`);
      const { faults, refusals } = verdicts[Number(index)]!;
      if (file === "samples" && Number(line) <= refusals.length) refusals[Number(line) - 1] ??= message;
      else faults.push(message);
    }
    return verdicts;
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** TypeScript counts more characters as the end of a line than JSON does. */
const onOneLine = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[\u0085\u2028\u2029]/g,
    (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
