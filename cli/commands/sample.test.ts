import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { project } from "../fixtures/command.ts";

const USER = {
  type: "object",
  required: ["id", "email"],
  properties: {
    id: { type: "integer", minimum: 1, readOnly: true },
    email: { type: "string", format: "email" },
    tags: { type: "array", items: { type: "string" } },
  },
};

describe.concurrent("sample", () => {
  test("writes one indented instance, with the optional members under --fill", async () => {
    const { run } = project({ "user.json": USER });
    const { status, stdout } = await run("sample user.json");
    expect([status, stdout]).toEqual([0, expect.stringMatching(/^\{\n {2}"/)]);
    expect(Object.keys(JSON.parse(stdout)).sort()).toEqual(["email", "id"]);
    const filled = await run("sample - --fill --direction request", { input: JSON.stringify(USER) });
    expect(Object.keys(JSON.parse(filled.stdout)).sort()).toEqual(["email", "tags"]);
  });

  test("writes distinct valid lines, which a seed repeats", async () => {
    const { run, folder } = project({ "user.json": USER });
    expect(await run("sample user.json --count 20 --seed 7 -o users.jsonl")).toMatchObject({
      status: 0,
      stdout: "",
    });
    const text = readFileSync(join(folder, "users.jsonl"), "utf8");
    expect(new Set(text.trim().split("\n")).size).toBe(20);
    expect((await run("validate -s user.json users.jsonl")).stdout).toContain("20 valid");
    expect((await run("sample user.json --count 20 --seed 7")).stdout).toBe(text);
    expect((await run("sample user.json --count 20 --seed 8")).stdout).not.toBe(text);
  });

  test("repeats values only when there are no more", async () => {
    const { stdout } = await project({ "s.yaml": "enum: [1, 2, 12345678901234567891]" }).run(
      "sample s.yaml --count 6",
    );
    expect(stdout.trim().split("\n").sort().join()).toBe("1,1,12345678901234567891,12345678901234567891,2,2");
  });

  test.each([
    ["{ type: integer, minimum: 2, maximum: 1 }", "", 1, /^s.yaml:1:1: No value is valid/],
    ["{ type: number, exclusiveMinimum: 1, maximum: 1.00000000000000000001 }", "", 2, /1:47: .*digits/],
    ["{ const: 0.10000000000000000001 }", "", 2, /1:10: .*digits/],
    [JSON.stringify(USER), "--max-steps 1", 2, /^s.yaml:1:\d+: No instance was found/],
    ["{ type: text }", "", 2, /Bad schema/],
    ["{}", "--count 0", 2, /--count takes a whole number/],
  ])("writes nothing for %s %s", async (schema, flags, status, words) => {
    const result = await project({ "s.yaml": schema }).run(`sample s.yaml ${flags}`);
    expect(result).toEqual({ status, stdout: "", stderr: expect.stringMatching(words) });
  });
});
