import { compile, createRegistry, getSchema, registerSchema } from "jsonverdict/draft-2019-09";
import { expect, test } from "vitest";
import { DIALECTS, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["draft-2019-09"];

test("the entry point's dialect is the default, in its new registries too", async () => {
  const schema = { items: [true], unevaluatedItems: false };
  expect((await getSchema(registerSchema(schema, "urn:example:a"))).dialect).toBe(defaultDialect);
  for (const { is } of [compile(schema), createRegistry().compile(schema)])
    expect([[1], [1, 2]].map(is)).toEqual([true, false]);
});

testVerdicts(
  [
    ["the keywords of 2020-12 are unknown", { prefixItems: [false], $dynamicRef: "#none" }, [[1]], []],
    ["items does not start after prefixItems", { prefixItems: [true], items: false }, [[]], [[1]]],
    ["contains evaluates nothing", { contains: true, unevaluatedItems: false }, [], [[1]]],
    ["the content keywords never assert", { contentEncoding: "base64" }, ["?"], [], { assertFormats: true }],
    ["an anchor may hold a colon", { $ref: "#a:b", $defs: { a: { $anchor: "a:b", const: 1 } } }, [1], [2]],
  ],
  { defaultDialect },
);

test.each([
  [{ not: { $id: "#a" } }, "#/not/$id: must match the pattern"],
  [{ $recursiveAnchor: "a" }, "#/$recursiveAnchor: must be of type boolean"],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});
