import addFormats from "ajv-formats";
import Ajv from "jsonverdict/ajv";
import { describe, expect, test } from "vitest";
import { integer, nil, object, onBoth, run, string } from "./fixtures/both.ts";

const $ref = (name) => ({ $ref: `#/definitions/${name}` });

const tagged = object(
  { z: string },
  {
    discriminator: { propertyName: "kind" },
    required: ["kind"],
    oneOf: [{ properties: { kind: { const: "a" }, x: string } }, $ref("b")],
    definitions: { b: { properties: { kind: { enum: ["b", "c"] }, y: string } } },
  },
);

const CASES = [
  ["type, before the rest", { type: "string", enum: ["a"] }, 1],
  ["type, with the keywords of its type", { type: "string", const: "a", minLength: 2 }, 1],
  ["type, first if it is coerced to", { ...string, enum: ["a"], minLength: 2 }, {}, { coerceTypes: true }],
  ["type, between the groups", { type: "array", minItems: 1, required: ["a"], enum: [1] }, {}],
  [
    "types and nullable",
    object({ a: { ...string, nullable: true }, b: { type: ["string", "null"] } }),
    { a: 1, b: 1 },
  ],
  ["bounds", { multipleOf: 2, exclusiveMinimum: 5, exclusiveMaximum: 1, minimum: 5, maximum: 1 }, 3],
  ["draft-04's bounds", { minimum: 5, exclusiveMinimum: true, maximum: 1 }, 3, {}, "04"],
  ["strings", { format: "email", pattern: '^a"', minLength: 5, maxLength: 1 }, "bb"],
  ["a format for numbers", { format: "int32" }, 2 ** 40],
  [
    "the limits of a format",
    { format: "date", formatMinimum: "2020-01-01", formatExclusiveMaximum: "2000-01-01" },
    "2010-01-01",
  ],
  [
    "arrays",
    { uniqueItems: true, contains: nil, items: [string], additionalItems: false, minItems: 9, maxItems: 1 },
    [1, 2, 1, 2, 1],
  ],
  [
    "duplicates among scalars of a stated type",
    { items: integer, uniqueItems: true },
    [1, 2, 1, 2, 3, "a", "a"],
  ],
  ["items that are all refused", { items: false }, [1, 2]],
  ["items after a prefix", { prefixItems: [{}], items: false }, [1, 2, 3], {}, "2020"],
  ["unevaluated items", { prefixItems: [{}], unevaluatedItems: false }, [1, 2, 3], {}, "2020"],
  ["too few matches", { contains: nil, minContains: 2 }, [1, null, 2], {}, "2019"],
  ["too many matches", { contains: nil, maxContains: 1 }, [1, null, 2, null, 3], {}, "2019"],
  [
    "objects",
    {
      patternProperties: { "^c": string, "/": nil },
      properties: { "b b": false, a: string, d: true },
      dependencies: { a: { required: ["q"] }, "b b": ["m", "n", "a"], "c/": ["k"] },
      additionalProperties: false,
      propertyNames: { maxLength: 1, pattern: "z" },
      required: ["x", "y"],
      minProperties: 9,
      maxProperties: 0,
    },
    { a: 1, e: 1, "b b": 1, "c/": 1, c2: 1 },
  ],
  [
    "unevaluated members, which a failed allOf has evaluated",
    {
      unevaluatedProperties: false,
      dependentRequired: { a: ["b", "c"] },
      dependentSchemas: { a: false },
      allOf: [object({ z: string })],
      anyOf: [object({ y: string })],
      oneOf: [object({ u: true }), object({ v: true })],
    },
    { a: 1, z: 1, y: 1, u: 1, v: 1 },
    {},
    "2020",
  ],
  [
    "logic",
    {
      if: {},
      then: nil,
      allOf: [nil, string],
      oneOf: [nil, {}, string, {}, nil, {}],
      anyOf: [nil, false],
      not: {},
    },
    1,
  ],
  ["else", { if: string, else: { minimum: 3, multipleOf: 2 } }, 1],
  [
    "branches",
    {
      anyOf: [
        { dependencies: { a: ["b", "c"] } },
        { required: ["x", "b"] },
        { propertyNames: { maxLength: 0 } },
        { ...string, const: "a", enum: ["a"] },
        { if: true, then: false },
        object({ f: { contains: nil } }),
      ],
    },
    { a: 1, f: [2, 3] },
  ],
  [
    "references",
    object(
      {
        "a b/é%": $ref("a%20b"),
        list: $ref("list"),
        self: { $ref: "#" },
        none: $ref("none"),
        alias: $ref("alias"),
      },
      {
        maxProperties: 1,
        definitions: {
          "a b": string,
          alias: $ref("a%20b"),
          none: false,
          list: { ...string, items: $ref("none") },
        },
      },
    ),
    { "a b/é%": 1, list: 1, self: { x: 1, y: 1 }, none: 1, alias: 1 },
  ],
  [
    "then, behind a reference",
    { if: true, then: $ref("a"), definitions: { a: { ...nil, items: $ref("a") } } },
    1,
  ],
  [
    "another document",
    object({ a: { $ref: "o#/definitions/a" } }),
    { a: 1 },
    { schemas: { o: { definitions: { a: nil } } } },
  ],
  ["false", false, 1],
  ["verbose", object({ b: { enum: [1] }, c: false }, { required: ["a"] }), { b: 2, c: 1 }, { verbose: true }],
  ["no messages", string, 1, { messages: false }],
  ["the branch of a tag", tagged, { kind: "c", x: 1, y: 1, z: 1 }, { discriminator: true }],
  ["an unknown tag", tagged, { kind: "z" }, { discriminator: true }],
  ["a missing tag", tagged, {}, { discriminator: true }],
  ["no object for a tag", tagged, 1, { discriminator: true }],
  ["a rough multiple", { items: { multipleOf: 0.1 } }, [0.1 + 0.2, 0.35], { multipleOfPrecision: 8 }],
  [
    "a branch, once it has coerced",
    { anyOf: [{ ...integer, minimum: 5 }, { type: "object" }] },
    "3",
    { coerceTypes: true },
  ],
];

