import Ajv from "jsonverdict/ajv";
import { describe, expect, test } from "vitest";
import { integer, object, onBoth, run, string } from "./fixtures/both.ts";

/** Often enough for the transform to generate code, which must change nothing. */
function same(options, schema, values, draft) {
  return onBoth((Class) => {
    const validate = new Class({ strict: false, allErrors: true, validateSchema: false, ...options }).compile(
      schema,
    );
    const results = values.map((data) => run(validate, data));
    for (let round = 0; round < 200 / values.length; round++) values.forEach((data) => run(validate, data));
    return [...results, ...values.map((data) => run(validate, data))];
  }, draft).slice(0, values.length);
}

describe.each([true, "array"])("coerceTypes %s", (coerceTypes) => {
  const scalars = [
    "",
    "a",
    "1",
    " 1 ",
    "0x10",
    "1.5",
    "-2e3",
    "true",
    "false",
    "null",
    0,
    1,
    2.5,
    true,
    false,
    null,
  ];
  test.each([
    "string",
    "number",
    "integer",
    "boolean",
    "null",
    "array",
    "object",
    ["null", "boolean"],
    ["array", "number"],
  ])("converts to %j as Ajv does", (type) => {
    const lists = Array.isArray(type) ? [] : [["1"], [1], [null], [[1]]];
    const values = [...scalars, ...lists, [], ["1", "2"], {}].map((v) => ({ v }));
    const results = same({ coerceTypes }, object({ v: { type } }), values);
    expect(new Set(results.map(({ valid }) => valid))).toEqual(new Set([true, false]));
  });

  test.each([" ", "Infinity", "9007199254740993"])("makes no integer of %j", (v) => {
    expect(new Ajv({ coerceTypes }).validate(object({ v: integer }), { v })).toBe(false);
  });
});

describe.each([true, "empty"])("useDefaults %s", (useDefaults) => {
  const schema = object(
    {
      plain: { default: 1 },
      nested: object({ inner: { ...integer, default: "2" } }, { default: {} }),
      referred: { $ref: "#/definitions/a" },
      sibling: { $ref: "#/properties/plain" },
      tuple: { items: [{ default: "x" }, { default: "y" }] },
      tried: { anyOf: [object({ never: { default: 1 } })] },
    },
    {
      definitions: { a: { default: 3 } },
      if: { required: ["tuple"] },
      then: object({ more: { default: true } }),
    },
  );

  test("fills in the defaults that Ajv does", () => {
    const values = [{}, { plain: "", nested: null }, { plain: 0, tuple: [], tried: {} }, { tuple: [null] }];
    const [{ data }] = same({ useDefaults, coerceTypes: true }, schema, values);
    expect(data).toEqual({ plain: 1, nested: { inner: 2 } });
  });

  test("fills in a default that is invalid, or makes the data so", () => {
    const schemas = [
      object({ a: { ...string, default: 1 } }),
      object({ a: { default: 1 } }, { maxProperties: 0 }),
    ];
    expect(schemas.map((each) => same({ useDefaults }, each, [{}])[0].valid)).toEqual([false, false]);
  });

  test("gives each document a default of its own", () => {
    const validate = new Ajv({ useDefaults }).compile(object({ list: { default: [] } }));
    const [first, second] = [{}, {}].filter((data) => validate(data));
    first.list.push(1);
    expect(second).toEqual({ list: [] });
  });
});

test("a discriminator's branch fills in its defaults", () => {
  const branch = (kind) => object({ kind: { const: kind }, [kind]: { default: 1 } });
  const schema = {
    type: "object",
    discriminator: { propertyName: "kind" },
    required: ["kind"],
    oneOf: ["a", "b"].map(branch),
  };
  expect(same({ useDefaults: true, discriminator: true }, schema, [{ kind: "b" }])[0].data).toEqual({
    kind: "b",
    b: 1,
  });
});

