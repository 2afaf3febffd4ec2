import addFormats from "ajv-formats";
import ajvKeywords from "ajv-keywords";
import { LimitError } from "jsonverdict";
import Ajv from "jsonverdict/ajv";
import { expect, test } from "vitest";
import { integer, object, onBoth, run, string, thrownBy } from "../fixtures/both.ts";

const ajvOf = (Class, options) => addFormats(new Class({ strict: false, $data: true, ...options }));
const referring = (keyword, more) => object({ v: { [keyword]: { $data: "1/o" }, ...more } });

const OPERANDS = [undefined, null, 2, -2, 0, 2.5, "a", "(", "email", "int32", "2020-01-01", true, false];
const COMPOSITES = [[], ["a", "b"], ["a", "a", {}], [2, null], { a: 2 }];

test.each([
  ["const", [2, { a: 2 }]],
  ["enum", [2]],
  ["format", ["x", 1.5, {}]],
  ["maximum", [2]],
  ["exclusiveMinimum", [2]],
  ["maxLength", ["abc"]],
  ["minItems", [[1]]],
  ["maxProperties", [{ a: 1, b: 2, c: 3 }]],
  ["multipleOf", [5, 0]],
  ["pattern", ["b", "a"]],
  ["required", [{}, { 2: 1, null: 1 }]],
  [
    "uniqueItems",
    [
      [1, 1],
      [1, 2],
    ],
  ],
  ["formatMaximum", ["2020-01-02"], { format: "date" }],
])("%s has Ajv's verdict and errors for an operand of any kind", (keyword, values, more) => {
  const cases = values.flatMap((v) => [...OPERANDS, ...COMPOSITES].map((o) => ({ v, o })));
  for (const options of [{ allErrors: true, verbose: true }, { strictSchema: "log" }]) {
    const results = onBoth((Class) => {
      const validate = ajvOf(Class, options).compile(referring(keyword, more));
      // Long enough for generated code to take over.
      return Array.from({ length: 20 }, () => cases.map((data) => run(validate, data))).at(-1);
    });
    expect(new Set(results.map(({ valid }) => valid)).size).toBe(2);
  }
});

test.each([
  [
    "an infinite limit",
    referring("maximum"),
    [
      { v: 1, o: Infinity },
      { v: 1, o: -Infinity },
    ],
  ],
  [
    "a null on the way",
    object({ v: { maximum: { $data: "1/o/max" } } }),
    [
      { v: 1, o: {} },
      { v: 1, o: null },
    ],
  ],
  [
    "an index",
    { items: { const: { $data: "0#" } } },
    [
      [0, 1],
      [0, 2],
    ],
  ],
  ["a name", { propertyNames: { const: { $data: "1/b" } } }, [{ b: "b" }, { a: 1, b: "a" }]],
  [
    "a format that the data names, with a limit",
    referring("format", { formatMaximum: "2020-01-01" }),
    [{ v: "2019-01-01", o: "date" }, { v: "2021-01-01", o: "date" }, { v: "a@b.c", o: "email" }, { v: "a" }],
  ],
  [
    "a definition",
    object({ a: { $ref: "#/definitions/x" } }, { definitions: { x: { const: { $data: "1/b" } } } }),
    [
      { a: 1, b: 1 },
      { a: 1, b: 2 },
    ],
  ],
])("a reference works with %s", (_, schema, values) => {
  const results = onBoth((Class) => values.map((data) => run(ajvOf(Class).compile(schema), data)));
  expect(results.map(({ valid }) => valid)).toEqual(values.map((__, index) => index === 0));
});

test.each([
  [
    "04",
    referring("maximum", { exclusiveMaximum: true }),
    {},
    [
      { v: 1, o: 2 },
      { v: 1, o: 1 },
    ],
  ],
  [
    "2020",
    referring("multipleOf"),
    { multipleOfPrecision: 3 },
    [
      { v: 1.00001, o: 1 },
      { v: 1.1, o: 1 },
    ],
  ],
  [
    "2019",
    object({ o: integer, v: { ...integer, maximum: { $data: "1/o" } }, w: { default: 1 } }),
    { coerceTypes: true, useDefaults: true, removeAdditional: "all" },
    [
      { o: "2", v: "1", x: 1 },
      { o: "2", v: "3", w: 2 },
    ],
  ],
])("a reference works in draft %s, in %j with %j", (draft, schema, options, values) => {
  const results = onBoth(
    (Class) => values.map((data) => run(ajvOf(Class, options).compile(schema), data)),
    draft,
  );
  expect(results.map(({ valid }) => valid)).toEqual([true, false]);
});

test("a condition that reads the data chooses the defaults", () => {
  const row = object(
    { a: integer, b: integer },
    {
      if: object({ a: { const: { $data: "1/b" } } }),
      then: object({ same: { default: true } }),
      else: object({ same: { default: false } }),
    },
  );
  const { data } = onBoth((Class) =>
    run(ajvOf(Class, { useDefaults: true }).compile({ items: row }), [
      { a: 1, b: 1 },
      { a: 1, b: 2 },
    ]),
  );
  expect(data.map(({ same }) => same)).toEqual([true, false]);
});

