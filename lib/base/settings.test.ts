import * as everything from "jsonverdict";
import * as draft04 from "jsonverdict/draft-04";
import { expect, onTestFinished, test } from "vitest";
import { DIALECTS, expectVerdicts } from "../../test-suite/every-way.ts";

const { createRegistry } = everything;

test.each([
  [{ assertFormat: true }, 'Unknown option "assertFormat". Did you mean "assertFormats"?'],
  [{ allErrors: true }, 'Unknown option "allErrors". Use defaultDialect, '],
  [{ limits: { dept: 1 } }, 'Did you mean "depth"?'],
  [{ limits: { depth: NaN } }, '"depth" must be a number'],
  [{ strict: "log" }, '"strict" must be of type boolean'],
  [{ engine: "fast" }, "auto, interpreter, generated"],
  [{ metaSchemaOutputFormat: "basic" }, "FLAG, BASIC, DETAILED, VERBOSE"],
  [{ allow: "*" }, '"allow" must be an array'],
])("%j is refused, and nothing beside it takes effect", (options, message) => {
  const registry = createRegistry();
  expect(() => createRegistry(options)).toThrow(TypeError);
  expect(() => registry.configure({ assertFormats: true, ...options })).toThrow(message);
  expect(registry.getShouldValidateFormat()).toBe(false);
});

test.each([
  ["ShouldValidateFormat", "assertFormats", false, true],
  ["ShouldValidateSchema", "validateSchemas", true, false],
  ["MetaSchemaOutputFormat", "metaSchemaOutputFormat", "BASIC", "VERBOSE"],
])("get%s and its setter stand for %s, which undefined resets", (name, option, byDefault, other) => {
  const { [`get${name}`]: get, [`set${name}`]: set, configure } = createRegistry();
  expect(get()).toBe(byDefault);
  set(other);
  configure({ strict: true });
  expect(get()).toBe(other);
  configure({ [option]: undefined });
  expect(get()).toBe(byDefault);
});

test("defaultDialect reaches schemas that were registered before it was set", () => {
  const registry = createRegistry();
  registry.registerSchema({ const: 1 }, "urn:example:a");
  expect(registry.compile("urn:example:a").is(2)).toBe(false);
  registry.configure({ defaultDialect: `${DIALECTS["draft-04"]}#` });
  expect(registry.compile("urn:example:a").is(2)).toBe(true);
});

test("regex runs every pattern", () => {
  const regex = (source) => new RegExp(source, "i");
  const schema = { patternProperties: { "^a$": { pattern: "^b$" } }, additionalProperties: false };
  expect(createRegistry().compile(schema).is({ A: "B" })).toBe(false);
  expectVerdicts(schema, [{ A: "B" }], [{ A: "C" }, { C: "B" }], { regex });
});

test("registries share no schemas, options or extensions", () => {
  const own = createRegistry({ assertFormats: true });
  own.registerSchema(true, "urn:example:a");
  own.addKeyword("never", { validate: () => false });
  for (const other of [everything, createRegistry()]) {
    expect(other.hasSchema("urn:example:a")).toBe(false);
    expect(other.compile({ never: true, format: "email" }).is("x")).toBe(true);
  }
});

test("entry points share the default registry, and a schema keeps the dialect of the one that registered it", () => {
  const uri = draft04.registerSchema({ const: 1 }, "urn:example:old");
  onTestFinished(() => everything.unregisterSchema(uri));
  expect([everything.compile(uri).is(2), everything.compile({ const: 1 }).is(2)]).toEqual([true, false]);
  expect(createRegistry().hasSchema(uri)).toBe(false);
});

test("the output formats are their own names", () => {
  for (const name of ["FLAG", "BASIC", "DETAILED", "VERBOSE"]) expect({ ...everything }[name]).toBe(name);
});
