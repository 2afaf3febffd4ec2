import { createRegistry } from "jsonverdict";
import { describe, expect, test, vi } from "vitest";
import { FORMATS_SINCE_2019_09 } from "../../lib/dialects/formats/names.ts";
import { capped } from "./fixtures/capped.ts";
import { ENGINES, FORMATS } from "./fixtures/outcomes.js";
import { inArray, members, nested, SHORT_OUTPUT, times } from "./fixtures/shapes.ts";

const judge = (schema, instances, options = {}) =>
  capped("outcomes", { schema, instances, options: { ...SHORT_OUTPUT, ...options } });

test("uniqueItems judges 200,000 objects", async () => {
  expect(await judge({ uniqueItems: true }, [times(200_000, (id) => ({ id }))])).toEqual([true]);
});

test.each([
  ["objects that differ only in a name", (i) => ({ [`k${i}`]: 0 })],
  ["arrays that differ only deep inside", (i) => nested(6, inArray, i)],
  [
    "arrays that differ only in order",
    (i) => [...i.toString(2).padStart(15, "0")].flatMap((bit) => [+bit, 1 - bit]),
  ],
  ["fractions that differ only in their last digits", (i) => [1 + i * Number.EPSILON]],
  ["big integers that round to one number", (i) => [2n ** 200n + BigInt(i)]],
])("uniqueItems judges %s", async (_, make) => {
  const items = times(5000, make);
  expect(await judge({ uniqueItems: true }, [items, [...items, make(4999)]])).toEqual([true, false]);
});

test.each([
  ["additionalProperties", { additionalProperties: { type: "integer" } }],
  ["patternProperties", { patternProperties: { "": { type: "integer" } } }],
  ["propertyNames", { propertyNames: { pattern: "^k" } }],
  [
    "unevaluatedProperties",
    { anyOf: [{ patternProperties: { "^k": true } }, true], unevaluatedProperties: false },
  ],
])("%s judges an object of 50,000 members", async (_, schema) => {
  const wide = members(50_000, () => 0);
  expect(await judge(schema, [wide, { ...wide, other: "" }])).toEqual([true, false]);
});

describe("two million failing items", () => {
  const items = Array(2_000_000).fill(0);

  test.each([
    ["items", { items: { type: "string" } }],
    ["items: false", { items: false }],
    ["anyOf in items", { items: { anyOf: [{ type: "string" }, { minimum: 1 }] } }],
    ["contains", { contains: { type: "string" } }],
    ["unevaluatedItems", { anyOf: [{ contains: { type: "string" } }, true], unevaluatedItems: false }],
  ])("get a verdict from %s", async (_, schema) => {
    expect(await judge(schema, [items])).toEqual([false]);
  });

  const errorsIn = (unit) => [
    ...(unit.error && !unit.errors ? [unit] : []),
    ...(unit.errors ?? []).flatMap(errorsIn),
  ];
  const placesIn = (output) =>
    errorsIn(output)
      .map((unit) => unit.instanceLocation)
      .filter(Boolean);

  describe.each(ENGINES)("in the %s engine", (engine) => {
    const validator = createRegistry({ engine }).compile({ items: { type: "string" } });

    test.each(FORMATS.slice(1))("give a %s list that is capped and says so", (format) => {
      const output = validator(items, format);
      expect(output).toMatchObject({ valid: false, truncated: true });
      expect(placesIn(output)).toEqual(times(1000, (i) => `/${i}`));
      expect(validator([0], format)).not.toHaveProperty("truncated");
    });

    test.each(FORMATS.slice(1))("give only the first error in %s with maxErrors: 1", (outputFormat) => {
      const output = validator(items, { outputFormat, maxErrors: 1 });
      expect(output).toMatchObject({ valid: false, truncated: true });
      expect(placesIn(output)).toEqual(["/0"]);
    });
  });
});

describe.each(ENGINES)("in the %s engine, a value that broke a size limit", (engine) => {
  test.each([
    ["a pattern", { pattern: "a", maxLength: 3 }],
    ["a format", { format: "costly", maxLength: 3 }],
    ["a pattern behind a reference", { $ref: "#/$defs/a", maxLength: 3, $defs: { a: { pattern: "a" } } }],
    ["a pattern in a later branch of allOf", { allOf: [{ maxLength: 3 }, { pattern: "a" }] }],
    ["patterns in anyOf", { anyOf: [{ pattern: "a" }, { pattern: "b" }], maxLength: 3 }],
  ])("is spared %s", (_, schema) => {
    const costly = vi.fn(() => true);
    const registry = createRegistry({ engine, assertFormats: true, regex: () => ({ test: costly }) });
    registry.addFormat("costly", costly);
    const validator = registry.compile(schema);
    for (const format of FORMATS) expect(validator("long", format).valid).toBe(false);
    expect(costly).not.toHaveBeenCalled();
    expect(validator.is("a")).toBe(true);
    expect(costly).toHaveBeenCalled();
  });

  test("is spared uniqueItems", () => {
    const read = vi.fn(() => 0);
    const items = times(3, () => Object.defineProperty({}, "a", { get: read, enumerable: true }));
    const validator = createRegistry({ engine }).compile({ uniqueItems: true, maxItems: 2 });
    for (const format of FORMATS) expect(validator(items, format).valid).toBe(false);
    expect(read).not.toHaveBeenCalled();
    expect(validator.is(items.slice(1))).toBe(false);
    expect(read).toHaveBeenCalled();
  });
});

test.each(FORMATS_SINCE_2019_09)(
  "the format %s rejects megabyte strings that go wrong at the end",
  async (format) => {
    const instances = [
      ["", "a"],
      ["", "1"],
      ["", "a."],
      ["", "1:"],
      ["", "("],
      ["a@", "é-"],
      ["s://", "%41"],
      ["/", "~0"],
      ["P", "1Y"],
      ["{", "a,"],
    ].map(([start, turn]) => `${start}${turn.repeat(1e6 / turn.length)}~ \\`);
    expect(await judge({ format }, instances, { assertFormats: true })).toEqual(instances.map(() => false));
  },
);

test.each(["^(a+)+$", "^(a|a)*$", "^(a|aa)+$", "^(a*)*$", "^(\\w+\\s?)*$", "^(.*a){12}$", "a*a*a*a*a$"])(
  "linearRegex runs %s on long values and names",
  async (pattern) => {
    const text = "a".repeat(50_000);
    const schema = { pattern, patternProperties: { [pattern]: true }, additionalProperties: false };
    const instances = [text, `${text}!`, { [text]: 0 }, { [`${text}!`]: 0 }];
    expect(await capped("outcomes", { schema, instances, isLinear: true })).toEqual([
      true,
      false,
      true,
      false,
    ]);
  },
);
