import { describe, expect, test } from "vitest";
import { project } from "../fixtures/command.ts";

const api = (openapi, rest) => ({ openapi, info: { title: "t", version: "1" }, paths: {}, ...rest });
const to = (name, kind = "schemas") => ({ $ref: `#/components/${kind}/${name}` });
const many = (count, make) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`S${n}`, make(n)]));
const integer = { type: "integer" };

/** Each note, as its file and the pointer to the value. */
async function notesOf(files, line = "check api.json --strict") {
  const { status, problems } = await project(files).report(line);
  expect({ status, others: problems.filter(({ kind }) => kind !== "note") }).toEqual({
    status: 0,
    others: [],
  });
  return problems.map(({ file, instanceLocation }) => `${file}#${instanceLocation}`);
}

describe.concurrent("check finds every fault", () => {
  test("where all the schemas lead to each other", async () => {
    const flaws = [{ pattern: "(" }, { minimum: "one" }, { $ref: "#/gone" }, { $ref: "gone.json" }, {}];
    const schemas = many(200, (n) => ({ items: to(`S${(n + 1) % 200}`), ...flaws[n % 5] }));
    const { status, problems } = await project({
      "api.json": api("3.1.0", { components: { schemas } }),
    }).report("check api.json");
    const count = (pattern) => problems.filter(({ message }) => pattern.test(message)).length;
    expect([/pattern/, /Expected a number/, /leads nowhere/, /gone\.json/, /./].map(count)).toEqual([
      40, 40, 40, 40, 160,
    ]);
    expect(status).toBe(2);
  });

  test("and only warns of those in definitions that nothing uses", async () => {
    const { status, problems, places } = await project({
      "s.yaml": "$defs:\n  a: {pattern: (}\n  b: {pattern: '['}\ntpye: 1\ntype: string\ndefault: 1",
    }).report("check s.yaml");
    expect(places.map((place, index) => `${place} ${problems[index].kind}`)).toEqual([
      "s.yaml:2:7 warning",
      "s.yaml:3:7 warning",
      "s.yaml:4:1 warning",
      "s.yaml:6:10 note",
    ]);
    expect(status).toBe(0);
  });

  test("and warns of each endless cycle, whose examples get no verdict", async () => {
    const loop = (n) => ({ allOf: [{ $ref: `#/$defs/S${n}` }], default: 1 });
    const { status, problems } = await project({ "s.json": { $defs: many(2, loop) } }).report("check s.json");
    expect(problems.map(({ message }) => message)).toEqual(
      Array(2).fill(expect.stringContaining("never end")),
    );
    expect(status).toBe(0);
  });
});

