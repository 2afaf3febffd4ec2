import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { openApiSamples } from "../../test-suite/openapi-documents.ts";
import { withOutsideSet } from "../../test-suite/with-outside-set.ts";
import { project, serve } from "../fixtures/command.ts";

describe.concurrent("check", () => {
  test("points at what breaks the meta-schema, at bad patterns and at every broken reference", async () => {
    const { status, messages, summary } = await project({
      "a.yaml": "type: strng\n$defs:\n  a: {minimum: one}",
      "b.yaml": "pattern: (",
      "c.yaml": "$ref: '#/$defs/b'\n$defs:\n  unused: {$ref: 'd.yaml#/nothing'}",
      "d.yaml": "type: string",
      "e.yaml":
        "$defs:\n  old:\n    $id: urn:example:old\n    $schema: http://json-schema.org/draft-07/schema#\n    items: 1",
    }).report("check *.yaml");
    expect(messages).toEqual({
      "a.yaml:1:7": expect.stringContaining('Did you mean "string"?'),
      "a.yaml:3:16": expect.stringContaining("number"),
      "b.yaml:1:10": expect.stringContaining("pattern"),
      "c.yaml:1:7": expect.stringContaining('nothing at "/$defs/b"'),
      "c.yaml:3:18": expect.stringContaining('d.yaml has nothing at "/nothing"'),
      "e.yaml:5:12": expect.stringContaining("array"),
    });
    expect({ status, valid: summary.valid }).toEqual({ status: 1, valid: 1 });
  });

  test("warns of all that strict finds, which fails only with --strict", async () => {
    const { report, run } = project({
      "s.yaml": Array.from({ length: 15 }, (_, n) => `unknown${n}: 1`).join("\n"),
    });
    const { status, places, problems } = await report("check s.yaml");
    expect(status).toBe(0);
    expect(places).toEqual(Array.from({ length: 15 }, (_, n) => `s.yaml:${n + 1}:1`));
    expect(problems.every(({ kind }) => kind === "warning")).toBe(true);
    expect(await run("check s.yaml --strict --output github")).toMatchObject({
      status: 1,
      stdout: expect.stringMatching(/^::warning file=s\.yaml,line=1,/),
    });
  });

  test("reads an OpenAPI document and each schema in it", async () => {
    const api = (schema, version = "3.1.0") =>
      [
        `openapi: ${version}`,
        "info: {title: t, version: '1'}",
        "paths:",
        "  /a/{id}:",
        "    parameters:",
        `      - {name: id, in: path, required: true, schema: ${schema}, example: {schema: 1}}`,
        "components:",
        `  headers: {x-schema: {schema: ${schema}}}`,
      ].join("\n");
    const { problems, places, summary } = await project({
      "a.yaml": api("{type: string}", "3.0.3"),
      "b.yaml": api("{type: 1}"),
      "c.yaml": api("{tpye: string}", "3.2.0"),
      "d.yaml": "openapi: 3.1.0\npaths: {}",
      "e.yaml": "swagger: '2.0'",
    }).report("check *.yaml");
    expect(places.map((place, index) => `${place} ${problems[index].kind}`)).toEqual([
      "a.yaml:6:79 note",
      "b.yaml:6:61 invalid",
      "b.yaml:8:39 invalid",
      "c.yaml:6:55 warning",
      "c.yaml:8:33 warning",
      "d.yaml:1:1 invalid",
      "e.yaml unchecked",
    ]);
    expect(summary.valid).toBe(2);
  });

  test("takes URLs and standard input", async () => {
    const { origin } = await serve({ "/s": { type: 1 } });
    const { status, places } = await project().report(`check ${origin}/s ${origin}/gone -`, {
      input: '{"title":1}',
    });
    expect({ status, places }).toEqual({
      status: 2,
      places: [`${origin}/s:1:9`, `${origin}/gone`, "<stdin>:1:10"],
    });
  });
});

withOutsideSet("openapi-documents", "OpenAPI's own documents", (folder) => {
  test("that must fail do so under check", async () => {
    const files = openApiSamples(folder).flatMap(({ file, valid }) => (valid ? [] : join(folder, file)));
    const { summary } = await project().report(["check", "--offline", ...files]);
    expect(summary.invalid).toBe(summary.files);
  });
});

const split = {
  "s.yaml": "properties:\n  id: {$ref: parts/id.json}",
  "parts/id.json": '{"type": "integer", "maximum": 9007199254740993}',
};

describe.concurrent("bundle", () => {
  test("gives one schema that works alone, as JSON or YAML, with its integers exact", async () => {
    const { folder, run } = project(split);
    const { stdout } = await run("bundle s.yaml");
    expect(await run("bundle s.yaml -o out/all.yaml")).toEqual({ status: 0, stdout: "", stderr: "" });
    const { report } = project({
      "all.json": stdout,
      "all.yaml": readFileSync(join(folder, "out/all.yaml")),
      "a.jsonl": '{"id":9007199254740993}\n{"id":9007199254740994}',
    });
    for (const name of ["all.json", "all.yaml"])
      expect((await report(`validate -s ${name} a.jsonl`)).places).toEqual(["a.jsonl:2:7"]);
  });

  test("writes numbers that are the same in both versions of YAML", async () => {
    const { run } = project({ "s.json": { enum: [1e-7, -1e21, 1.5e-7, "1e-7"] } });
    await run("bundle s.json -o all.yaml");
    for (const syntax of ["yaml", "yaml-1.1"])
      expect(JSON.parse((await run(`bundle all.yaml --input ${syntax}`)).stdout).enum).toEqual([
        1e-7,
        -1e21,
        1.5e-7,
        "1e-7",
      ]);
  });

  test("writes nothing if a reference is broken, and never over its input", async () => {
    const { folder, run } = project({ ...split, "t.json": { $ref: "gone.json" } });
    expect(await run("bundle t.json -o all.json")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("gone.json"),
    });
    expect((await run("bundle s.yaml -o ./s.yaml")).status).toBe(2);
    expect(readdirSync(folder).sort()).toEqual(["parts", "s.yaml", "t.json"]);
    expect(readFileSync(join(folder, "s.yaml"), "utf8")).toBe(split["s.yaml"]);
  });
});

