import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { project, serve } from "../fixtures/command.ts";

const text = { type: "string" };
const data = { "a.json": '"a"', "b.json": "1" };
const onlySecondFails = { status: 1, places: ["b.json:1:1"] };
const redirectTo = (location) => (response) => response.writeHead(302, { location }).end();

describe.concurrent("a schema", () => {
  test("may be a fragment of an OpenAPI document in YAML that refers to other files", async () => {
    const { report } = project({
      ...data,
      "c.json": "null",
      "C# api/api.yaml": "openapi: 3.0.3\ncomponents:\n  schemas:\n    Name: {$ref: 'a%20name.yml'}",
      "C# api/a name.yml": "type: string\nnullable: true",
    });
    const args = ["validate", "-s", "C# api/api.yaml#/components/schemas/Name", "a.json", "b.json", "c.json"];
    expect(await report(args)).toMatchObject(onlySecondFails);
  });

  test("finds those of -r by their identifiers, whatever their draft", async () => {
    const { origin } = await serve({ "/moved": redirectTo("/any"), "/any": { $id: "urn:example:any" } });
    const { report } = project({
      ...data,
      "s.json": { allOf: [{ $ref: "urn:example:text" }, { $ref: "urn:example:any" }] },
      "refs/text.json": {
        $schema: "http://json-schema.org/draft-04/schema#",
        id: "urn:example:text",
        ...text,
      },
    });
    const result = await report(`validate -s s.json -r refs/*.json -r ${origin}/moved a.json b.json`);
    expect(result).toMatchObject(onlySecondFails);
  });

  test("is the one that each document names, relative to its file", async () => {
    const { places, summary } = await project({
      "s.json": { required: ["s"] },
      "x/t.json": { required: ["t"] },
      "x/a.json": { $schema: "../s.json", s: 1 },
      "x/b.jsonl": '{"$schema":"t.json","t":1}\n{"$schema":"../s.json","t":1}',
      "x/c.toml": "#:schema ./t.json\nt = 1",
      "x/d.yaml":
        "# yaml-language-server: $schema=t.json\nt: 1\n---\nt: 2\n# yaml-language-server: $schema=../s.json\n---\nt: 3",
      "x/e.json": {},
      "x/f.json": { $schema: "http://json-schema.org/draft-07/schema#", pattern: "(" },
    }).report("validate --offline x/[a-f].*");
    expect(places).toEqual(["x/b.jsonl:2:1", "x/d.yaml:7:1", "x/e.json:1:1", "x/f.json:3:14"]);
    expect(summary).toMatchObject({ valid: 5, invalid: 3, unchecked: 1 });
  });

  test("with a web $id reaches the files beside it, and their faults are found there", async () => {
    const { origin } = await serve({});
    const { report } = project({
      ...data,
      "s.json": { $id: `${origin}/s/s.json`, $ref: "parts/t.json" },
      "parts/t.json": { $ref: "../u.yaml#/$defs/u" },
      "u.yaml": "$defs: {u: {type: string}}",
      "v.json": { $id: `${origin}/v.json`, $ref: "w.yaml" },
      "w.yaml": "minimum: one",
    });
    expect(await report("validate -s s.json a.json b.json")).toMatchObject(onlySecondFails);
    expect((await report("check --offline v.json")).places).toEqual(["w.yaml:1:10"]);
  });

  test("gets no advice that is meant for programs", async () => {
    const { origin } = await serve({ "/s": { $ref: "urn:example:gone" }, "/t": { $ref: "file:///t.json" } });
    const { run } = project({
      "a.json": { zzzzzz: 1, format: "qqqqqq" },
      "b.json": { $ref: "api.yaml#/components/schemas/A" },
      "api.yaml": "openapi: 3.1.0\ncomponents: {schemas: {A: {}}}",
    });
    const runs = await Promise.all([run(`check a.json ${origin}/s ${origin}/t`), run("bundle b.json")]);
    const printed = runs.map(({ stdout, stderr }) => stdout + stderr).join("");
    expect(printed).toMatch(
      /start its name with "x-"[^]*"qqqqqq" is unknown[^]*with -r[^]*lead to a file[^]*annot bundle/,
    );
    expect(printed).not.toMatch(/add[A-Z]|Register|"allow"|externalSchemas|referenced at/);
  });

  test("gets a warning if it constrains nothing", async () => {
    const idle = {
      data: { name: "a", port: 1 },
      definitions: { $defs: { a: text } },
      misspelt: { properties: { a: { tpye: "string" } }, $ref: "data.json" },
    };
    const working = {
      deep: { allOf: [{ items: { $ref: "definitions.json#/$defs/a" } }] },
      closed: { items: false },
    };
    const schemas = Object.entries({ ...idle, ...working });
    const { status, places } = await project({
      ...Object.fromEntries(schemas.map(([name, schema]) => [`${name}.json`, schema])),
      "a.jsonl": schemas.map(([name]) => `{"$schema":"${name}.json"}`).join("\n"),
    }).report("validate a.jsonl");
    expect({ status, places }).toEqual({
      status: 0,
      places: Object.keys(idle).map((name) => `${name}.json`),
    });
  });

  test("may name the meta-schema without a version, wherever it is", async () => {
    const $schema = "http://json-schema.org/schema#";
    const { report } = project({
      ...data,
      "s.json": { $schema, $ref: "t.json" },
      "t.json": { $schema, ...text },
    });
    expect(await report("validate --offline -s s.json a.json b.json")).toMatchObject(onlySecondFails);
    expect((await report("validate --offline s.json")).status).toBe(0);
  });

  test("does not assert draft-07's content keywords", async () => {
    const { run } = project({ ...data, "s.json": { ...text, contentMediaType: "application/json" } });
    expect((await run("validate -s s.json a.json --dialect draft-07")).status).toBe(0);
  });

  test("asserts formats unless --no-formats is given", async () => {
    const { run } = project({ ...data, "s.json": { format: "email" } });
    expect((await run("validate -s s.json a.json")).status).toBe(1);
    expect((await run("validate -s s.json a.json --no-formats")).status).toBe(0);
  });

  test.each(["hostname", "idn-hostname"])("asserts %s with the rules of IDNA", async (format) => {
    const { report } = project({
      "s.json": { format },
      "a.json": '"xn--caf-dma.example"',
      "b.json": '"xn--x.example"',
    });
    expect(await report("validate -s s.json a.json b.json")).toMatchObject(onlySecondFails);
  });

  test("is read in the dialect of --dialect", async () => {
    const { report } = project({ ...data, "s.json": { minimum: 1, exclusiveMinimum: true } });
    expect(await report("validate -s s.json a.json b.json --dialect draft-04")).toMatchObject(
      onlySecondFails,
    );
  });

  test("runs a pattern that would never end with --linear-regex", async () => {
    const { run } = project({ "s.json": { pattern: "^(a+)+$" }, "a.json": `"${"a".repeat(100)}!"` });
    expect((await run("validate -s s.json a.json --linear-regex")).status).toBe(1);
  });

  test("that is bad is reported at its own line, in the file that has the fault", async () => {
    const { run } = project({ ...data, "s.json": { $ref: "t.yaml" }, "t.yaml": "title: t\nminimum: one" });
    expect(await run("validate -s s.json a.json")).toEqual({
      status: 2,
      stderr: expect.stringMatching(/^t\.yaml:2:10: Bad schema: .*number.*\n.*\n.*\^\^\^\n$/),
      stdout: "1 file: 1 not checked\n",
    });
  });

  test("that a file names must be a regular file", async () => {
    const { problems, summary } = await project({
      "a.jsonl": ["x", "-", "a\0b"].map(($schema) => JSON.stringify({ $schema })).join("\n"),
      "x/s.json": {},
    }).report("validate a.jsonl");
    expect(problems.filter(({ message }) => message.includes("not a regular file"))).toHaveLength(3);
    expect(summary.unchecked).toBe(3);
  });

  test("that a file names does not get the lines of some other file printed", async () => {
    const { status, stdout, stderr } = await project({
      "a.json": { $schema: ".env" },
      ".env": "KEY=secret",
    }).run("validate a.json");
    expect(status).toBe(2);
    expect(stderr).toContain(".env:1:1: Not valid JSON");
    expect(stdout + stderr).not.toContain("secret");
  });
});

