import { compile, createRegistry, getSchema, registerSchema } from "jsonverdict/draft-04";
import { expect, test } from "vitest";
import { DIALECTS, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["draft-04"];

test("the entry point's dialect is the default, in its new registries too", async () => {
  const schema = { minimum: 1, exclusiveMinimum: true };
  expect((await getSchema(registerSchema(schema, "urn:example:a"))).dialect).toBe(defaultDialect);
  for (const { is } of [compile(schema), createRegistry().compile(schema)])
    expect([2, 1].map(is)).toEqual([true, false]);
});

testVerdicts(
  [
    [
      "the keywords of draft-06 are unknown",
      { const: 0, contains: { not: {} }, propertyNames: { not: {} } },
      [[1], { a: 1 }],
      [],
    ],
    [
      "$id starts no resource",
      { items: { $id: "inner", allOf: [{ $ref: "#/definitions/a" }] }, definitions: { a: { enum: [1] } } },
      [[1]],
      [[2]],
    ],
    ["a property may be called id", { properties: { id: { type: "integer" } } }, [{ id: 1 }], [{ id: "a" }]],
  ],
  { defaultDialect },
);

test.each([
  [{ not: true }, "#/not: must be of type object"],
  [{ required: [] }, "#/required: must have at least 1 item"],
  [{ exclusiveMaximum: true }, 'must have the property "maximum"'],
  [{ minimum: 0, exclusiveMinimum: 0 }, "#/exclusiveMinimum: must be of type boolean"],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});
