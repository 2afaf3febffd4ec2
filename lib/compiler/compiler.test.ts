import { describe, expect, test } from "vitest";
import { DIALECTS, refusalOf, registryWith, testVerdicts, thrownBy } from "../../test-suite/every-way.ts";
import { ENGINES, OUTPUT_FORMATS } from "../../test-suite/official.ts";

describe("a schema that cannot work is refused with its location, even without meta-validation", () => {
  test.each([
    [{ pattern: "(" }, "/pattern"],
    [{ patternProperties: { "[": true } }, "/patternProperties"],
    [{ additionalProperties: false, patternProperties: { "[": true } }, "/patternProperties"],
    [{ properties: { "a/b": { pattern: 5 } } }, "/properties/a~1b/pattern"],
    [{ type: "text" }, "/type"],
    [{ type: [] }, "/type"],
    [{ enum: "a" }, "/enum"],
    [{ minimum: "1" }, "/minimum"],
    [{ maximum: NaN }, "/maximum"],
    [{ exclusiveMinimum: true }, "/exclusiveMinimum"],
    [{ multipleOf: 0 }, "/multipleOf"],
    [{ maxLength: null }, "/maxLength"],
    [{ contains: true, minContains: "1" }, "/minContains"],
    [{ uniqueItems: "yes" }, "/uniqueItems"],
    [{ required: true }, "/required"],
    [{ dependentRequired: { a: [1] } }, "/dependentRequired"],
    [{ properties: [] }, "/properties"],
    [{ allOf: {} }, "/allOf"],
    [{ anyOf: [true, null] }, "/anyOf/1"],
    [{ items: [true] }, "/items"],
    [{ if: true, then: 1 }, "/then"],
    [{ $ref: 5 }, "/$ref"],
    [{ $schema: DIALECTS["draft-04"], minimum: 1, exclusiveMinimum: 1 }, "/exclusiveMinimum"],
  ])("%j", (schema, pointer) => {
    const registry = registryWith({ validateSchemas: false, schemas: { "urn:example:a": schema } });
    const error = thrownBy(() => registry.compile("urn:example:a"));
    expect(String(error)).toContain(`InvalidSchemaError: Invalid schema at urn:example:a#${pointer}: `);
    expect(error.output).toMatchObject({ valid: false, errors: [{ instanceLocation: pointer }] });
  });
});

test("a bad pattern is quoted, and keeps the engine's error as its cause", () => {
  const error = thrownBy(() => registryWith().compile({ pattern: "a{2,1}" }));
  expect(error.message).toContain("/a{2,1}/");
  expect(error.cause).toBeInstanceOf(SyntaxError);
});

test.each([null, undefined, 5, [], () => {}])("%o is not a schema", (schema) => {
  expect(refusalOf(schema)).toMatch(/^InvalidSchemaError: .*object or (a )?boolean/);
});

describe("a cycle of references that consumes no input", () => {
  const $defs = { a: { $ref: "#/$defs/b" }, b: { allOf: [{ $ref: "#/$defs/a" }] } };
  const loop = { $ref: "#/$defs/a" };
  testVerdicts([
    ["does no harm where nothing uses it", { $defs, type: "null" }, [null], [1]],
    [
      "does no harm under an absent property",
      { $defs, properties: { a: loop }, required: ["b"] },
      [{ b: 1 }],
      [{}],
    ],
    ["does no harm in a branch that is not taken", { $defs, if: { type: "null" }, then: loop }, [1], []],
    ["does no harm after a branch that passes", { $defs, anyOf: [{ type: "null" }, loop] }, [null], []],
  ]);

  test.each(ENGINES)("is named to an instance that enters it: %s", (engine) => {
    const validator = registryWith({ engine }).compile({
      $id: "urn:example:a",
      $defs,
      properties: { a: loop },
    });
    for (const format of OUTPUT_FORMATS) {
      const error = thrownBy(() => validator({ a: 1 }, format));
      expect(error.name).toBe("InvalidSchemaError");
      expect(error.message).toContain("urn:example:a#/$defs/a");
      expect(error.message).toContain("urn:example:a#/$defs/b");
      expect(validator({}, format).valid).toBe(true);
    }
  });

  test("is refused at once under strict, used or not", () => {
    expect(refusalOf({ $defs }, { strict: true })).toMatch(/^InvalidSchemaError: .*cycle/);
  });
});

describe("text in a schema is only ever data", () => {
  testVerdicts(
    ['"', "'", "`${v}`", "\\", "*/", "\u2028", "\ud800", "</script>"].map((name) => [
      JSON.stringify(name),
      { title: name, $comment: name, properties: { [name]: { const: name } }, required: [name] },
      [{ [name]: name }],
      [{}, { [name]: "" }],
    ]),
  );
});
