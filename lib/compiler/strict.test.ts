import { describe, expect, test } from "vitest";
import { DIALECTS, refusalOf, registryWith, testVerdicts, thrownBy } from "../../test-suite/every-way.ts";

const inDialect = (name, schema) => ({ $schema: DIALECTS[name], ...schema });
const referring = { $ref: "#/definitions/a", definitions: { a: { type: "string" } } };

test.each([
  ["a misspelt keyword", { minLenght: 1 }, /#\/minLenght: .*Did you mean "minLength"\?/],
  ["a keyword in the wrong case", { items: { readonly: true } }, /#\/items\/readonly: .*"readOnly"\?/],
  ["a keyword like no other", { colour: "red" }, /#\/colour: unknown keyword .*addKeyword/],
  [
    "a mistake in an unused definition",
    { $defs: { a: { requried: [] } } },
    /#\/\$defs\/a\/requried: .*"required"\?/,
  ],
  [
    "a dangling reference in an unused definition",
    { $defs: { a: { $ref: "#/b" } } },
    /Cannot resolve "#\/b"/,
  ],
  ["an anchor of Ruby's", { pattern: "\\A\\d+\\z" }, /#\/pattern: .* not standard/],
  [
    "such an anchor in a name",
    { patternProperties: { "^a": {}, "b\\Z": {} } },
    /#\/patternProperties: .* not standard/,
  ],
  ["a misspelt format", { format: "datetime" }, /#\/format: .*Did you mean "date-time"\?/],
  [
    "a format of a later draft",
    inDialect("draft-07", { format: "uuid" }),
    /"uuid" is unknown in this dialect/,
  ],
  ["const in draft-04", inDialect("draft-04", { const: 1 }), /"const" has no effect in .*draft-04/],
  ["additionalItems in 2020-12", { additionalItems: false }, /"additionalItems" has no effect in .*2020-12/],
  [
    "a constraint beside $ref in draft-07",
    inDialect("draft-07", { ...referring, minLength: 1 }),
    /"minLength" has no effect beside "\$ref".*allOf/,
  ],
  [
    "additionalItems without a tuple",
    inDialect("draft-07", { items: {}, additionalItems: false }),
    /without an array in "items"/,
  ],
  ["then without if", { then: false }, /"then" has no effect without "if"/],
  ["if without then or else", { if: false }, /"if" has no effect without "then" or "else"/],
  ["maxContains without contains", { maxContains: 1 }, /without "contains"/],
  ["contentSchema without contentMediaType", { contentSchema: true }, /without "contentMediaType"/],
  ["nullable without type", inDialect("openapi-3-0", { nullable: true }), /without "type"/],
  [
    "a keyword for another type",
    { type: "array", maxLength: 1 },
    /"maxLength" has no effect on the type "array"/,
  ],
  ["$schema without an identifier", { not: inDialect("draft-07", {}) }, /#\/not\/\$schema: .*identifier/],
])("strict alone refuses %s", (_, schema, message) => {
  expect(refusalOf(schema, { strict: true })).toMatch(message);
  expect(() => registryWith().compile(schema)).not.toThrow();
});

test("strict lists every fault, in the message and in the output", () => {
  const error = thrownBy(() => registryWith({ strict: true }).compile({ tpye: 1, not: { else: true } }));
  expect(String(error)).toMatch(/^InvalidSchemaError: .*#\/tpye.*#\/not\/else/s);
  expect(error.output.errors.map((unit) => unit.instanceLocation)).toEqual(["/tpye", "/not/else"]);
});

test("strict checks the documents that a schema refers to", () => {
  const schemas = { "urn:example:b": { tpye: 1 } };
  expect(refusalOf({ $ref: "urn:example:b" }, { strict: true, schemas })).toContain("urn:example:b#/tpye");
});

describe("strict accepts", () => {
  const extend = (registry) => {
    registry.addKeyword("unit", {});
    registry.addFormat("sku", /^x/);
  };
  testVerdicts(
    [
      ["extensions that start with x-", { type: "string", "x-order": { anything: 1 } }, ["x"], [1]],
      [
        "any name for a property or in data",
        { properties: { tpye: { const: { tpye: 1 } } } },
        [{}],
        [{ tpye: 1 }],
      ],
      ["a bound on an integer, among other types", { type: ["integer", "null"], minimum: 1 }, [1, null], [0]],
      [
        "notes and an identifier beside a root $ref",
        inDialect("draft-07", { ...referring, $id: "urn:example:a", title: "a" }),
        ["x"],
        [1],
      ],
      [
        "a lone if that evaluates",
        { if: { properties: { a: true } }, unevaluatedProperties: false },
        [{ a: 1 }],
        [{ b: 1 }],
      ],
      ["recursion that consumes input", { type: "array", items: { $ref: "#" } }, [[[]]], [[1]]],
      [
        "the registry's own keywords and formats",
        { type: "string", unit: "cm", format: "sku" },
        ["x"],
        [1],
        { extend },
      ],
      ...Object.entries(DIALECTS).map(([name, $ref]) => [
        `a reference to the meta-schema of ${name}`,
        { $ref },
        [{}],
        [1],
      ]),
    ],
    { strict: true },
  );
});