describe.concurrent("compile", () => {
  test("writes a module that runs alone, and its declaration", async () => {
    const { folder, run } = project(split);
    expect(await run("compile s.yaml -o out/s.mjs --with-output")).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    const { is, validate } = await import(pathToFileURL(join(folder, "out/s.mjs")).href);
    expect([is({ id: 1 }), is({ id: "1" })]).toEqual([true, false]);
    expect(validate({ id: "1" }, "BASIC").errors.at(-1).instanceLocation).toBe("/id");
    expect(readFileSync(join(folder, "out/s.d.mts"), "utf8")).toContain("export function validate");
  });

  test("gives the module errors, and the declaration the schema's types", async () => {
    const { folder, run } = project({ "s.yaml": "type: array\nitems: {type: string}" });
    expect(await run("compile s.yaml -o s.mjs --with-errors")).toMatchObject({ status: 0 });
    const { errors } = await import(pathToFileURL(join(folder, "s.mjs")).href);
    expect([errors(["a"]), errors(["a", 1])]).toMatchObject([[], [{ instanceLocation: "/1" }]]);
    expect(readFileSync(join(folder, "s.d.mts"), "utf8")).toMatch(
      /type Instance = string\[\];.*function is<T = Instance>.*function errors/s,
    );
  });

  test("prints the module if no file is named", async () => {
    const { stdout } = await project({ "s.json": { enum: ["##[a]\u202e"] } }).run("compile s.json");
    const { is } = await import(`data:text/javascript,${encodeURIComponent(stdout)}`);
    expect([is("##[a]\u202e"), is("")]).toEqual([true, false]);
    expect(stdout).not.toContain("##[");
  });
});

describe.concurrent("types", () => {
  const statementsIn = (text) => text.match(/^export .*/gm);

  test("writes the types of a schema and of the files that it refers to", async () => {
    const { folder, run } = project({
      "s.yaml": "type: array\nitems: {$ref: '#/$defs/row'}\n$defs: {row: {$ref: cell.yaml}}",
      "cell.yaml": "type: number",
    });
    expect(await run("types s.yaml -o out/s.ts")).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(statementsIn(readFileSync(join(folder, "out/s.ts"), "utf8"))).toEqual([
      "export type Instance = Row[];",
      "export type Row = Cell;",
      "export type Cell = number;",
    ]);
  });

  test("includes the definitions that nothing refers to", async () => {
    const { run } = project({ "shop.yaml": "type: 'null'\ndefinitions: {'a price': {type: number}}" });
    expect(statementsIn((await run("types shop.yaml --dialect draft-07")).stdout)).toEqual([
      "export type Instance = Shop;",
      "export type Shop = null;",
      "export type APrice = number;",
    ]);
  });

  test.each([
    ["3.0.3", "{type: string, nullable: true}"],
    ["3.1.0", "{type: [string, 'null']}"],
    ["3.2.0", "{type: [string, 'null']}"],
  ])("writes all the component schemas of OpenAPI %s, or the one that is named", async (version, name) => {
    const { run } = project({
      "api.yaml": `openapi: ${version}\ncomponents: {schemas: {Name: ${name}, Age: {type: integer}}}`,
    });
    expect(statementsIn((await run("types api.yaml")).stdout)).toEqual([
      "export type Instance = Name | Age;",
      "export type Name = string | null;",
      "export type Age = number;",
    ]);
    expect(statementsIn((await run("types api.yaml#/components/schemas/Age")).stdout)).toEqual([
      "export type Instance = number;",
    ]);
  });

  test("points at the fault in a component", async () => {
    const { run } = project({ "api.yaml": "openapi: 3.1.0\ncomponents:\n  schemas:\n    Age: {type: int}" });
    const { status, stdout, stderr } = await run("types api.yaml");
    expect(status).toBe(2);
    expect(stdout + stderr).toMatch(/api\.yaml:4:/);
  });
});

describe.concurrent("--data-references", () => {
  const schema = JSON.stringify({
    properties: { again: { const: { $data: "1/word" } }, host: { format: { $data: "1/kind" } } },
  });
  const files = { "s.json": schema, "good.yaml": "word: a\nagain: a", "bad.yaml": "word: a\nagain: b" };

  test("lets validate read an operand from the file", async () => {
    const { report, run } = project(files);
    const { status, messages } = await report("validate -s s.json --data-references good.yaml bad.yaml");
    expect([status, messages]).toEqual([1, { "bad.yaml:2:8": 'Must be the same as "word".' }]);
    expect((await run("validate -s s.json good.yaml")).status).toBe(2);
  });

  test("has every format that the file may name", async () => {
    const { report } = project({
      ...files,
      "good.yaml": "kind: idn-hostname\nhost: a.example",
      "bad.yaml": "kind: ipv4\nhost: a",
    });
    const { places } = await report("validate -s s.json --data-references good.yaml bad.yaml");
    expect(places).toEqual(["bad.yaml:2:7"]);
  });

  test.each(["check s.json --strict", "compile s.json", "types s.json", "bundle s.json"])(
    "is taken by %s",
    async (line) => {
      expect(await project(files).run(`${line} --data-references`)).toMatchObject({ status: 0 });
    },
  );
});
