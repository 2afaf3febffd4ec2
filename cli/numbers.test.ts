import { describe, expect, test } from "vitest";
import { project } from "./fixtures/command.ts";

describe.concurrent("numbers are judged by their text", () => {
  test("in the files of every syntax", async () => {
    const { places, messages, status } = await project({
      "s.json": { properties: { n: { type: "integer" } } },
      "a.json": '{"n": 9007199254740993.5}',
      "a.json5": "{n: +1.00000000000000000001}",
      "a.jsonl": '{"n": 1.0}\n{"n": 2}\n{"n": 1e-400}\n',
      "a.toml": "n = 1.000_000_000_000_000_000_1",
      "a.yaml": "n: 1.00000000000000000001",
    }).report("validate -s s.json a.*");
    expect([status, places]).toEqual([
      1,
      ["a.json:1:7", "a.json5:1:5", "a.jsonl:3:7", "a.toml:1:5", "a.yaml:1:4"],
    ]);
    expect(messages["a.json:1:7"]).toBe("Expected an integer, but found 9007199254740993.5.");
  });

  const files = {
    "s.yaml": "$ref: amount.json\n",
    "amount.json": '{ "maximum": 99999999999999999.98, "not": { "enum": [0.10000000000000000001] } }',
    "a.jsonl": "99999999999999999.98\n99999999999999999.99\n0.1\n0.10000000000000000001\n",
  };

  test("in schemas, also in one that is referred to", async () => {
    const { places, messages } = await project(files).report("validate -s s.yaml a.jsonl");
    expect(places).toEqual(["a.jsonl:2:1", "a.jsonl:4:1"]);
    expect(messages["a.jsonl:2:1"]).toContain("at most 99999999999999999.98, but found 99999999999999999.99");
  });

  test("in the output formats of the specification", async () => {
    const { stdout } = await project(files).run("validate -s s.yaml a.jsonl --output basic");
    const outputs = stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(outputs.map(({ valid }) => valid)).toEqual([true, false, true, false]);
    expect(outputs[1].errors.at(-1).error).toBe("must be at most 99999999999999999.98");
  });
});

test("--loose-nullable admits null in validation and in types, and a message names it", async () => {
  const schemas = {
    Pet: { type: "object" },
    Owned: { anyOf: [{ $ref: "#/components/schemas/Pet" }], nullable: true },
  };
  const { run } = project({
    "api.json": { openapi: "3.0.3", info: { title: "", version: "" }, paths: {}, components: { schemas } },
    "a.json": "null",
  });
  const command = "validate -s api.json#/components/schemas/Owned a.json";
  expect(await run(command)).toMatchObject({
    status: 1,
    stdout: expect.stringContaining("--loose-nullable"),
  });
  expect(await run(`${command} --loose-nullable`)).toMatchObject({ status: 0 });
  expect((await run("types api.json --loose-nullable")).stdout).toMatch(
    /type Owned = (?:Pet \| null|null \| Pet)/,
  );
});

test("bundle says where it rounds a schema's number", async () => {
  const { run } = project({ "a.json": '{"maximum": 0.10000000000000000001}', "b.json": '{"maximum": 0.1}' });
  const { status, stdout, stderr } = await run("bundle a.json");
  expect([status, JSON.parse(stdout)]).toMatchObject([0, { maximum: 0.1 }]);
  expect(stderr).toContain("is rounded in the output");
  expect((await run("bundle b.json")).stderr).toBe("");
});