describe.each([true, false])("with allErrors %s, the errors are Ajv's for", (allErrors) => {
  test.each(CASES)("%s", (_, schema, data, ...[options, draft]) => {
    const { valid } = onBoth((Class) => {
      const ajv = addFormats(new Class({ strict: false, validateSchema: false, allErrors, ...options }));
      const validate = ajv.compile(schema);
      // The first call runs closures, and the last generated code.
      const results = Array.from({ length: 150 }, () => run(validate, data));
      expect(results.at(-1)).toStrictEqual(results[0]);
      return results[0];
    }, draft);
    expect(valid).toBe(false);
  });
});

test("errors are null at first and after a pass, and new after each failure", () => {
  const validate = new Ajv().compile(string);
  const lists = [undefined, 1, 2, "a"].map((data, index) => (index && validate(data), validate.errors));
  expect(lists.map((list) => list?.length ?? list)).toEqual([null, 1, 1, null]);
  expect(lists[1]).not.toBe(lists[2]);
});

test("an error holds the caller's own schema and data", () => {
  const schema = object({ a: { enum: [1] } });
  const data = { a: {} };
  const validate = new Ajv({ verbose: true }).compile(schema);
  validate(data);
  const [error] = validate.errors;
  expect(error.parentSchema).toBe(schema.properties.a);
  expect(error.params.allowedValues).toBe(schema.properties.a.enum);
  expect(error.data).toBe(data.a);
  error.params.allowedValues.push({});
  expect(validate(data)).toBe(false);
});

test("a validate function can be handed to an array's methods", () => {
  expect(
    ["a", 1, "b"].filter(new Ajv({ coerceTypes: true }).compile({ ...string, minLength: 1, pattern: "\\D" })),
  ).toEqual(["a", "b"]);
});

test("errors that double at each level are cut short", () => {
  const branch = { type: "array", items: { $ref: "#" } };
  const validate = new Ajv().compile({ anyOf: [branch, { ...branch, minItems: 1 }] });
  expect(validate(JSON.parse(`${"[".repeat(60)}1${"]".repeat(60)}`))).toBe(false);
  expect(validate.errors).toHaveLength(1000);
});

test("data that is deep but within the limit gets its verdict and its errors", () => {
  const ajv = new Ajv({ keywords: [{ keyword: "any", validate: () => true }] });
  const nested = (leaf) => JSON.parse(`${"[".repeat(990)}${leaf}${"]".repeat(990)}`);
  for (const more of [{}, { any: true }]) {
    const validate = ajv.compile({ type: "array", items: { $ref: "#" }, ...more });
    expect([validate(nested("")), validate(nested(1))]).toEqual([true, false]);
    expect(validate.errors[0].instancePath).toBe("/0".repeat(990));
  }
});

test("a verdict stands if only the search for its errors meets an endless cycle", () => {
  const validate = new Ajv({ allErrors: true }).compile({
    type: "string",
    anyOf: [{ $ref: "#" }, { const: "a" }],
  });
  expect([validate(1), validate.errors[0].keyword]).toEqual([false, "type"]);
});

test("cyclic data is refused", () => {
  const data = [];
  data.push(data);
  const ajv = new Ajv({ strict: false, keywords: [{ keyword: "any", validate: () => true }] });
  for (const more of [{}, { any: true }])
    expect(() => ajv.validate({ items: { $ref: "#" }, ...more }, data)).toThrow(/cyclic|call stack/);
});

test("a format that changes its mind still leaves an error", () => {
  let calls = 0;
  const validate = new Ajv({ formats: { fickle: () => calls++ > 0 } }).compile({
    ...string,
    format: "fickle",
  });
  expect([validate("a"), validate.errors.length]).toEqual([false, 1]);
});

describe("unlike in Ajv,", () => {
  test.each([
    [
      "a discriminator lets nothing pass that oneOf refuses",
      { ...tagged, type: ["object", "integer"] },
      1,
      { discriminator: true },
    ],
    ["strict: false alone does not make Infinity a number", { type: "number" }, Infinity],
    ["toString is not a property of every object", { required: ["toString"] }, {}],
  ])("%s", (_, schema, data, ...[options]) => {
    expect(new Ajv({ strict: false, ...options }).validate(schema, data)).toBe(false);
  });

  test("19.99 is a multiple of 0.01", () => {
    expect(new Ajv().validate({ type: "number", multipleOf: 0.01 }, 19.99)).toBe(true);
  });
});

test("with ownProperties, what an object inherits is not there", () => {
  const data = { inner: Object.create({ a: 1 }) };
  const verdicts = onBoth((Class) =>
    [true, false].flatMap((ownProperties) =>
      [{ required: ["a"] }, { additionalProperties: false }].map((inner) =>
        new Class({ ownProperties, strict: false }).validate(object({ inner }), data),
      ),
    ),
  );
  expect(verdicts).toEqual([false, true, true, false]);
});
