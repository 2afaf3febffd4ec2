import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, onTestFinished, test } from "vitest";

const tsc = fileURLToPath(new URL("../../../node_modules/typescript/bin/tsc", import.meta.url));
const fixtures = fileURLToPath(new URL("fixtures", import.meta.url));

function typeCheck(project: string, ...flags: string[]) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [tsc, "--project", project, ...flags], {
    encoding: "utf8",
  });
  return { status, output: stdout + stderr };
}

test("the assertions in the fixtures hold", () => {
  expect(typeCheck(fixtures)).toEqual({ status: 0, output: "" });
});

test("they hold under the stricter options that a user may set", () => {
  const result = typeCheck(fixtures, "--exactOptionalPropertyTypes", "--noUncheckedIndexedAccess");
  expect(result).toEqual({ status: 0, output: "" });
});

test("a false assertion is reported", () => {
  const project = mkdtempSync(join(tmpdir(), "jsonverdict-types-"));
  onTestFinished(() => rmSync(project, { recursive: true }));
  const config = { extends: join(fixtures, "tsconfig.json"), include: ["false.mts"] };
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify(config));
  writeFileSync(
    join(project, "false.mts"),
    `import { inferred } from ${JSON.stringify(join(fixtures, "assertions.ts"))};
     inferred({ type: "string" }).is<number>();`,
  );

  const { status, output } = typeCheck(project);
  expect(status).not.toBe(0);
  expect(output).toMatch(/false\.mts\(2,\d+\): error TS2554/);
});
