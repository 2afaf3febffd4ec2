import { describe, expect, test } from "vitest";
import { project } from "../fixtures/command.ts";

const files = {
  "s.yaml": [
    "pattern: '^(a+)+$'",
    "patternProperties:",
    "  '^x-': {$ref: t.yaml}",
    "  '.*\\.json$': {}",
    "examples: [{pattern: '(b+)+$'}]",
  ].join("\n"),
  "t.yaml": "pattern: '\\d+:\\d+'",
  "a.json": `"${"a".repeat(100)}!"`,
};

describe.concurrent("a pattern that can be slow", () => {
  test("gets a note from check, which fails nothing even with --strict", async () => {
    const { status, problems, places, summary } = await project(files).report("check s.yaml --strict");
    expect(places).toEqual(["s.yaml:1:10", "s.yaml:4:3"]);
    expect(problems[0]).toMatchObject({ kind: "note", message: expect.stringContaining("can be slow") });
    expect({ status, ...summary }).toMatchObject({ status: 0, valid: 1, warnings: 0 });
  });

  test("gets a note from compile in any file that the module holds, apart from the module's text", async () => {
    const { status, stdout, stderr } = await project(files).run("compile s.yaml");
    expect(stderr.match(/^\S+ note:/gm)).toEqual([
      "s.yaml:1:10: note:",
      "s.yaml:4:3: note:",
      "t.yaml:1:10: note:",
    ]);
    expect(stdout).not.toMatch(/^import|can be slow/m);
    expect(status).toBe(0);
  });

  test("gets no note with --linear-regex", async () => {
    const { run, report } = project(files);
    expect(await run("compile s.yaml --linear-regex")).toMatchObject({ status: 0, stderr: "" });
    expect(await report("check s.yaml --linear-regex")).toMatchObject({ status: 0, problems: [] });
  });

  test("does not stall validate", async () => {
    expect((await project(files).run("validate -s s.yaml a.json")).status).toBe(1);
  });
});