describe.concurrent("a warning that repeats", () => {
  const { run, report } = project({
    "s.json": JSON.stringify({ $defs: many(50, () => ({ title: "😀", odd: 1 })), other: 1 }),
  });

  test("is shown three times in text, and then counted", async () => {
    const { stdout } = await run("check s.json");
    expect(stdout.match(/^s\.json:1:\d+: warning: Unknown keyword "odd"/gm)).toHaveLength(3);
    expect(stdout).toMatch(
      /"other".*^s\.json: warning: 47 more of this: Unknown keyword "odd".*51 warnings\n$/ms,
    );
    expect(stdout.length).toBeLessThan(1500);
  });

  test("is kept in the other outputs, each at its column", async () => {
    expect((await report("check s.json")).places.slice(0, 2)).toEqual(["s.json:1:29", "s.json:1:56"]);
    for (const output of ["json", "sarif", "github"])
      expect((await run(`check s.json --output ${output}`)).stdout.match(/keyword \\?"odd/g)).toHaveLength(
        50,
      );
  });

  test("is counted as a note is, and an error never", async () => {
    const { run: runOther } = project({
      "n.json": { $defs: many(5, () => ({ type: "string", default: 1 })) },
      "e.json": { $defs: many(5, () => ({ minimum: "one" })) },
    });
    expect((await runOther("check n.json")).stdout).toContain(
      "n.json: note: 2 more of this: In this default:",
    );
    expect((await runOther("check e.json")).stdout.match(/Expected a number/g)).toHaveLength(5);
  });
});

test("a format of OpenAPI's registry gets no warning in an OpenAPI document, and asserts no more than before", async () => {
  const schemas = {
    A: { type: "string", format: "uri-template" },
    B: { type: "string", format: "uri-templat" },
  };
  const { report, run } = project({
    "api.json": api("3.0.3", { components: { schemas } }),
    "s.json": { format: "uint8" },
    "bad.json": '"{"',
  });
  expect((await report("check api.json s.json")).problems.map(({ message }) => message)).toEqual([
    expect.stringMatching(/"uri-templat" is unknown.*Did you mean "uri-template"/),
    expect.stringContaining('"uint8" is unknown'),
  ]);
  expect((await run("validate -s api.json#/components/schemas/A bad.json")).status).toBe(0);
});

describe.concurrent("check puts a note", () => {
  test("at the wrong value in a schema's default and examples, used or not", async () => {
    const { status, messages } = await project({
      "s.yaml": [
        "properties:",
        "  port: {type: integer, default: eighty}",
        "  size: {$ref: other.yaml, examples: [1, -1]}",
        "  default: {enum: [{default: 1}]}",
        "examples: [{port: 80}, {port: true}]",
        "$defs: {day: {format: date, default: today}}",
      ].join("\n"),
      "other.yaml": "minimum: 0\ndefault: -1",
    }).report("check s.yaml --strict");
    expect(messages).toEqual({
      "s.yaml:2:34": 'In this default: Expected an integer, but found the string "eighty".',
      "s.yaml:3:42": expect.stringMatching(/^In this example: .*-1/),
      "s.yaml:5:31": "In this example: Expected an integer, but found true.",
      "s.yaml:6:38": expect.stringContaining("date"),
    });
    expect(status).toBe(0);
  });

  test.each(["3.0.3", "3.1.0", "3.2.0"])(
    "at the examples of %s, through references and other files",
    async (version) => {
      const examples = {
        good: { value: 1 },
        bad: { value: "x" },
        far: to("far", "examples"),
        out: { externalValue: "x" },
      };
      const components = {
        schemas: { A: { ...integer, example: "x" } },
        examples: { far: { $ref: "parts.json#/example" } },
        parameters: {
          a: { name: "a", in: "query", schema: to("A"), example: "x" },
          b: { $ref: "parts.json#/parameter" },
        },
        headers: { h: { schema: integer, example: true } },
        responses: {
          r: { description: "", content: { "application/a+json; v=1": { schema: integer, examples } } },
        },
      };
      const parameter = {
        name: "b",
        in: "query",
        content: { "application/json": { schema: { ...integer, default: "x" }, example: [] } },
      };
      expect(
        await notesOf({
          "api.json": api(version, { components }),
          "parts.json": { example: { value: "x" }, parameter },
        }),
      ).toEqual([
        "api.json#/components/schemas/A/example",
        "api.json#/components/parameters/a/example",
        "api.json#/components/headers/h/example",
        "api.json#/components/responses/r/content/application~1a+json; v=1/examples/bad/value",
        "parts.json#/example/value",
        "parts.json#/parameter/content/application~1json/schema/default",
        "parts.json#/parameter/content/application~1json/example",
      ]);
    },
  );

  test("at no serialized string, but at 3.2's data", async () => {
    const schema = { type: "object" };
    const content = {
      "application/xml": {
        schema,
        examples: {
          a: { value: "<a/>" },
          b: { dataValue: "<a/>", serializedValue: "<a/>" },
          c: { value: 1 },
        },
      },
      "text/plain": { schema: integer, example: "1" },
      "text/plain; charset=utf-8": { schema: { type: "string", maxLength: 1 }, example: "ab" },
      "application/jsonl": {
        itemSchema: integer,
        examples: { a: { dataValue: [1, "x"] }, b: { value: "1\n2" } },
      },
      "application/json": to("m", "mediaTypes"),
    };
    const components = {
      parameters: { p: { name: "p", in: "query", schema: { type: "array" }, example: "a,b" } },
      requestBodies: { b: { content } },
      mediaTypes: { m: { schema, example: "{}" } },
    };
    const notes = await notesOf({ "api.json": api("3.2.0", { components }) });
    expect(notes.map((note) => note.replace(/.*\/(?:content|components)\//, ""))).toEqual([
      "application~1xml/examples/b/dataValue",
      "application~1xml/examples/c/value",
      "text~1plain; charset=utf-8/example",
      "application~1jsonl/examples/a/dataValue/1",
      "mediaTypes/m/example",
    ]);
  });

  test("at a missing readOnly property only in a response, and at a writeOnly one only in a request", async () => {
    const properties = { id: { readOnly: true }, key: { writeOnly: true } };
    const examples = { sent: { value: { key: 1 } }, got: { value: { id: 1 } } };
    const content = { "application/json": { schema: to("A"), examples } };
    const components = {
      schemas: { A: { properties, required: ["id", "key"], example: { key: 1 } } },
      requestBodies: { b: { content } },
      responses: { r: { description: "", content } },
    };
    expect(await notesOf({ "api.json": api("3.0.3", { components }) })).toEqual([
      expect.stringMatching(/requestBodies.*\/got\//),
      expect.stringMatching(/responses.*\/sent\//),
    ]);
  });

  test("that names the schema of an example which is written elsewhere", async () => {
    const { stdout } = await project({
      "api.yaml": [
        "openapi: 3.1.0",
        "info: {title: t, version: '1'}",
        "components:",
        "  headers: {h: {schema: {type: integer}, examples: {e: {$ref: '#/components/examples/e'}}}}",
        "  examples: {e: {value: x}}",
      ].join("\n"),
    }).run("check api.yaml");
    expect(stdout).toMatch(/^api\.yaml:5:25: note: .*Its schema is at api\.yaml:4:25\./s);
  });

  test("at each of many, as explain words it for that schema alone", async () => {
    const $defs = many(300, (n) => ({
      maximum: n,
      items: { $ref: `#/$defs/S${(n + 1) % 300}` },
      default: [n + 2],
    }));
    const { problems } = await project({ "s.json": { $defs } }).report("check s.json");
    expect(problems.map(({ instanceLocation }) => instanceLocation)).toEqual(
      Object.keys($defs).map((key) => `/$defs/${key}/default/0`),
    );
    expect(problems[7].message).toBe("In this default: Expected a number that is at most 8, but found 9.");
  });
});

test("check judges the numbers of defaults and examples as they are written", async () => {
  const schemas = `
    A: {type: integer, default: 9007199254740993.5}
    B: {multipleOf: 0.01, examples: [0.07, 1234567890123456.789]}
    C: {exclusiveMaximum: 1e16, default: 9999999999999999.99}
    D: {items: {minimum: 0.10000000000000000001}, example: [0.1, 1]}`;
  const text = `openapi: 3.1.0\ninfo: {title: t, version: "1"}\ncomponents:\n  schemas:${schemas}`;
  expect(await notesOf({ "api.yaml": text }, "check api.yaml")).toEqual(
    ["A/default", "B/examples/1", "D/example/0"].map((place) => `api.yaml#/components/schemas/${place}`),
  );
});
