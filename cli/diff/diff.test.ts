import { describe, expect, test } from "vitest";
import { project, serve } from "../fixtures/command.ts";

const $id = "https://example.invalid/user.json";
const user = (age, more = {}) => ({
  $id,
  type: "object",
  properties: { age: { type: "integer", ...age }, ...more },
});
const VERSIONS = { "old.json": user({}), "new.json": user({ minimum: 18 }) };

async function diff(files, args, options) {
  const { status, stdout } = await project(files).run(`diff ${args} --output json`, options);
  return { status, ...JSON.parse(stdout) };
}

describe.concurrent("diff", () => {
  test("shows a break at its line in the new file, with an example", async () => {
    const { status, stdout } = await project(VERSIONS).run("diff old.json new.json");
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /^new.json:7:18: The new schema refuses what the old one accepts. \/age: Expected/,
    );
    expect(stdout).toMatch(/\n {2}Example: \{"age":-?\d+\}\nBreaking \(backward\): 1 break. .*--exact/);
  });

  test("has three modes, and always points into the new file", async () => {
    expect(await diff(VERSIONS, "old.json new.json --mode forward")).toEqual({
      status: 0,
      verdict: "compatible",
      mode: "forward",
      declaredOnly: true,
      breaks: [],
      undecided: [],
      warnings: [],
    });
    expect(await diff(VERSIONS, "new.json old.json --mode full --language de")).toMatchObject({
      status: 1,
      breaks: [{ file: "old.json", line: 5, mode: "forward", example: { age: expect.any(Number) } }],
    });
  });

  test("takes an added optional property for a break only under --exact", async () => {
    const files = { "old.json": user({}), "new.json": user({}, { name: { type: "string" } }) };
    expect(await diff(files, "old.json new.json")).toMatchObject({ status: 0 });
    expect(await diff(files, "old.json new.json --exact")).toMatchObject({ status: 1, declaredOnly: false });
  });

  test("writes annotations and SARIF", async () => {
    const { run } = project(VERSIONS);
    const { stdout } = await run("diff old.json new.json --output github");
    expect(stdout).toMatch(/^::error file=new.json,line=7,.*%0A {2}Example: .*\nBreaking.*declaredOnly/);
    expect(JSON.parse((await run("diff old.json new.json --output sarif")).stdout).runs[0]).toMatchObject({
      results: [{ ruleId: "breaking", properties: { example: { age: expect.any(Number) } } }],
      properties: { verdict: "breaking", declaredOnly: true },
    });
  });

  test("shortens a long string in text, and not in JSON", async () => {
    const files = { "old.json": { type: "string" }, "new.json": { type: "string", maxLength: 5000 } };
    expect((await project(files).run("diff old.json new.json")).stdout).toMatch(
      /Example: .{0,50}\(5001 characters/,
    );
    expect((await diff(files, "old.json new.json")).breaks[0].example).toHaveLength(5001);
  });

  test("exits with 2 for what is undecided, unless something breaks", async () => {
    const limited = (more) => user({ maximum: { $data: "1/limit" } }, more);
    const files = {
      "old.json": user({}, { name: {} }),
      "both.json": limited({ name: { type: "string" } }),
    };
    expect(await diff(VERSIONS, "old.json new.json --max-steps 1")).toMatchObject({
      status: 2,
      verdict: "unknown",
      undecided: [{ file: "new.json" }],
    });
    expect(await diff(files, "old.json both.json --data-references")).toMatchObject({ status: 1 });
  });

  test.each([
    ["maximum: 1.00000000000000000002", "maximum: 1.00000000000000000001", 2],
    ["{ type: integer, exclusiveMinimum: 0.99999999999999999999 }", "{ type: integer, minimum: 2 }", 2],
    ["const: 0.1", "const: 0.10000000000000000001", 2],
    ["maximum: 1.00000000000000000001", "{ maximum: 1.00000000000000000001, title: Same }", 0],
    ["maximum: 12345678901234567891", "maximum: 12345678901234567890", 1],
  ])("does not round away the change from %s to %s", async (before, after, status) => {
    expect(await diff({ "a.yaml": before, "b.yaml": after }, "a.yaml b.yaml")).toMatchObject({ status });
  });

  test.each([
    ["old.json", "takes two schemas"],
    ["- -", "only once"],
    ["old.json new.json --mode sideways", "backward, forward, full"],
    ["old.json gone.json", "gone.json: Cannot read"],
    ["api.json new.json", "api.json is an OpenAPI document and new.json is a schema"],
    ["api.json api.json --direction request", "--direction is for schemas"],
    ["swagger.json api.json", "Swagger 2.0 is not supported"],
  ])("refuses %s", async (args, words) => {
    const files = { ...VERSIONS, "api.json": { openapi: "3.1.0" }, "swagger.json": { swagger: "2.0" } };
    const { status, stderr } = await project(files).run(`diff ${args}`);
    expect([status, stderr]).toEqual([2, expect.stringContaining(words)]);
  });
});

