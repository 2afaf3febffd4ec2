import { compile, createRegistry, getSchema, registerSchema } from "jsonverdict/draft-2020-12";
import { expect, test } from "vitest";
import { DIALECTS, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["draft-2020-12"];

test("the entry point's dialect is the default, in its new registries too", async () => {
  const schema = { prefixItems: [true], items: false };
  expect((await getSchema(registerSchema(schema, "urn:example:a"))).dialect).toBe(defaultDialect);
  for (const { is } of [compile(schema), createRegistry().compile(schema)])
    expect([[1], [1, 2]].map(is)).toEqual([true, false]);
});

testVerdicts(
  [
    [
      "the keywords that it dropped are unknown",
      { prefixItems: [true], additionalItems: false, $recursiveRef: "#/none" },
      [[1, 2]],
      [],
    ],
    [
      "the keywords and formats of OpenAPI are unknown",
      { type: "integer", nullable: true, format: "int32" },
      [2 ** 40],
      [null],
      { assertFormats: true },
    ],
    [
      "the content keywords never assert",
      { contentEncoding: "base64", contentMediaType: "application/json", contentSchema: false },
      ["?"],
      [],
      { assertFormats: true },
    ],
  ],
  { defaultDialect },
);

test.each([
  [{ items: [true] }, "#/items: must be of type object or boolean, not array"],
  [{ prefixItems: [] }, "#/prefixItems: must have at least 1 item"],
  [{ $anchor: "a:b" }, "#/$anchor: must match the pattern"],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});