test.each([
  [{ maximum: { $data: "x" } }, "Invalid JSON-pointer: x"],
  [{ const: { $data: "1/x" } }, "Cannot access data 1 levels up, current level is 0"],
  [
    { items: { allOf: [{ const: { $data: "1#" } }] } },
    "Cannot access property/index 1 levels up, current level is 1",
  ],
  [{ contains: {}, title: { $data: "0" } }, "schema is invalid: data/title must be string"],
])("%j is refused", (schema, message) => {
  expect(onBoth((Class) => thrownBy(() => ajvOf(Class).compile(schema)))).toBe(message);
});

test("without the option, a reference is a constant or a fault", () => {
  const results = onBoth((Class) => [
    new Class().validate({ const: { $data: "0" } }, 1),
    thrownBy(() => new Class().compile({ maximum: { $data: "0" } })),
  ]);
  expect(results).toEqual([false, "schema is invalid: data/maximum must be number"]);
});

test("an absolute pointer starts at the rootData that a caller gives", () => {
  const schema = { items: { not: { minimum: { $data: "/limit" } }, maximum: { $data: "/most" } } };
  const results = onBoth((Class) => {
    const validate = ajvOf(Class, { allErrors: true }).compile(schema);
    const rootData = { limit: 3, most: 3 };
    return [[2], [4]].map((data) => [validate(data, { rootData, instancePath: "/list" }), validate.errors]);
  });
  expect(results.map(([valid, errors]) => [valid, errors?.length])).toEqual([
    [true, undefined],
    [false, 2],
  ]);
});

const same = (value, data) => value === data;

test.each([
  { validate: same },
  { validate: same, schemaType: "number", error: { message: "differs" } },
  { validate: same, schemaType: ["number", "array"], metaSchema: { minimum: 2 } },
  { validate: same, compile: () => () => false, macro: () => false },
  { validate: () => false, valid: true, schemaType: "string" },
  { validate: (data) => data === 2, schema: false },
])("a keyword that declares $data is given the operand, if that is fit: %j", (definition) => {
  const results = onBoth((Class) => {
    const ajv = ajvOf(Class, { verbose: true }).addKeyword({ keyword: "k", $data: true, ...definition });
    return [undefined, 1, 2, "a"].map((o) => run(ajv.compile(referring("k")), { v: 1, o }));
  });
  expect(new Set(results.map(({ valid }) => valid)).size).toBe(2);
});

test("any other keyword is given the reference as it is written", () => {
  const validate = (value) => value.$data === "1/o";
  expect(
    onBoth((Class) => ajvOf(Class).addKeyword({ keyword: "k", validate }).validate(referring("k"), { v: 1 })),
  ).toBe(true);
  const ajv = ajvOf(Ajv).addKeyword({ keyword: "k", $data: true, macro: () => true });
  expect(() => ajv.compile(referring("k"))).toThrow('$data keyword must have "code" or "validate" function');
});

test("references find their place after a keyword has modified data or been awaited", async () => {
  const matching = { not: { not: { const: { $data: "1/a" } } } };
  const row = object({
    a: { transform: ["trim"], slow: true },
    b: matching,
    c: object({ a: { slow: true }, b: matching }),
  });
  const rows = (b) => [
    { a: " x", b, c: { a: 1, b: 1 } },
    { a: "y ", b: "y", c: { a: 2, b: b === "x" ? 2 : 3 } },
  ];
  const results = await onBoth((Class) => {
    const ajv = ajvKeywords(ajvOf(Class, { allErrors: true }));
    ajv.addKeyword({ keyword: "slow", async: true, validate: async () => true });
    const validate = ajv.compile({ $async: true, items: row });
    return Promise.all(["x", "z", "x"].map((b) => validate(rows(b)).catch(({ errors }) => errors)));
  });
  expect(results.map((each) => each.map(({ a, instancePath }) => a ?? instancePath))).toEqual([
    ["x", "y"],
    ["/0/b", "/1/c/b"],
    ["x", "y"],
  ]);
});

test("an operand from a stranger neither throws, nor stalls, nor swells the messages", () => {
  const ajv = ajvOf(Ajv, { allErrors: true });
  const messageFor = (keyword, v, o) => (ajv.validate(referring(keyword), { v, o }), ajv.errors[0].message);
  expect(messageFor("maximum", 1, { toString: 1 })).toBe("must be <= [object Object]");
  expect(messageFor("maximum", 1, Array(100_000).fill(1)).length).toBeLessThan(300);
  expect(messageFor("maximum", 1, JSON.parse("[".repeat(50_000) + "]".repeat(50_000)))).toBe("must be <= …");
  expect(messageFor("pattern", `${"a".repeat(50)}!`, "^(a+)+$")).toMatch("must match pattern");
  const list = object({ rows: { items: { required: { $data: "2/names" } } }, names: { items: string } });
  const data = { rows: Array(50_000).fill({ a: 1 }), names: [...Array(50_000).fill("a"), "b"] };
  expect(() => ajv.validate(list, data)).toThrow(LimitError);
});
