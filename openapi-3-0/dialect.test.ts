import { compile } from "jsonverdict/openapi-3-0";
import { describe, expect, test } from "vitest";
import { DIALECTS, refusalOf, testVerdicts } from "../test-suite/every-way.ts";

const defaultDialect = DIALECTS["openapi-3-0"];
const API = "https://example.com/api.json";
const text = { type: "string" };
const api = (schemas) => ({
  openapi: "3.0.3",
  info: { title: "Zoo", version: "1" },
  paths: {},
  components: { schemas },
});

test("the entry point's dialect is the default", () => {
  expect([null, 1].map(compile({ ...text, nullable: true }).is)).toEqual([true, false]);
});

testVerdicts(
  [
    ["nullable adds null to the type", { ...text, nullable: true }, ["x", null], [1]],
    ["nullable: false adds nothing", { ...text, nullable: false }, ["x"], [null]],
    ["nullable forbids nothing without a type", { nullable: false }, [null], []],
    ["nullable does not outrank enum", { ...text, nullable: true, enum: ["x"] }, ["x"], [null]],
    ["nullable does not reach into allOf", { nullable: true, allOf: [text] }, ["x"], [null]],
    [
      "the siblings of $ref do not apply",
      { $ref: "#/definitions/text", nullable: true, minLength: 2, definitions: { text } },
      ["x"],
      [null],
    ],
    [
      "readOnly does not lift required",
      { properties: { id: { readOnly: true } }, required: ["id"] },
      [{ id: 1 }],
      [{}],
    ],
    ...[
      ["int32", [2 ** 31 - 1, -(2 ** 31), "x"], [2 ** 31, 0.5]],
      ["int64", [2n ** 63n - 1n, -(2 ** 63)], [2n ** 63n, 1e19, 0.5]],
      ["byte", ["e30=", 1], ["?"]],
      ["date", ["2024-02-29"], ["2023-02-29"]],
      ...["float", "double", "binary", "password"].map((format) => [format, [0.1, "?"], []]),
    ].map(([format, ...instances]) => [
      `the format ${format as string}`,
      { format },
      ...instances,
      { assertFormats: true, strict: true },
    ]),
  ],
  { defaultDialect },
);

test.each([
  [{ type: "null" }, "#/type: must be one of"],
  [{ type: ["string"] }, "#/type: must be of type string"],
  [{ const: 1 }, 'the property "const" is not allowed'],
  [{ items: [text] }, "#/items: must be of type object"],
])("%j is refused", (schema, fault) => {
  expect(refusalOf(schema, { defaultDialect })).toContain(fault);
});

describe("a document", () => {
  const schemas = {
    [API]: api({
      Pet: { properties: { name: { $ref: "#/components/schemas/Name" }, age: { $ref: "age.json" } } },
      Name: { ...text, nullable: true },
      Broken: { type: "text" },
    }),
    "https://example.com/age.json": { type: "integer", nullable: true, minimum: 0, exclusiveMinimum: true },
  };
  testVerdicts(
    [
      [
        "gives its dialect to its schemas, and to the files that they refer to",
        `${API}#/components/schemas/Pet`,
        [{ name: null, age: null }, { age: 1 }],
        [{ name: 1 }, { age: 0 }],
      ],
      ...["schema", "schema/2021-09-28"].map((name) => [
        `is validated whole by ${name}`,
        `https://spec.openapis.org/oas/3.0/${name}`,
        [api({ text })],
        [{ openapi: "3.0.3" }, schemas[API], { ...api({}), openapi: "3.1.0" }],
      ]),
    ],
    { schemas },
  );

  test("has its schemas checked as they are used", () => {
    expect(refusalOf(`${API}#/components/schemas/Broken`, { schemas })).toContain(
      `${API}#/components/schemas/Broken/type: `,
    );
  });
});
