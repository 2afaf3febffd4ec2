import { compile, createRegistry, getSchema, registerSchema } from "jsonverdict/draft-07";
import { expect, test } from "vitest";
import { DIALECTS, refusalOf, registryWith, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["draft-07"];

test("the entry point's dialect is the default, in its new registries too", async () => {
  const schema = { if: { contains: { const: 2 } }, then: false, unevaluatedItems: false };
  expect((await getSchema(registerSchema(schema, "urn:example:a"))).dialect).toBe(defaultDialect);
  for (const { is } of [compile(schema), createRegistry().compile(schema)])
    expect([[1], [2]].map(is)).toEqual([true, false]);
});

testVerdicts(
  [
    [
      "the keywords of 2019-09 are unknown",
      {
        dependentRequired: { a: ["b"] },
        dependentSchemas: { a: false },
        unevaluatedProperties: false,
        unevaluatedItems: false,
        contains: true,
        minContains: 2,
        maxContains: 0,
        $recursiveRef: "#/none",
      },
      [{ a: 1 }, [1]],
      [[]],
    ],
    ["a pointer leads into $defs all the same", { $ref: "#/$defs/a", $defs: { a: { const: 1 } } }, [1], [2]],
    ["$comment changes nothing", { $comment: "one", const: 1 }, [1], [2], { strict: true }],
    ...[
      ["contentEncoding", { contentEncoding: "base64" }, ["e30=", 1], ["e30?"]],
      ["contentMediaType", { contentMediaType: "application/json" }, ["{}", 1], ["{"]],
      [
        "contentMediaType after decoding",
        { contentEncoding: "base64", contentMediaType: "application/json" },
        ["e30="],
        ["{}", "ew=="],
      ],
      [
        "no content that it cannot read",
        { contentEncoding: "7bit", contentMediaType: "image/png" },
        ["{"],
        [],
      ],
    ].map(([name, ...rest]) => [`assertFormats asserts ${name as string}`, ...rest, { assertFormats: true }]),
  ],
  { defaultDialect },
);

test.each([
  [{ $comment: 1 }, "#/$comment: must be of type string"],
  [{ $ref: "#a", definitions: { a: { $anchor: "a" } } }, 'has no anchor "a"'],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});

test.each([
  [{ assertFormats: true }, false, false],
  [{ assertFormats: true, assertContent: false }, true, false],
  [{ assertContent: true }, false, true],
  [{}, true, true],
])("with %j, bad content passes: %s, and a bad format: %s", (options, content, format) => {
  const { compile } = registryWith({ ...options, defaultDialect: DIALECTS["draft-07"] });
  const schemas = [
    { contentEncoding: "base64" },
    { contentMediaType: "application/json" },
    { format: "date" },
  ];
  expect(schemas.map((schema) => compile(schema).is("%"))).toEqual([content, content, format]);
});
