import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { howToGet } from "./outside-data.ts";

/** Runs files of several projects, two of which need the same set, where no set is to be found. */
function runWithoutData(required) {
  const files = ["meta-schemas", "official", "output"].map((name) => `test-suite/${name}.test.ts`);
  const env = {
    ...process.env,
    NO_COLOR: "1",
    JSON_SCHEMA_TEST_SUITE: "nowhere",
    JSON_SCHEMA_META_SCHEMAS: "nowhere",
    REQUIRE_OUTSIDE_SETS: required,
  };
  const args = ["node_modules/vitest/vitest.mjs", "run", ...files];
  return spawnSync(process.execPath, args, { env, encoding: "utf8" });
}

test("a run says once, at its end, what it skipped and how to get it", () => {
  const { status, stdout, stderr } = runWithoutData("");
  expect(status).toBe(0);
  expect((stdout + stderr).match(/was not found/g)).toHaveLength(2);
  expect(stdout.trimEnd().split("\n").slice(-5)).toEqual([
    `SKIPPED: ${howToGet("json-schema-test-suite")}`,
    "  test-suite/official.test.ts",
    "  test-suite/output.test.ts",
    `SKIPPED: ${howToGet("meta-schemas")}`,
    "  test-suite/meta-schemas.test.ts",
  ]);
});

test("missing data fails the run under REQUIRE_OUTSIDE_SETS", () => {
  const { status, stderr } = runWithoutData("1");
  expect(status).toBe(1);
  expect(stderr).toContain(howToGet("meta-schemas"));
});
