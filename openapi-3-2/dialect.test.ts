import { getSchema, registerSchema } from "jsonverdict/openapi-3-2";
import { describe, expect, test } from "vitest";
import { DIALECTS, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["openapi-3-2"];
const OAS = "https://spec.openapis.org/oas/3.2";
const API = "https://example.com/api.json";
const api = (components, rest) => ({
  openapi: "3.2.0",
  info: { title: "Zoo", version: "1" },
  components,
  ...rest,
});
const withPet = (Pet, rest) => api({ schemas: { Pet } }, rest);
const newFields = {
  discriminator: { propertyName: "is", defaultMapping: "Other" },
  xml: { nodeType: "text" },
};

test("the entry point's dialect is the default", async () => {
  expect((await getSchema(registerSchema({}, "urn:example:a"))).dialect).toBe(defaultDialect);
});

testVerdicts([
  [
    "the fields that 3.2 added change no verdict",
    { $schema: `${OAS}/dialect/2025-09-17`, ...newFields, const: 1 },
    [1],
    [2],
  ],
]);

test.each([
  [{ xml: { nodeType: "comment" } }, "#/xml/nodeType: must be one of"],
  [{ xml: { nodeType: "text", wrapped: true } }, 'the property "wrapped" is not allowed'],
  [{ items: { externalDocs: {} } }, '#/items/externalDocs: must have the property "url"'],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});

describe("a document", () => {
  const $self = "https://example.org/v2/api";
  const schemas = {
    [API]: api(
      {
        schemas: { Pet: { $ref: "one" } },
        mediaTypes: { Lines: { itemSchema: { $anchor: "line", const: 1 } } },
      },
      { $self },
    ),
    "https://example.org/v2/one": { const: 1 },
  };
  const badSchema = withPet({ xml: { nodeType: 1 } });
  testVerdicts(
    [
      ["has $self as its base URI", `${API}#/components/schemas/Pet`, [1], [2]],
      ["is known by $self, and has schemas in itemSchema", `${$self}#line`, [1], [2]],
      [
        "is validated without its schemas by schema",
        `${OAS}/schema`,
        [schemas[API], badSchema],
        [api({}, { openapi: "3.1.0" })],
      ],
      [
        "is validated with its schemas by schema-base",
        `${OAS}/schema-base`,
        [withPet(newFields)],
        [badSchema],
      ],
    ],
    { schemas },
  );
});
