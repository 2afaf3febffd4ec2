import { createRegistry } from "jsonverdict";
import { sample } from "jsonverdict/sample";
import { describe, expect, test } from "vitest";

const compiled = (schema, options = {}) =>
  createRegistry({ assertFormats: true, ...options }).compile(schema);
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const array = (rest) => ({ type: "array", ...rest });

function valueOf(schema, options = {}, settings = {}) {
  const validator = compiled(schema, settings);
  const { value, ...rest } = sample(validator, options);
  expect(rest).toEqual({ found: true });
  expect(validator.is(value)).toBe(true);
  return value;
}

const valuesOf = (schema, options) => range(20, (seed) => valueOf(schema, { seed, ...options }));
const countOf = (values) => new Set(values.map((value) => JSON.stringify(value))).size;

test.each(
  Object.entries({
    "a narrow range of multiples": { type: "number", multipleOf: 0.07, exclusiveMinimum: 1, maximum: 1.05 },
    "a password": {
      type: "string",
      pattern: "^(?=.*[a-z])(?=.*[A-Z])(?=.*\\d)(?=.*[@$!])[A-Za-z\\d@$!]{12,64}$",
    },
    "a length that several patterns share": {
      type: "string",
      allOf: [2, 3, 5, 7].map((count) => ({ pattern: `^(a{${count}})+$` })),
    },
    "a format with a pattern": { type: "string", format: "date", pattern: "-02-29$" },
    "many unique items": array({ uniqueItems: true, minItems: 2000, items: { type: "integer" } }),
    "unique objects": array({
      uniqueItems: true,
      minItems: 20,
      items: { type: "object", required: ["id"], maxProperties: 1 },
    }),
    "unique items that must make way for each other": array({
      uniqueItems: true,
      minItems: 3,
      prefixItems: [{ enum: [1, 2, 3] }, { enum: [1, 2] }, { const: 1 }],
    }),
    "items that each count for many": array({
      maxItems: 2,
      allOf: range(20, (index) => ({ contains: { type: "object", required: [`p${index}`] } })),
    }),
    "counts that overlap": array({
      maxItems: 150,
      items: { type: "integer" },
      allOf: [2, 3, 5].map((multipleOf) => ({
        contains: { multipleOf },
        minContains: 100,
        maxContains: 100,
      })),
    }),
    "every name that there is": { type: "object", minProperties: 26, propertyNames: { pattern: "^[a-z]$" } },
    "one member for two demands": {
      type: "object",
      maxProperties: 1,
      allOf: ["^a", "b$"].map((pattern) => ({ not: { patternProperties: { [pattern]: false } } })),
    },
    "sets of sets": {
      ...array({ uniqueItems: true, minItems: 4, items: { $ref: "#/$defs/set" } }),
      $defs: { set: array({ uniqueItems: true, items: { $ref: "#/$defs/set" } }) },
    },
    "a meta-schema": { $ref: "https://json-schema.org/draft/2020-12/schema" },
  }),
)("it finds %s", (_, schema) => {
  for (const fill of [false, true]) expect(valueOf(schema, { fill })).toBeDefined();
});

test.each(
  Object.entries({
    false: false,
    "no multiple in the range": {
      type: "number",
      multipleOf: 0.07,
      exclusiveMinimum: 1,
      exclusiveMaximum: 1.05,
    },
    "no string of that length": { type: "string", pattern: "^(ab)+$", minLength: 1001, maxLength: 1001 },
    "no date in that month": { type: "string", format: "date", pattern: "-02-30$" },
    "too few values for unique items": array({
      uniqueItems: true,
      minItems: 16,
      items: array({ maxItems: 3, items: { type: "boolean" } }),
    }),
    "counts of the wrong parity": array({
      items: { enum: [6, 10, 15] },
      allOf: [2, 3, 5].map((multipleOf) => ({ contains: { multipleOf }, minContains: 21, maxContains: 21 })),
    }),
    "too few names": { type: "object", minProperties: 27, propertyNames: { pattern: "^[a-z]$" } },
    "too little room for the demands": {
      type: "object",
      maxProperties: 11,
      allOf: range(12, (value) => ({ not: { additionalProperties: { not: { const: value } } } })),
    },
    "recursion with no end": { type: "object", required: ["next"], properties: { next: { $ref: "#" } } },
  }),
)("it proves that there is no instance: %s", (_, schema) => {
  expect(sample(compiled(schema))).toEqual({ found: false, reason: "unsatisfiable" });
});

test("an instance that would be huge is unknown, with its place", () => {
  const doubling = (index) => ({
    type: "object",
    required: ["a", "b"],
    additionalProperties: { $ref: `#/$defs/${index + 1}` },
  });
  const $defs = Object.fromEntries(range(61, (index) => [index, index === 60 || doubling(index)]));
  for (const schema of [
    { $ref: "#/$defs/0", $defs },
    array({ minItems: 1e12 }),
    { type: "string", minLength: 1e12 },
  ])
    expect(sample(compiled(schema))).toEqual({
      found: false,
      reason: "unknown",
      undecided: [{ location: expect.stringContaining("#"), reason: expect.stringContaining("too large") }],
    });
});