test.each([true, "all", "failing"])("removeAdditional %s removes what Ajv does", (removeAdditional) => {
  const members = {
    open: { type: "object" },
    declared: object({ x: true }),
    patterned: { patternProperties: { x: true } },
    closed: { properties: { x: true }, patternProperties: { z: true }, additionalProperties: false },
    typed: { additionalProperties: integer },
    unevaluated: { unevaluatedProperties: false },
  };
  const values = Object.keys(members).map((name) => ({ [name]: { x: 1, y: "s", z: "2" } }));
  const results = same({ removeAdditional, coerceTypes: true }, object(members), values, "2019");
  expect(results[3].data).toEqual({ closed: { x: 1, z: "2" } });
  expect(results[5].valid).toBe(false);
});

const all = { useDefaults: true, coerceTypes: "array", removeAdditional: true, strictTypes: false };

test("each object and array stays the same one", () => {
  class Line {
    count = "1";
    stray = true;
  }
  const line = new Line();
  const data = { lines: [line] };
  const { lines } = data;
  const schema = object({
    lines: { items: object({ count: integer, unit: { default: "m" } }, { additionalProperties: false }) },
  });
  expect(new Ajv(all).validate(schema, data)).toBe(true);
  expect([data.lines === lines, lines[0] === line, Object.fromEntries(Object.entries(line))]).toEqual([
    true,
    true,
    { count: 1, unit: "m" },
  ]);
});

test("a value that is replaced whole is judged so, and goes where the context says", () => {
  const result = onBoth((Class) => {
    const validate = new Class(all).compile(integer);
    const parentData = { body: "1" };
    return [validate("1"), validate("1", { parentData, parentDataProperty: "body" }), parentData];
  });
  expect(result).toEqual([true, true, { body: 1 }]);
});

test("frozen data is judged as it has stayed", () => {
  const validate = new Ajv(all).compile(object({ a: integer, b: { default: 1 } }));
  expect([{ a: 1 }, { a: "1" }].map((data) => validate(Object.freeze(data)))).toEqual([true, false]);
});

test("an object that the data holds twice is judged as it has been left", () => {
  const shared = { x: "1" };
  const schema = object({ a: object({ x: integer }), b: object({ x: string }) });
  expect(new Ajv(all).validate(schema, { a: shared, b: shared })).toBe(false);
});

test("no default or member reaches a prototype", () => {
  const schema = JSON.parse(
    '{ "properties": { "__proto__": { "default": { "polluted": 1 } }, "constructor": { "default": 1 } } }',
  );
  const data = {};
  expect(new Ajv(all).validate(schema, data)).toBe(true);
  expect([JSON.stringify(data), data.polluted, {}.polluted]).toEqual([
    '{"__proto__":{"polluted":1},"constructor":1}',
    undefined,
    undefined,
  ]);
});

test("a schema is not changed by its meta-schema, as data or otherwise", () => {
  const meta = { $id: "urn:meta", properties: { title: { default: "none" } } };
  const ajv = new Ajv(all).addMetaSchema(meta);
  const data = { a: { minLength: 1 }, b: {} };
  const schema = object({ a: { $ref: "http://json-schema.org/draft-07/schema#" }, b: { $ref: "urn:meta" } });
  expect([ajv.validate(schema, data), ajv.validateSchema({ minLength: "1" }), data]).toEqual([
    true,
    false,
    { a: { minLength: 1 }, b: {} },
  ]);
});

describe("unlike in Ajv, a branch that does not match", () => {
  const closed = (name) => object({ [name]: integer }, { required: [name], additionalProperties: false });
  test.each([
    ["coerces nothing", { anyOf: [string, { type: "null" }] }, null],
    ["removes nothing", { oneOf: [closed("a"), closed("b")] }, { b: 1 }],
    ["does not come to match as well", { oneOf: [string, integer] }, 1],
  ])("%s", (_, v, value) => {
    expect(run(new Ajv(all).compile(object({ v })), { v: value })).toEqual({
      valid: true,
      errors: null,
      data: { v: value },
    });
  });
});
