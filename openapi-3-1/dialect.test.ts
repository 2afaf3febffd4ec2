import { getSchema, registerSchema } from "jsonverdict/openapi-3-1";
import { describe, expect, test } from "vitest";
import { DIALECTS, errorsOf, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["openapi-3-1"];
const OAS = "https://spec.openapis.org/oas/3.1";
const API = "https://example.com/api.json";
const api = (schemas, rest) => ({
  openapi: "3.1.0",
  info: { title: "Zoo", version: "1" },
  components: { schemas },
  ...rest,
});
const holding = (...args) => ({ schemas: { [API]: api(...args) } });
const PET = `${API}#/components/schemas/Pet`;

test("the entry point's dialect is the default", async () => {
  expect((await getSchema(registerSchema({}, "urn:example:a"))).dialect).toBe(defaultDialect);
});

testVerdicts(
  [
    ["nullable is unknown", { type: "string", nullable: true }, ["x"], [null]],
    [
      "discriminator changes no verdict",
      {
        oneOf: [{ required: ["purrs"] }, { required: ["barks"] }],
        discriminator: { propertyName: "is", mapping: { cat: "#/oneOf/0", eel: "none" } },
      },
      [{ is: "cat", barks: 1 }, { purrs: 1 }],
      [{ is: "cat", purrs: 1, barks: 1 }],
    ],
    ...["dialect", "dialect/base", "dialect/2024-11-10"].map((name) => [
      `${name} names the dialect, which has int32`,
      { $schema: `${OAS}/${name}`, format: "int32" },
      [1],
      [2 ** 31],
      { assertFormats: true },
    ]),
  ],
  { defaultDialect },
);

test("its own keywords are checked", () => {
  expect(refusalOf({ not: { discriminator: {} } }, { defaultDialect })).toContain(
    '#/not/discriminator: must have the property "propertyName"',
  );
});

describe("a document", () => {
  const tuple = { items: [{ const: 1 }] };
  const content = { "application/json": { schema: { $anchor: "body", const: 1 } } };
  const paths = { "/pets/{id}": { get: { responses: { 200: { description: "", content } } } } };
  const badSchema = api({ Pet: { type: 1 } });
  testVerdicts([
    [
      "has schemas that refer to each other",
      PET,
      [1],
      [2],
      holding({ Pet: { $ref: "#/components/schemas/One" }, One: { const: 1 } }),
    ],
    [
      "has schemas with identifiers",
      PET,
      [1],
      [2],
      holding({ Pet: { $ref: "one" }, One: { $id: "one", $ref: "#/$defs/a", $defs: { a: { const: 1 } } } }),
    ],
    ["has boolean schemas", PET, [], [1], holding({ Pet: false })],
    ["has anchors in its operations", PET, [1], [2], holding({ Pet: { $ref: "#body" } }, { paths })],
    [
      "is entered by a pointer to an operation",
      `${API}#/paths/~1pets~1{id}/get/responses/200/content/application~1json/schema`,
      [1],
      [2],
      holding({}, { paths }),
    ],
    [
      "chooses a dialect with jsonSchemaDialect",
      PET,
      [[1, 2]],
      [[2]],
      holding({ Pet: tuple }, { jsonSchemaDialect: DIALECTS["draft-07"] }),
    ],
    [
      "lets a schema choose its own",
      PET,
      [[1, 2]],
      [[2]],
      holding({ Pet: { $schema: DIALECTS["draft-07"], ...tuple } }),
    ],
    [
      "is validated without its schemas by schema",
      `${OAS}/schema`,
      [api({}), badSchema],
      [{ openapi: "3.1.0" }, api({}, { other: 1 })],
    ],
    [
      "is validated with its schemas by schema-base",
      `${OAS}/schema-base`,
      [api({ Pet: { type: "null" } }, { paths })],
      [badSchema, api({ Pet: { not: { xml: 1 } } }), api({}, { jsonSchemaDialect: DIALECTS["draft-07"] })],
    ],
  ]);

  test("is not a schema itself", () => {
    expect(refusalOf(API, holding({}))).toMatch(/^InvalidSchemaError: .*#\/components\/schemas\//);
  });

  test("is left out of the path that was taken", () => {
    expect(errorsOf(PET, 2, holding({ Pet: { const: 1 } }))).toEqual([["/const", "", "must be 1"]]);
  });
});
