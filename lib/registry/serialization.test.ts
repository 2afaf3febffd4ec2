import { readFileSync } from "node:fs";
import { compile, createRegistry, restoreValidator } from "jsonverdict";
import { linearRegex } from "jsonverdict/linear-regex";
import "jsonverdict/openapi-3-0";
import { expect, test } from "vitest";

const again = (validator) => restoreValidator(validator.serialize());

test("the text holds every document that the schema reaches, and no other", async () => {
  const served = {
    "https://a.example/root": { items: { $ref: "item" } },
    "https://a.example/item": { type: "integer" },
  };
  const registry = createRegistry({ retrieve: (uri) => served[uri] });
  registry.registerSchema({ title: "unrelated" }, "https://a.example/other");
  const text = (await registry.validate("https://a.example/root")).serialize();
  expect(text).not.toContain("unrelated");
  expect([[1], ["1"]].map(createRegistry({ retrieve: false }).restoreValidator(text).is)).toEqual([
    true,
    false,
  ]);
});

test("what the restoring registry holds changes nothing", () => {
  const [first, second] = [
    createRegistry(),
    createRegistry({ assertFormats: true, defaultDialect: "http://json-schema.org/draft-04/schema" }),
  ];
  first.registerSchema({ const: "a", format: "email", never: true }, "https://a.example/s");
  second.registerSchema(false, "https://a.example/s");
  second.addKeyword("never", { validate: () => false });
  expect(
    ["a", "b"].map(second.restoreValidator(first.compile({ $ref: "https://a.example/s" }).serialize()).is),
  ).toEqual([true, false]);
});

test("options are kept, and a restored validator serializes to the same text", () => {
  const registry = createRegistry({
    assertFormats: true,
    engine: "generated",
    limits: { maxErrors: 1, depth: Infinity },
  });
  const original = registry.compile({ items: { format: "date" } });
  expect(again(original).engine).toBe("generated");
  expect(again(original)(["x", "y"], "BASIC")).toMatchObject({
    truncated: true,
    errors: [{ instanceLocation: "/0" }],
  });
  expect(again(original).serialize()).toBe(original.serialize());
  expect(createRegistry({ engine: "interpreter" }).restoreValidator(original.serialize()).engine).toBe(
    "interpreter",
  );
});

test("values that JSON cannot spell survive", () => {
  const values = [2n ** 70n + 1n, "\0b1", JSON.parse('{"__proto__":1}')];
  expect([...values, 1n, 2 ** 70, {}].map(again(compile({ enum: values })).is)).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test("a schema inside an OpenAPI document keeps its dialect, and lends it", () => {
  const registry = createRegistry();
  registry.registerSchema({ type: "string", nullable: true }, "https://a.example/name");
  registry.registerSchema(
    { openapi: "3.0.4", components: { schemas: { Name: { $ref: "name" } } } },
    "https://a.example/api",
  );
  expect([null, 1].map(again(registry.compile("https://a.example/api#/components/schemas/Name")).is)).toEqual(
    [true, false],
  );
});

test.each([
  ["addKeyword", (registry) => registry.addKeyword("odd", { validate: (value) => value === "a" })],
  ["addFormat", (registry) => registry.addFormat("odd", /^a$/)],
  ['"regex"', (registry) => registry.configure({ regex: (source) => linearRegex(`${source}a`) })],
])("a function cannot be stored, so the restoring registry needs %s", (advice, extend) => {
  const [first, second] = [createRegistry({ assertFormats: true }), createRegistry()];
  extend(first);
  const text = first.compile({ odd: true, format: "odd", pattern: "^" }).serialize();
  expect(() => second.restoreValidator(text)).toThrow(advice);
  extend(second);
  expect(["a", "b"].map(second.restoreValidator(text).is)).toEqual([true, false]);
});

test("a vocabulary that was in use is needed, even if its meta-schema calls it optional", () => {
  const registry = createRegistry();
  registry.addVocabulary("https://a.example/vocab", { never: { validate: () => false } });
  const $schema = registry.registerSchema({
    $id: "https://a.example/meta",
    $vocabulary: { "https://a.example/vocab": false },
  });
  const text = registry.compile({ $schema, never: true }).serialize();
  expect(() => restoreValidator(text)).toThrow("addVocabulary");
  expect(registry.restoreValidator(text).is(1)).toBe(false);
});

const text = compile({ maximum: 10 }).serialize();

test.each([
  ["cut short", text.slice(0, -9), /damaged/],
  ["edited", text.replace('"maximum":10', '"maximum":90'), /damaged/],
  ["a schema", '{"type":"string"}', /did not come from serialize/],
  ["null", "null", /did not come from serialize/],
  ["newer", text.replace('"jsonverdict":1', '"jsonverdict":5'), /version 5.*Upgrade/],
])("text that is %s is refused", (_, damaged, message) => {
  expect(() => restoreValidator(damaged)).toThrow(message);
});

test("reformatting the text does no damage", () => {
  expect([10, 11].map(restoreValidator(`\uFEFF${JSON.stringify(JSON.parse(text), null, 2)}\r\n`).is)).toEqual(
    [true, false],
  );
});

// This file was written by a release and must never be regenerated: users have text like it.
test("format version 1 still opens", () => {
  const validator = restoreValidator(readFileSync("lib/registry/fixtures/version-1.json", "utf8"));
  const samples = [{ day: "2031-02-28", count: 2n ** 70n }, { day: "2031-02-29" }, { count: 2n ** 70n + 1n }];
  expect(samples.map(validator.is)).toEqual([true, false, false]);
});

// The same holds for this one.
test("format version 2 still opens", () => {
  const validator = restoreValidator(readFileSync("lib/registry/fixtures/version-2.json", "utf8"));
  const samples = [{ data: null }, { data: "%" }, { data: "", id: 1 }, { data: "", day: "2031-02-29" }, {}];
  expect(samples.map(validator.is)).toEqual([true, true, false, false, false]);
});

// And for this one.
test("format version 3 still opens", () => {
  const validator = restoreValidator(readFileSync("lib/registry/fixtures/version-3.json", "utf8"));
  const samples = [
    { password: "a", confirmation: "a" },
    { password: "a", confirmation: "b" },
  ];
  expect(samples.map(validator.is)).toEqual([true, false]);
  const rows = Array.from({ length: 1000 }, () => 0.5);
  expect(() => validator.is({ step: 0.25, rows })).toThrow("contextualWork");
});

// And for this one.
test("format version 4 still opens", () => {
  const validator = restoreValidator(readFileSync("lib/registry/fixtures/version-4.json", "utf8"));
  expect([{ owner: null }, { owner: "a" }, { name: null }].map(validator.is)).toEqual([true, false, false]);
});

test("a registry with $data restores a constant that looks like a reference as a constant", () => {
  const constant = { $data: "/a" };
  const stored = compile({ const: constant }).serialize();
  expect(createRegistry({ $data: true }).restoreValidator(stored).is(constant)).toBe(true);
});

test("the options of version 2 are not taken from the registry that restores", () => {
  const stored = compile({ type: "string", nullable: true }).serialize();
  expect(createRegistry({ lenient: true }).restoreValidator(stored).is(null)).toBe(false);
});
