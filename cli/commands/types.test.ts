import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { typeCheck } from "../../test-suite/type-check.ts";
import { project } from "../fixtures/command.ts";

const to = (name) => ({ $ref: `#/components/schemas/${name}` });
const namesIn = (types) => Array.from(types.matchAll(/^export \w+ ([^ ]+)/gm), ([, name]) => name);
const omissionsIn = (stderr) => stderr.match(/Left out .*/g);

describe.concurrent("types, where some schemas have faults,", () => {
  test("writes the other components, and names each that it leaves out", async () => {
    const { folder, run } = project({
      "api.yaml": [
        "openapi: 3.1.0",
        "components:",
        "  schemas:",
        "    Owner: {items: {$ref: '#/components/schemas/Pet'}}",
        "    Pet: {properties: {age: {$ref: '#/components/schemas/Age'}}}",
        "    Age: {type: int}",
        "    Name: {type: string}",
        "    Code: {pattern: (}",
        "    Far: {$ref: gone.yaml}",
        "    Near: {$ref: 'parts.yaml#/bad'}",
        "    Names: {type: array, items: {$ref: '#/components/schemas/Name'}}",
      ].join("\n"),
      "parts.yaml": "bad: {$ref: '#/nothing'}",
    });
    const { status, stdout, stderr } = await run("types api.yaml");
    expect([status, namesIn(stdout)]).toEqual([2, ["Instance", "Name", "Names"]]);
    expect(omissionsIn(stderr)).toEqual([
      'Left out "Owner": it depends on "Age", which has a fault at api.yaml:6:17.',
      'Left out "Pet": it depends on "Age", which has a fault at api.yaml:6:17.',
      'Left out "Age": it has a fault at api.yaml:6:17.',
      'Left out "Code": it has a fault at api.yaml:8:21.',
      'Left out "Far": it has a fault at api.yaml:9:17.',
      'Left out "Near": it depends on a schema, which has a fault at parts.yaml:1:13.',
    ]);
    expect(stderr.match(/^api\.yaml:6:17: Bad schema/gm)).toHaveLength(1);
    expect(await run("types api.yaml -o out.ts")).toMatchObject({ status: 2, stdout: "" });
    expect(readFileSync(join(folder, "out.ts"), "utf8")).toBe(stdout);
  });

  const $defs = { bad: { properties: { a: { minimum: "one" } } }, good: { type: "string" } };

  test("writes the root and the other definitions", async () => {
    const { status, stdout, stderr } = await project({ "s.json": { type: "null", $defs } }).run(
      "types s.json",
    );
    expect([status, namesIn(stdout)]).toEqual([2, ["Instance", "S", "Good"]]);
    expect(omissionsIn(stderr)).toEqual([expect.stringContaining('"bad": it has a fault')]);
  });

  test("declares no Instance for a root that is left out", async () => {
    const { status, stdout, stderr } = await project({
      "s.json": { items: { $ref: "#/$defs/bad" }, $defs },
    }).run("types s.json");
    expect([status, namesIn(stdout)]).toEqual([2, ["Good"]]);
    expect(omissionsIn(stderr)[0]).toContain('the root schema: it depends on "bad"');
  });

  test("writes no file if nothing is left", async () => {
    const { folder, run } = project({
      "api.json": { openapi: "3.0.3", components: { schemas: { A: { type: 1 } } } },
    });
    expect((await run("types api.json -o out.ts")).status).toBe(2);
    expect(existsSync(join(folder, "out.ts"))).toBe(false);
  });
});

describe.each([
  ["request", { name: "a", key: "k" }],
  ["response", { name: "a", id: 1 }],
])("--direction %s", (direction, pet) => {
  const both = { name: "a", id: 1, key: "k" };
  const properties = {
    id: to("Id"),
    name: { type: "string" },
    key: { type: "string", writeOnly: true },
    friend: to("Pet"),
  };
  const schemas = {
    Owner: { type: "object", properties: { pets: { type: "array", items: to("Pet") } } },
    Dog: { allOf: [to("Pet"), { properties: { barks: { type: "boolean" } } }] },
    Pet: { type: "object", properties, required: ["id", "name", "key"] },
    Id: { type: "integer", readOnly: true },
  };
  const samples = [pet, { ...pet, friend: pet }, both, { ...pet, friend: both }, { name: "a" }];
  const verdicts = [true, true, false, false, false];
  const { folder, run } = project({
    "api.json": { openapi: "3.0.3", components: { schemas } },
    "dogs.jsonl": samples.map((sample) => JSON.stringify(sample)).join("\n"),
  });
  const dog = `api.json#/components/schemas/Dog --direction ${direction}`;

  test("is applied by validate", async () => {
    const { stdout } = await run(`validate -s ${dog} dogs.jsonl --output flag`);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).valid),
    ).toEqual(verdicts);
  });

  test("is applied by compile and by types", async () => {
    await run(`compile ${dog} -o dog.mjs`);
    const { is } = await import(pathToFileURL(join(folder, "dog.mjs")).href);
    expect(samples.map((sample) => is(sample))).toEqual(verdicts);
    const texts = [
      readFileSync(join(folder, "dog.d.mts"), "utf8").replace("export function", "export declare function"),
      (await run(`types ${dog}`)).stdout,
    ];
    for (const { faults, refusals } of typeCheck(texts.map((types) => ({ types, samples }))))
      expect([faults, refusals.map((refusal) => !refusal)]).toEqual([[], verdicts]);
  });

  test("gives each component one type", async () => {
    const { stdout } = await run(`types api.json --direction ${direction}`);
    expect(namesIn(stdout)).toEqual(["Instance", ...Object.keys(schemas)]);
  });
});

test("types reads components that an index file lists, and says so if there are none", async () => {
  const head = { openapi: "3.0.3", info: { title: "", version: "" }, paths: {} };
  const { run } = project({
    "api.json": { ...head, components: { schemas: { $ref: "schemas/index.json" } } },
    "schemas/index.json": { Pet: { $ref: "pet.json" }, Name: { type: "string" } },
    "schemas/pet.json": { type: "object", properties: { name: { $ref: "index.json#/Name" } } },
    "bare.json": head,
  });
  expect(namesIn((await run("types api.json")).stdout)).toEqual(["Instance", "Pet", "Name"]);
  expect((await run("types bare.json")).stderr).toContain('has none in "components"');
});
