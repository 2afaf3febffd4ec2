import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { ENGINES, FORMATS, outcomesOf } from "./fixtures/outcomes.js";
import { inArray, inObject, nested } from "./fixtures/shapes.ts";

const same = (value) => value;
const self = { $ref: "#" };

function cyclic(wrap) {
  const value = wrap(undefined);
  value[Object.keys(value)[0]] = value;
  return value;
}

describe.each([
  ["properties", inObject, (a) => ({ properties: { a } })],
  ["patternProperties", inObject, (a) => ({ patternProperties: { a } })],
  ["additionalProperties", inObject, (inner) => ({ additionalProperties: inner })],
  ["unevaluatedProperties", inObject, (inner) => ({ unevaluatedProperties: inner })],
  ["items", inArray, (inner) => ({ items: inner })],
  ["prefixItems", inArray, (inner) => ({ prefixItems: [inner] })],
  ["contains", inArray, (inner) => ({ contains: inner })],
  ["unevaluatedItems", inArray, (inner) => ({ unevaluatedItems: inner })],
  ["allOf", same, (inner) => ({ allOf: [inner] })],
  ["anyOf", same, (inner) => ({ anyOf: [inner, { type: "null" }] })],
  ["oneOf", same, (inner) => ({ oneOf: [inner, { type: "null" }] })],
  ["not", same, (inner) => ({ not: inner })],
  ["if", same, (inner) => ({ if: inner, else: false })],
  ["embedded resources", inArray, (inner) => ({ $id: "inner/", items: inner })],
])("nesting by %s", (_, wrapInstance, wrapSchema) => {
  const instances = [nested(200, wrapInstance, 1), nested(200, wrapInstance, 0)];

  test("works in a schema 200 deep", () => {
    expect(outcomesOf({ schema: nested(200, wrapSchema, { minimum: 1 }), instances })).toEqual([true, false]);
  });

  test("is refused in a schema 100,000 deep", () => {
    expect(outcomesOf({ schema: nested(100_000, wrapSchema, true), instances: [1] })).toEqual([
      "limits.depth",
    ]);
  });

  if (wrapInstance === same || "$id" in wrapSchema(true)) return;
  const schema = { minimum: 1, ...wrapSchema(self) };

  test("works in an instance 200 deep", () => {
    expect(outcomesOf({ schema, instances })).toEqual([true, false]);
  });

  test.each([1000, Infinity])(
    "is refused in an instance that is cyclic or 100,000 deep, with a limit of %d",
    (depth) => {
      const tooDeep = [1, nested(100_000, wrapInstance, 1), cyclic(wrapInstance), 0];
      expect(outcomesOf({ schema, instances: tooDeep, options: { limits: { depth } } })).toEqual([
        true,
        "limits.depth",
        "limits.depth",
        false,
      ]);
    },
  );
});

test.each([
  "http://json-schema.org/draft-04/schema#",
  "http://json-schema.org/draft-06/schema#",
  "http://json-schema.org/draft-07/schema#",
  "https://json-schema.org/draft/2019-09/schema",
  "https://json-schema.org/draft/2020-12/schema",
])("a fault 200 deep is found by the meta-schema %s", ($schema) => {
  const schema = { $schema, ...nested(200, (items) => ({ items }), { title: 0 }) };
  expect(() => createRegistry().compile(schema)).toThrow(`${"/items".repeat(200)}/title`);
});

test("an instance may be as deep as the limit, and no deeper", () => {
  const instances = [nested(50, inArray, []), nested(51, inArray, [])];
  const options = { limits: { depth: 50 } };
  expect(outcomesOf({ schema: { type: "array", items: self }, instances, options })).toEqual([
    true,
    "limits.depth",
  ]);
});

describe.each([
  ["arrays", inArray],
  ["objects", inObject],
])("%s that are cyclic or 100,000 deep", (_, wrap) => {
  const deep = () => nested(100_000, wrap, 0);
  const shallow = () => nested(200, wrap, 0);
  const instances = [shallow(), deep(), cyclic(wrap)];

  test("pass a schema that does not look inside", () => {
    expect(outcomesOf({ schema: { type: ["array", "object"], title: "" }, instances })).toEqual([
      true,
      true,
      true,
    ]);
  });

  test.each([
    ["const", { const: shallow() }],
    ["enum", { enum: [0, shallow()] }],
    ["a long enum", { enum: [shallow(), ...Array.from({ length: 100 }, (__, i) => nested(10, wrap, i))] }],
  ])("differ from the values of %s", (__, schema) => {
    expect(outcomesOf({ schema, instances })).toEqual([true, false, false]);
  });

  test("get the verdict or name the limit under uniqueItems", () => {
    const padding = Array.from({ length: 100 }, (__, i) => [i]);
    const pairs = [
      [shallow(), shallow()],
      [deep(), deep()],
      [cyclic(wrap), cyclic(wrap)],
    ];
    const repeated = pairs.flatMap((pair) => [pair, [...padding, ...pair]]);
    const [first, second, ...others] = outcomesOf({ schema: { uniqueItems: true }, instances: repeated });
    expect([first, second]).toEqual([false, false]);
    for (const outcome of others) expect(outcome).toBeOneOf([false, "limits.depth"]);
  });

  test.each(["const", "enum", "default", "unknown"])("are refused in a schema, under %s", (keyword) => {
    // Under an unknown keyword, a cyclic object may be a schema.
    for (const value of keyword === "unknown" ? [deep()] : [deep(), cyclic(wrap)])
      for (const depth of [1000, Infinity]) {
        const input = { schema: { [keyword]: [value] }, instances: [0], options: { limits: { depth } } };
        expect(outcomesOf(input)).toEqual(["limits.depth"]);
      }
  });
});

test("a schema that is nested too deeply is refused when it is registered or validated with", async () => {
  const schema = nested(2000, (not) => ({ not }), true);
  const { registerSchema, validate, hasSchema } = createRegistry();
  expect(() => registerSchema(schema, "urn:example:a")).toThrow("limits.depth");
  expect(hasSchema("urn:example:a")).toBe(false);
  await expect(validate(schema, 0)).rejects.toThrow("limits.depth");
});

test("a cyclic schema that consumes no input is refused as an endless cycle", () => {
  expect(outcomesOf({ schema: cyclic((not) => ({ not })), instances: [0] })).toEqual(["InvalidSchemaError"]);
});

test.each(ENGINES)("the %s engine keeps nothing of a validation that was refused", (engine) => {
  const validator = createRegistry({ engine }).compile({ type: "array", items: self });
  for (const format of FORMATS) {
    const innermost = [];
    const instance = [nested(100, inArray, innermost), cyclic(inArray)];
    expect(() => validator(instance, format)).toThrow("limits.depth");
    instance.pop();
    innermost.push(0);
    expect(validator(instance, format).valid).toBe(false);
  }
});
