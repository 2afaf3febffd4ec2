import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { compile, createRegistry } from "jsonverdict";
import { linearRegex } from "jsonverdict/linear-regex";
import { toDeclaration, toModule } from "jsonverdict/standalone";
import { afterAll, expect, test } from "vitest";

const folder = mkdtempSync(join(tmpdir(), "jsonverdict-standalone-"));
mkdirSync(join(folder, "node_modules"));
symlinkSync(resolve("."), join(folder, "node_modules/jsonverdict"), "junction");
afterAll(() => rmSync(folder, { recursive: true }));

/** Evaluates an expression about the module's exports, in a process where `eval` is forbidden. */
function evaluate(source, expression) {
  writeFileSync(join(folder, "module.mjs"), source);
  const script = `import * as m from "./module.mjs";
    const thrown = (work) => { try { work() } catch (error) { return error.name + ": " + error.message } };
    console.log(JSON.stringify(${expression}));`;
  const flags = ["--disallow-code-generation-from-strings", "--input-type=module", "-e", script];
  const { stdout, stderr } = spawnSync(process.execPath, flags, { cwd: folder, encoding: "utf8" });
  expect(stderr).toBe("");
  return JSON.parse(stdout);
}

const user = {
  type: "object",
  properties: {
    id: { type: "integer", minimum: 1 },
    name: { type: "string", minLength: 2, maxLength: 40, pattern: "^\\p{Lu}" },
    role: { enum: ["admin", "member"] },
    tags: { type: "array", items: { type: "string" }, maxItems: 8 },
  },
  required: ["id", "name"],
  additionalProperties: false,
};

test("a small schema gives a small module that exports only `is`, and imports nothing", () => {
  const source = toModule(compile(user));
  expect(source).not.toMatch(/\bimport\b/);
  expect(gzipSync(source).length).toBeLessThan(1500);
  expect(
    evaluate(source, '[Object.keys(m), m.is({ id: 1, name: "Éa" }), m.is({ id: 1, name: "éa" })]'),
  ).toEqual([["is"], true, false]);
});

test("with `output` it gives the library's output, and still imports nothing", () => {
  const validator = compile(user);
  const source = toModule(validator, { output: true });
  expect(source).not.toMatch(/^import\b/m);
  const formats = ["FLAG", "BASIC", "DETAILED", "VERBOSE"];
  expect(
    evaluate(source, `${JSON.stringify(formats)}.map((format) => m.validate({ id: 0, x: 1 }, format))`),
  ).toEqual(formats.map((format) => validator({ id: 0, x: 1 }, format)));
});

test.each([
  ["date", "jsonverdict/formats-lite", "2031-02-28", "2031-02-29"],
  ["idn-hostname", "jsonverdict/formats", "bücher.example", "-bücher.example"],
  ["hostname", "jsonverdict/formats", "xn--bcher-kva.example", "xn--X"],
])("the format %s is imported from %s", (format, entryPoint, good, bad) => {
  const source = toModule(createRegistry({ assertFormats: true }).compile({ format }));
  expect(source.match(/from"(.*?)"/g)).toEqual([`from"${entryPoint}"`]);
  expect(evaluate(source, `${JSON.stringify([good, bad, 1])}.map(m.is)`)).toEqual([true, false, true]);
});

test("custom keywords and formats come from the module that `extensions` names", () => {
  const registry = createRegistry({ assertFormats: true });
  registry.addFormat("shout", /^[A-Z]+$/g);
  registry.addKeyword("first", {
    type: "array",
    subschemas: "value",
    validate: (_, __, { apply }) => apply({ to: 0 }),
  });
  const validator = registry.compile({ first: { format: "shout" }, unevaluatedItems: false });
  expect(() => toModule(validator)).toThrow(/custom (keyword "first"|format "shout").*"extensions"/);

  writeFileSync(
    join(folder, "own.mjs"),
    `export const formats = { shout: /^[A-Z]+$/g };
     export const keywords = { first: { validate: (_, __, { apply }) => apply({ to: 0 }) } };`,
  );
  const source = toModule(validator, { extensions: "./own.mjs", output: true });
  expect(evaluate(source, '[["A"], ["A"], ["a"], ["A", "B"]].map(m.is)')).toEqual([true, true, false, false]);
  expect(evaluate(source, 'm.validate(["a"], "BASIC")')).toEqual(validator(["a"], "BASIC"));
});

test("linear-time patterns stay linear", () => {
  const source = toModule(createRegistry({ regex: linearRegex }).compile({ pattern: "^(a+)+$" }));
  expect(evaluate(source, '[m.is("aaa"), m.is("a".repeat(5000) + "!")]')).toEqual([true, false]);
});

test("the limits and the check for cycles come along", () => {
  const registry = createRegistry({ limits: { depth: 50 } });
  const source = toModule(registry.compile({ items: { $ref: "#" }, if: { const: 1 }, then: { $ref: "#" } }));
  const [deep, endless, after] = evaluate(
    source,
    '[thrown(() => m.is(JSON.parse("[".repeat(60) + "]".repeat(60)))), thrown(() => m.is(1)), m.is([[2]])]',
  );
  expect(deep).toMatch(/^LimitError: .*limits\.depth is 50/);
  expect(endless).toMatch(/^InvalidSchemaError: .*cycle.*#\/then/);
  expect(after).toBe(true);
});

test.each(['"', "'", "`${x}`", "\n", "*/", "</script>", "<!--", "\u2028", "\\", "__proto__", "\ud800"])(
  "%j stays text",
  (text) => {
    const validator = createRegistry({ validateSchemas: false }).compile({
      $id: `https://text.example/${text}`,
      title: text,
      [text]: { [text]: text },
      properties: {
        [text]: {
          enum: [text, { [text]: 1 }],
          pattern: text.replace(/[^\w\s<>!\ud800]/g, (sign) => `[\\${sign}]`),
        },
      },
      required: [text],
    });
    const source = toModule(validator, { output: true });
    expect(source).not.toMatch(/<\/script|<!--|\u2028/);
    const samples = JSON.stringify([{ [text]: text }, { [text]: { [text]: 1 } }, { [text]: {} }, {}]);
    expect(evaluate(source, `JSON.parse(${JSON.stringify(samples)}).map(m.is)`)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  },
);

test("the declaration file describes the module", () => {
  writeFileSync(join(folder, "typed.d.mts"), toDeclaration({ output: true }));
  writeFileSync(
    join(folder, "use.mts"),
    `import { is, validate } from "./typed.mjs";
     const value: unknown = 1;
     if (is<number>(value)) value.toFixed();
     validate(value, "BASIC").errors?.map(({ instanceLocation }) => instanceLocation.length);
     // @ts-expect-error
     validate(value, "basic");`,
  );
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "use.mts"];
  expect(
    spawnSync(process.execPath, [resolve("node_modules/typescript/bin/tsc"), ...flags], {
      cwd: folder,
      encoding: "utf8",
    }),
  ).toMatchObject({ stdout: "", status: 0 });
});

// This file was written by a release and must never be regenerated: users have modules like it.
test("a module of format version 1 still runs", () => {
  const source = readFileSync("lib/features/standalone/fixtures/version-1.mjs", "utf8");
  const good = { day: "2031-02-28", host: "bücher.example", code: "aaa", parts: [{}] };
  const samples = [good, { day: "2031-02-29" }, { host: "-" }, { code: "ab" }, { parts: [{ day: "" }] }];
  expect(evaluate(source, `${JSON.stringify(samples)}.map(m.is)`)).toEqual([
    true,
    false,
    false,
    false,
    false,
  ]);
});