describe.concurrent("the web", () => {
  test("is followed across origins and redirects, in JSON and YAML, and not at all with --offline", async () => {
    const other = await serve({
      "/text": (response) =>
        response.writeHead(200, { "content-type": "application/yaml" }).end("type: string"),
    });
    const { origin, requests } = await serve({
      "/old": redirectTo("/s"),
      "/s": { $ref: `${other.origin}/text` },
    });
    const { report } = project({ ...data, "s.json": { $ref: `${origin}/old` } });
    expect(await report("validate -s s.json a.json --offline")).toMatchObject({
      status: 2,
      messages: { "s.json:2:11": expect.stringContaining("--offline") },
    });
    expect(requests).toEqual([]);
    expect(await report("validate -s s.json a.json b.json")).toMatchObject(onlySecondFails);
  });

  test("never leads to a file", async () => {
    const { folder, report } = project({ ...data, "t.json": text, "s.json": { $ref: "urn:example:s" } });
    const { origin } = await serve({
      "/s": { $id: "urn:example:s", $ref: pathToFileURL(join(folder, "t.json")).href },
    });
    for (const args of [`-s ${origin}/s`, `-s s.json -r ${origin}/s`]) {
      const { status, problems } = await report(`validate ${args} a.json`);
      expect(status).toBe(2);
      expect(problems[0].message).toContain("nothing from the web may lead to a file");
    }
  });

  test("gets each header only at the origin that it is meant for", async () => {
    const other = await serve({ "/a": {}, "/b": text });
    const own = await serve({
      "/s": { allOf: [{ $ref: `${other.origin}/a` }, { $ref: "moved" }] },
      "/moved": redirectTo(`${other.origin}/b`),
    });
    const headers = ["-H", "Authorization: Bearer one", "--header", `${other.origin} X-Key: two`];
    const result = await project(data).report([
      "validate",
      "-s",
      `${own.origin}/s`,
      ...headers,
      "a.json",
      "b.json",
    ]);
    expect(result).toMatchObject(onlySecondFails);
    const seen = ({ requests }) => requests.map(({ headers: sent }) => [sent.authorization, sent["x-key"]]);
    expect(seen(own)).toEqual(Array.from({ length: 2 }, () => ["Bearer one", undefined]));
    expect(seen(other)).toEqual(Array.from({ length: 2 }, () => [undefined, "two"]));
  });

  test("gets no header whose origin only a file would choose", async () => {
    const { origin, requests } = await serve({ "/s": {} });
    const { run } = project({ "a.json": { $schema: `${origin}/s` } });
    const { status, stderr } = await run(["validate", "a.json", "-H", "Authorization: secret"]);
    expect({ status, requests }).toEqual({ status: 2, requests: [] });
    expect(stderr).toContain("which origin");
    expect(stderr).not.toContain("secret");
  });
});
