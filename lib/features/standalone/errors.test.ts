import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import fc from "fast-check";
import { compile, createRegistry } from "jsonverdict";
import { toModule } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { runs } from "../../../test-suite/arbitraries.ts";
import { evaluated } from "./fixtures/evaluated.ts";

const errorsOf = (validator, options = {}) =>
  evaluated(toModule(validator, { errors: true, ...options })).errors;

const hasReporter = (schema) => toModule(compile(schema), { errors: true }).includes("VERBOSE");

/** What a page ships that imports these names. */
function shippedBytes(source, names) {
  const { outputFiles } = buildSync({
    stdin: { contents: `${source.replace(/^export /gm, "")}export { ${names} };` },
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles[0].contents).length;
}

const user = {
  $id: "https://example.com/schemas/user.json",
  type: "object",
  properties: {
    name: { type: "string", minLength: 2, maxLength: 40, pattern: "^\\p{Lu}" },
    age: { type: "integer", minimum: 0, maximum: 150 },
    role: { enum: ["admin", "member"] },
  },
  required: ["name", "age"],
  additionalProperties: false,
};

test("`errors` gives BASIC's errors, and none for a valid instance", () => {
  const validator = compile(user);
  const instance = { name: "a", role: "guest", "a/b": 1 };
  for (const errors of [errorsOf(validator), errorsOf(validator, { output: true })]) {
    expect(errors({ name: "Ada", age: 36 })).toEqual([]);
    expect(errors(instance)).toHaveLength(5);
    expect(errors(instance)).toStrictEqual(validator(instance, "BASIC").errors);
  }
});

test("an object of three constrained properties takes less than 3 kB, and imports nothing", () => {
  const source = toModule(compile(user), { errors: true });
  expect(source).not.toMatch(/\bimport\b/);
  expect(shippedBytes(source, "is, errors")).toBeLessThan(3000);
});

test.each([
  user,
  { ...user, propertyNames: { maxLength: 9 } },
  { ...user, items: { type: "string", $ref: "#/items" } },
])("a bundler can drop `errors`: %#", (schema) => {
  const [withErrors, without] = [true, false].map((errors) =>
    shippedBytes(toModule(compile(schema), { errors }), "is"),
  );
  expect(withErrors).toBeLessThan(without + 20);
});

test.each([
  { dependentRequired: { name: ["age"] } },
  { dependentSchemas: { name: { required: ["role"] } } },
  { propertyNames: { maxLength: 9 } },
  { patternProperties: { "^x-": { type: "string" } } },
  { contains: { const: 1 }, minContains: 2, maxContains: 3 },
  { uniqueItems: true },
  { anyOf: [{ properties: { id: true } }, { required: ["id"] }], unevaluatedProperties: false },
  { prefixItems: [true], unevaluatedItems: false },
])("with %j beside them, it takes less than 4.5 kB", (more) => {
  expect(shippedBytes(toModule(compile({ ...user, ...more }), { errors: true }), "is, errors")).toBeLessThan(
    4500,
  );
});

describe("the reporter", () => {
  test.each([
    ["unions", { oneOf: [{ minimum: 1 }, { anyOf: [{ const: 0 }, { not: { type: "null" } }] }] }],
    ["lists", { prefixItems: [true], items: { type: "string" }, uniqueItems: true, maxItems: 3 }],
    ["recursion", { properties: { next: { $ref: "#" } }, if: { required: ["a"] }, then: false }],
  ])("is left out for %s", (_, schema) => {
    expect(hasReporter(schema)).toBe(false);
  });

  test.each([["an endless cycle", { items: { type: "string", $ref: "#/items" } }]])(
    "comes along for %s",
    (_, schema) => {
      expect(hasReporter(schema)).toBe(true);
    },
  );

  test("comes without the annotations", () => {
    expect(
      toModule(compile({ description: "Wordy", type: "string", $ref: "#" }), { errors: true }),
    ).not.toContain("Wordy");
  });
});

test("a broken limit on size spares the checks that it does in the library", () => {
  const part = fc.record(
    {
      maxLength: fc.nat(4),
      pattern: fc.constant("^b"),
      minLength: fc.constant(9),
      not: fc.constant({ pattern: "a" }),
    },
    { requiredKeys: [] },
  );
  const around = (inner) =>
    fc
      .tuple(part, fc.array(inner, { minLength: 1, maxLength: 2 }))
      .map(([own, allOf]) => ({ ...own, allOf }));
  fc.assert(
    fc.property(around(around(fc.oneof(part, fc.constant(false)))), (schema) => {
      const validator = compile(schema);
      const samples = ["", "a", "aa", "aaa", "aaaaa", 1];
      expect(hasReporter(schema)).toBe(false);
      expect(samples.map(errorsOf(validator))).toEqual(
        samples.map((each) => validator(each, "BASIC").errors ?? []),
      );
    }),
    runs(100),
  );
});

test("the limits come along", () => {
  const schema = { type: "array", items: { $ref: "#" } };
  const validator = createRegistry({ limits: { maxErrors: 2, depth: 100 } }).compile(schema);
  const errors = errorsOf(validator);
  const nested = (levels) => JSON.parse(`${"[".repeat(levels)}1${"]".repeat(levels)}`);
  for (const instance of [[1, 2, 3], nested(90)])
    expect(errors(instance)).toEqual(validator(instance, "BASIC").errors);
  expect(() => errors([1, nested(101)])).toThrow(/limits\.depth is 100/);
});