describe.concurrent("the two versions of a diff", () => {
  const folder = (name, reference, age) => ({
    [`${name}/user.json`]: { properties: { age: { $ref: reference } } },
    [`${name}/age.json`]: { $id: "urn:example:age", type: "integer", ...age },
  });
  const folders = (reference) => ({
    ...folder("v1", reference, {}),
    ...folder("v2", reference, { minimum: 18 }),
  });

  test("each read their own files", async () => {
    const expected = { status: 1, breaks: [{ file: "v2/age.json", line: 4 }], warnings: [] };
    expect(await diff(folders("age.json"), "v1/user.json v2/user.json")).toMatchObject(expected);
    expect(await diff(folders("urn:example:age"), "v1/user.json v2/user.json -r */age.json")).toMatchObject(
      expected,
    );
  });

  test("get a warning if they read the same file, which fails the run under --strict", async () => {
    const args = "v1/user.json v2/user.json -r v2/age.json";
    const warnings = [{ shared: ["v2/age.json"] }];
    expect(await diff(folders("urn:example:age"), args)).toMatchObject({ status: 0, warnings });
    expect(await diff(folders("urn:example:age"), `${args} --strict`)).toMatchObject({ status: 2, warnings });
  });

  test("are refused if a file could belong to either", async () => {
    const { "v1/age.json": a, "v2/age.json": b, "v1/user.json": schema } = folders("urn:example:age");
    const files = { "a.json": a, "b.json": b, "old.json": schema, "new.json": schema };
    const { status, undecided } = await diff(files, "old.json new.json -r *.json");
    expect([status, undecided[0].message]).toEqual([2, expect.stringContaining("a folder of its own")]);
  });

  test("stay apart when -r gives both", async () => {
    expect(await diff(VERSIONS, "old.json new.json -r *.json")).toMatchObject({ status: 1, warnings: [] });
  });

  test("stay apart when the new one has the address of the old one as its $id", async () => {
    const { origin } = await serve({ "/user.json": { type: "integer" } });
    const files = { "new.json": { $id: `${origin}/user.json`, type: "integer", minimum: 0 } };
    expect(await diff(files, `${origin}/user.json new.json -r new.json`)).toMatchObject({
      status: 1,
      warnings: [],
    });
  });

  test("share the folder, the syntax and the fragment if one is standard input", async () => {
    const text = (limit) =>
      `$defs:\n  a: { $ref: age.json }\n  b: { $ref: "user.yaml#/$defs/c" }\n  c: ${limit}\nallOf: [$ref: "#/$defs/a", $ref: "#/$defs/b"]`;
    const files = { ...folder("v2", "", {}), "v2/user.yaml": text("{ maximum: 9 }") };
    const input = text("{ maximum: 10 }");
    expect(await diff(files, "- v2/user.yaml", { input })).toMatchObject({
      status: 1,
      breaks: [{ file: "v2/user.yaml", line: 4, example: 10 }],
      warnings: [{ shared: ["v2/age.json"] }],
    });
    expect(await diff(files, "v2/user.yaml#/$defs/c - --mode forward", { input })).toMatchObject({
      breaks: [{ file: "<stdin>", line: 4 }],
      warnings: [],
    });
    expect((await diff(files, "- v2/user.yaml", { input: "" })).undecided).toMatchObject([
      { file: "<stdin>" },
    ]);
  });
});
