import { describe, expect, test } from "vitest";
import {
  dialects,
  DIALECTS,
  expectVerdicts,
  registryWith,
  testVerdicts,
} from "../../test-suite/every-way.ts";

const lenient = { lenient: true };

describe.each(dialects())("read leniently, in %s", (_, defaultDialect) => {
  testVerdicts(
    [
      [
        "the siblings of $ref apply",
        { definitions: { a: { type: "string" } }, allOf: [{ $ref: "#/definitions/a", maxLength: 1 }] },
        ["a"],
        ["ab", 1],
      ],
      ["nullable adds null to the type", { type: "string", nullable: true }, ["a", null], [1]],
      ["nullable: false adds nothing", { type: "string", nullable: false }, ["a"], [null]],
      ["nullable adds nothing to an enum", { type: "string", nullable: true, enum: ["a"] }, ["a"], [null]],
    ],
    { ...lenient, defaultDialect },
  );
});

describe.each(dialects("draft-04", "draft-06"))("draft-07's keywords, in %s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["const", { const: 1 }, [1], [2]],
      ["contains", { contains: { type: "string" } }, [[1, "a"]], [[1]]],
      ["propertyNames", { propertyNames: { maxLength: 1 } }, [{ a: 1 }], [{ ab: 1 }]],
      ["if", { if: { type: "string" }, then: { maxLength: 1 }, else: { minimum: 1 } }, ["a", 1], ["ab", 0]],
    ],
    { ...lenient, defaultDialect },
  );
});

testVerdicts([
  [
    "draft-04 keeps its own bounds",
    { $schema: DIALECTS["draft-04"], maximum: 1, exclusiveMaximum: true },
    [0],
    [1],
    lenient,
  ],
  ["without the option, nullable is unknown", { type: "string", nullable: true }, ["a"], [null]],
  [
    "a dialect with vocabularies of its own choice is read leniently too",
    { $schema: "urn:example:meta", type: "string", nullable: true },
    [null],
    [1],
    {
      ...lenient,
      schemas: {
        "urn:example:meta": {
          $vocabulary: {
            "https://json-schema.org/draft/2020-12/vocab/core": true,
            "https://json-schema.org/draft/2020-12/vocab/validation": true,
          },
        },
      },
    },
  ],
]);

test("strict has nothing against what lenient gives an effect", () => {
  const schema = { $schema: DIALECTS["draft-04"], type: "string", nullable: true, const: "a" };
  expect(() => registryWith({ strict: true }).compile(schema)).toThrow("nullable");
  expectVerdicts(schema, ["a"], ["b"], { ...lenient, strict: true });
});
