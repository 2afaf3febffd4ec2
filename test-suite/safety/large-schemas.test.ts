import { expect, test } from "vitest";
import { capped } from "./fixtures/capped.ts";
import { chain, definition, members, SHORT_OUTPUT, times } from "./fixtures/shapes.ts";

const integer = { type: "integer" };
const MANY = 5000;

/** Each gives a schema, an instance that it accepts, one that it rejects, and any schemas to register. */
const cases = {
  "50,000 properties": () => [
    { properties: members(50_000, (minimum) => ({ minimum })), additionalProperties: false },
    members(50_000, (i) => i),
    members(50_000, (i) => i - 1),
  ],
  "50,000 required names": () => [{ required: times(50_000, (i) => `k${i}`) }, members(50_000, () => 0), {}],
  "thousands of properties, on each of many small objects": () => [
    { items: { properties: members(MANY, () => integer) } },
    times(20_000, () => ({ k1: 1 })),
    [...times(20_000, () => ({ k1: 1 })), { k1: "" }],
  ],
  "thousands of dependentRequired": () => [
    { dependentRequired: members(MANY, (i) => [`k${(i + 1) % MANY}`]) },
    members(MANY, () => 0),
    { k0: 0 },
  ],
  "thousands of patternProperties": () => [
    {
      patternProperties: Object.fromEntries(times(MANY, (i) => [`^k${i}$`, integer])),
      additionalProperties: false,
    },
    { k1: 0 },
    { other: 0 },
  ],
  "thousands of prefixItems": () => [
    { prefixItems: times(MANY, (i) => ({ const: i })), unevaluatedItems: false },
    times(MANY, (i) => i),
    times(MANY + 1, (i) => i),
  ],
  "an enum of 100,000 strings, on as many": () => [
    { items: { enum: times(100_000, String) } },
    times(100_000, String),
    times(100_000, (i) => `x${i}`),
  ],
  "an enum of 20,000 objects, on as many": () => [
    { items: { enum: times(20_000, (a) => ({ a })) } },
    times(20_000, (a) => ({ a })),
    times(20_000, (a) => ({ a: -a })),
  ],
  "an enum of 20,000 objects in draft-04, which wants them unique": () => [
    { $schema: "http://json-schema.org/draft-04/schema#", enum: times(20_000, (a) => ({ a })) },
    { a: 19_999 },
    { a: -1 },
  ],
  "an anyOf of 20,000 constants": () => [{ anyOf: times(20_000, (i) => ({ const: i })) }, 19_999, -1],
  "an anyOf of thousands of ranges": () => [
    { anyOf: times(MANY, (i) => ({ minimum: i, maximum: i })) },
    MANY - 1,
    -1,
  ],
  "a oneOf of thousands of tagged objects": () => [
    { oneOf: times(MANY, (i) => ({ properties: { tag: { const: i } }, required: ["tag"] })) },
    { tag: MANY - 1 },
    { tag: -1 },
  ],
  "a oneOf of thousands of objects with no tag": () => [
    { oneOf: times(MANY, (i) => ({ required: [`k${i}`] })) },
    { k1: 0 },
    { k1: 0, k2: 0 },
  ],
  "thousands of references to one large enum": () => [
    {
      $defs: { k0: { enum: times(MANY, String) } },
      properties: members(MANY, () => ({ ...definition(0), type: "string" })),
    },
    { k0: "1" },
    { k0: "" },
  ],
  "thousands of definitions that refer to each other": () => [
    chain(
      MANY,
      (next, i) => ({ type: "object", properties: { a: next, b: definition((i * 7) % MANY) } }),
      integer,
    ),
    { a: { b: {} } },
    { a: { b: 0 } },
  ],
  "thousands of anchors": () => [
    {
      $defs: members(MANY, (i) => ({ $anchor: `a${i}`, const: i })),
      anyOf: times(MANY, (i) => ({ $ref: `#a${i}` })),
    },
    MANY - 1,
    -1,
  ],
  "thousands of embedded resources": () => [
    {
      $defs: members(MANY, (i) => ({ $id: `urn:example:${i}`, const: i })),
      anyOf: times(MANY, (i) => ({ $ref: `urn:example:${i}` })),
    },
    MANY - 1,
    -1,
  ],
  "thousands of embedded resources of another draft": () => [
    {
      anyOf: times(MANY, (i) => ({
        $schema: "http://json-schema.org/draft-07/schema#",
        $id: `urn:example:${i}`,
        const: i,
      })),
    },
    MANY - 1,
    -1,
  ],
  "thousands of registered schemas": () => [
    { anyOf: times(MANY, (i) => ({ $ref: `urn:example:${i}` })) },
    MANY - 1,
    -1,
    times(MANY, (i) => ({ $id: `urn:example:${i}`, const: i })),
  ],
  "a name of 100,000 characters": () => [
    { properties: { ["~/é".repeat(33_334)]: integer } },
    {},
    { ["~/é".repeat(33_334)]: "" },
  ],
  "a long $id above thousands of references": () => [
    {
      $id: `https://example.com/${"a".repeat(100_000)}`,
      $defs: { k0: integer },
      allOf: times(MANY, () => definition(0)),
    },
    0,
    "",
  ],
};

test.each(Object.entries(cases))("a schema with %s gives the verdict", async (_, make) => {
  const [schema, valid, invalid, registered] = make();
  const input = { schema, instances: [valid, invalid], registered, options: SHORT_OUTPUT };
  expect(await capped("outcomes", input)).toEqual([true, false]);
});

test.each([
  ["path", `https://example.com/${"a".repeat(1e5)}`],
  ["segments", `https://example.com/${"a/".repeat(5e4)}`],
  ["escapes", `https://example.com/${"%41".repeat(3e4)}`],
  ["host", `https://${"a.".repeat(5e4)}example/`],
  ["emoji", `https://example.com/${"😀".repeat(25e3)}`],
  [
    "international host",
    `https://${times(3e4, (i) => String.fromCharCode(0x4e00 + (i % 20_000))).join("")}.example/`,
  ],
  ["colons", `https://${":".repeat(1e5)}/`],
  ["at signs", `https://${"@".repeat(1e5)}/`],
  ["query", `https://example.com/?${"a=b&".repeat(25e3)}`],
  ["URN", `urn:example:${"a:".repeat(5e4)}`],
])("a URI with 100 kB of %s identifies a schema", async (_, uri) => {
  const schema = { $ref: uri, $defs: { target: { $id: uri, ...integer } } };
  expect(await capped("outcomes", { schema, instances: [0, ""] })).toEqual([true, false]);
});

test.each([
  ["faults", { properties: members(10_000, () => ({ type: "text" })) }, {}, "InvalidSchemaError"],
  ["misspelt keywords", members(10_000, () => 0), { strict: true }, "InvalidSchemaError"],
  [
    "missing documents",
    { allOf: times(10_000, (i) => ({ $ref: `urn:example:${i}` })) },
    {},
    "RetrievalError",
  ],
])("a schema with 10,000 %s is refused", async (_, schema, options, refusal) => {
  expect(await capped("outcomes", { schema, instances: [0], options })).toEqual([refusal]);
});
