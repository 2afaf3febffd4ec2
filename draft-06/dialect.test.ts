import { compile, createRegistry, getSchema, registerSchema } from "jsonverdict/draft-06";
import { expect, test } from "vitest";
import { DIALECTS, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["draft-06"];

test("the entry point's dialect is the default, in its new registries too", async () => {
  const schema = { const: 1, if: true, then: false };
  expect((await getSchema(registerSchema(schema, "urn:example:a"))).dialect).toBe(defaultDialect);
  for (const { is } of [compile(schema), createRegistry().compile(schema)])
    expect([1, 2].map(is)).toEqual([true, false]);
});

testVerdicts(
  [
    ["the keywords of draft-07 are unknown", { if: { const: 1 }, then: false, else: false }, [1, 2], []],
    ["the content keywords never assert", { contentEncoding: "base64" }, ["?"], [], { assertFormats: true }],
    [
      "id starts no resource",
      { items: { id: "inner", allOf: [{ $ref: "#/definitions/a" }] }, definitions: { a: { const: 1 } } },
      [[1]],
      [[2]],
    ],
    [
      "dependencies takes booleans and empty lists",
      { dependencies: { a: false, b: [] } },
      [{ b: 1 }],
      [{ a: 1 }],
    ],
  ],
  { defaultDialect },
);

test.each([
  [{ minimum: 0, exclusiveMinimum: true }, "#/exclusiveMinimum: must be of type number"],
  [{ examples: 1 }, "#/examples: must be of type array"],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});
