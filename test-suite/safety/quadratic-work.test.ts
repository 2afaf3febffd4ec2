import { createRegistry } from "jsonverdict";
import { expect, test, vi } from "vitest";
import { capped } from "./fixtures/capped.ts";
import { ENGINES, FORMATS } from "./fixtures/outcomes.js";
import { chain, definition, members, SHORT_OUTPUT, times } from "./fixtures/shapes.ts";

test.each(ENGINES)("a size limit behind a later reference spares a pattern in the %s engine", (engine) => {
  const costly = vi.fn(() => true);
  const validator = createRegistry({ engine, regex: () => ({ test: costly }) }).compile({
    pattern: "a",
    $ref: "#/$defs/a",
    $defs: { a: { maxLength: 3 } },
  });
  for (const format of FORMATS) {
    expect(validator("long", format).valid).toBe(false);
    expect(costly, format).not.toHaveBeenCalled();
  }
});

const integer = { type: "integer" };
const MANY = 15_000;

const cases = {
  "thousands of dependentSchemas under unevaluatedProperties": () => [
    {
      dependentSchemas: members(MANY, (i) => ({ properties: { [`k${i}`]: integer } })),
      unevaluatedProperties: false,
    },
    members(MANY, () => 0),
    { other: 0 },
  ],
  "an allOf of thousands of objects under unevaluatedProperties": () => [
    { allOf: times(MANY, (i) => ({ properties: { [`k${i}`]: integer } })), unevaluatedProperties: false },
    members(MANY, () => 0),
    { other: 0 },
  ],
  "an anyOf of thousands of objects under unevaluatedProperties": () => [
    { anyOf: times(MANY, (i) => ({ properties: { [`k${i}`]: integer } })), unevaluatedProperties: false },
    members(MANY, () => 0),
    { k0: "" },
  ],
  "thousands of dynamic anchors": () => [
    {
      $defs: members(MANY, (i) => ({ $dynamicAnchor: `a${i}`, const: i })),
      anyOf: times(MANY, (i) => ({ $dynamicRef: `#a${i}` })),
    },
    MANY - 1,
    -1,
  ],
  "thousands of resources embedded in registered schemas": () => [
    { anyOf: times(MANY, (i) => ({ $ref: `urn:example:inner:${i}` })) },
    MANY - 1,
    -1,
    times(MANY, (i) => ({
      $id: `urn:example:${i}`,
      $defs: { inner: { $id: `urn:example:inner:${i}`, const: i } },
    })),
  ],
};

test.each(Object.entries(cases))("a schema with %s gives the verdict", async (_, make) => {
  const [schema, valid, invalid, registered] = make();
  const input = { schema, instances: [valid, invalid], registered, options: SHORT_OUTPUT };
  expect(await capped("outcomes", input)).toEqual([true, false]);
});

test("a chain of 15,000 definitions with unevaluatedProperties gives the verdict or names the limit", async () => {
  const schema = chain(MANY, (next) => ({ ...next, unevaluatedProperties: false }), integer);
  for (const outcome of (await capped("outcomes", { schema, instances: [0], options: SHORT_OUTPUT })).flat())
    expect(outcome).toBeOneOf([true, "limits.depth"]);
});

test.each([["dot segments", `https://example.com/${"a/../".repeat(2e5)}`]])(
  "a URI with a megabyte of %s identifies a schema",
  async (_, uri) => {
    const schema = { $ref: uri, $defs: { target: { $id: uri, ...integer } } };
    expect(await capped("outcomes", { schema, instances: [0, ""] })).toEqual([true, false]);
  },
);

test("uniqueItems judges long strings that differ only at the end", async () => {
  const instances = [times(4000, (i) => "a".repeat(17_000) + String(i).padStart(4))];
  expect(await capped("outcomes", { schema: { uniqueItems: true }, instances })).toEqual([true]);
});

test("thousands of closed schemas that each inherit thousands of names are refused", () => {
  const schema = {
    $defs: { k0: { properties: members(MANY, () => integer) } },
    properties: members(MANY, () => ({ ...definition(0), unevaluatedProperties: false })),
  };
  expect(() => createRegistry({ limits: { schemaSize: 200_000 } }).compile(schema)).toThrow(
    /expanded.*schemaSize/,
  );
});