describe("seeds", () => {
  test.each([
    { type: "string" },
    { type: "integer" },
    { type: "number", exclusiveMinimum: 0, exclusiveMaximum: 1 },
    { type: "string", pattern: "^[A-Z]{3}-\\d{4}$" },
    { type: "string", format: "email" },
    array({ items: { type: "integer" } }),
    { type: "object", required: ["a"], properties: { a: { type: "string" } } },
  ])("one gives one value, and others give others: %j", (schema) => {
    expect(valuesOf(schema)).toEqual(valuesOf(schema));
    expect(countOf(valuesOf(schema))).toBeGreaterThan(15);
  });

  test("they reach every branch and every constant", () => {
    const branch = (kind) => ({ type: "object", required: [kind], properties: { [kind]: { const: 1 } } });
    expect(countOf(valuesOf({ oneOf: ["a", "b", "c"].map(branch) }))).toBe(3);
    expect(countOf(valuesOf({ enum: ["a", "b", 3] }))).toBe(3);
  });

  test("an earlier call does not change a later one", () => {
    const validator = compiled(array({ items: { type: "string" } }));
    const first = sample(validator, { seed: -5 });
    sample(validator, { fill: true });
    expect(sample(validator, { seed: -5 })).toEqual(first);
  });
});

describe("what a schema offers", () => {
  test("valid examples and defaults are taken at any depth, and invalid ones are not", () => {
    const schema = {
      type: "object",
      required: ["a", "b", "c"],
      examples: [{ a: "incomplete" }],
      properties: {
        a: { type: "string", examples: [1, "one"] },
        b: { $ref: "#/$defs/b" },
        c: { const: 3, default: 4 },
      },
      $defs: { b: { type: "integer", default: 2 } },
    };
    expect(valueOf(schema)).toEqual({ a: "one", b: 2, c: 3 });
  });

  test("an example gives way to what is said of its place elsewhere", () => {
    const schema = {
      required: ["a"],
      properties: { a: { enum: [1, 2], default: 2 } },
      not: { properties: { a: { const: 2 } } },
    };
    expect(valueOf(schema)).toEqual({ a: 1 });
  });

  test("an example stands in for what can only be tested", () => {
    const schema = {
      type: "object",
      required: ["a"],
      properties: { a: { type: "string", pattern: "^(\\d{3})-\\1$", examples: ["123-123"] } },
    };
    expect(valueOf(schema)).toEqual({ a: "123-123" });
  });

  test("a default that JSON cannot hold is not taken", () => {
    expect(valueOf({ type: "array", maxItems: 1, default: [NaN] })).toEqual([expect.any(String)]);
  });

  test("the value is a copy", () => {
    const validator = compiled({ const: { list: [] } });
    sample(validator).value.list.push(1);
    expect(sample(validator).value).toEqual({ list: [] });
  });
});

test("strings are readable, and follow a format that is not asserted", () => {
  for (const text of valuesOf({ type: "string", minLength: 30 })) expect(text).toMatch(/^[a-z]+( [a-z]+)+$/);
  for (const text of valuesOf({ type: "string", pattern: "^id:.+$" })) expect(text).toMatch(/^id:[\w.-]+$/);
  expect(valueOf({ type: "string", format: "uri" }, {}, { assertFormats: false })).toMatch(/^https:/);
});

test("a schema without a type gets the one that it speaks of, and null is the last resort", () => {
  for (const value of valuesOf({ required: ["a"] })) expect(value).toHaveProperty("a");
  for (const value of valuesOf({ anyOf: [{ type: "null" }, { type: ["integer", "null"] }] }))
    expect(value).toBeTypeOf("number");
});

describe("fill", () => {
  const text = { type: "string" };

  test("it adds the optional members, in the schema's order, at every level", () => {
    const schema = {
      required: ["b"],
      properties: { a: text, b: array({ items: { properties: { c: text } } }), never: false },
      allOf: [{ properties: { d: text } }],
    };
    expect(Object.keys(valueOf(schema))).toEqual(["b"]);
    const filled = valueOf(schema, { fill: true });
    expect(Object.keys(filled)).toEqual(["a", "b", "d"]);
    expect(filled.b[0]).toHaveProperty("c");
  });

  test("it adds as many as go together", () => {
    const schema = {
      type: "object",
      properties: { a: text, b: text, c: text, d: text },
      not: { required: ["a", "b"] },
    };
    for (const value of valuesOf(schema, { fill: true })) expect(Object.keys(value)).toHaveLength(3);
  });

  test("it completes a default, and gives a map an entry", () => {
    const schema = {
      type: "object",
      default: { a: "kept" },
      properties: { a: text, map: { type: "object", additionalProperties: { const: 1 } } },
    };
    const { a, map } = valueOf(schema, { fill: true });
    expect([a, Object.values(map)]).toEqual(["kept", [1]]);
  });

  test("it does not take a default of null for a value", () => {
    const schema = { type: "object", properties: { a: { anyOf: [text, { type: "null" }], default: null } } };
    expect(valueOf(schema, { fill: true }).a).toBeTypeOf("string");
  });

  test("it stops where a schema recurs", () => {
    expect(
      valueOf({ type: "object", properties: { id: { const: 1 }, parent: { $ref: "#" } } }, { fill: true }),
    ).toEqual({ id: 1, parent: {} });
  });

  test("it honours the direction", () => {
    const schema = {
      type: "object",
      required: ["id"],
      properties: { id: { ...text, readOnly: true }, secret: { ...text, writeOnly: true } },
    };
    expect(Object.keys(valueOf(schema, { fill: true }, { direction: "request" }))).toEqual(["secret"]);
    expect(Object.keys(valueOf(schema, { fill: true }, { direction: "response" }))).toEqual(["id"]);
  });
});

test("wrong arguments are refused", () => {
  expect(() => sample({ type: "string" })).toThrow("Expected a validator");
  expect(() => sample(compiled(true), { seed: 0.5 })).toThrow("must be an integer");
});
