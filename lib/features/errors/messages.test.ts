import { createRegistry } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import { linesOf, problemsOf } from "./fixtures/explained.ts";

describe("naming things", () => {
  const closed = (...names) => ({
    properties: Object.fromEntries(names.map((name) => [name, true])),
    additionalProperties: false,
  });

  test.each([
    [
      { required: ["a", "b"] },
      {},
      ['(root): Missing the required property "a".', '(root): Missing the required property "b".'],
    ],
    [
      { required: ["a", "b", "c", "d"] },
      {},
      ['(root): Missing the required properties "a", "b", "c", and "d".'],
    ],
    [closed("colour"), { color: 1 }, ['/color: Unexpected property "color". Did you mean "colour"?']],
    [closed("a", "b"), { z: 1 }, ['/z: Unexpected property "z". A name here must be "a" or "b".']],
    [
      { ...closed("query"), required: ["query"] },
      { query1: 1 },
      ['/query1: Unexpected property "query1". Did you mean "query"?'],
    ],
    [
      { required: ["name"] },
      { nmae: 1 },
      ['(root): Missing the required property "name". Is "nmae" a misspelling of it?'],
    ],
    [
      { enum: ["green", "red"] },
      "gren",
      ['(root): Expected "green" or "red", but found "gren". Did you mean "green"?'],
    ],
    [
      { enum: ["node:18", "node:20"] },
      "node:19",
      ['(root): Expected "node:18" or "node:20", but found "node:19".'],
    ],
    [
      { enum: ["1.1", "2"] },
      1.1,
      ['(root): Expected "1.1" or "2", but found the number 1.1. Did you mean "1.1"?'],
    ],
    [{ type: "integer" }, 1.5, ["(root): Expected an integer, but found 1.5."]],
    [{ type: "number" }, NaN, ["(root): Expected a number, but found NaN."]],
    [{ maximum: 1 }, 10n ** 30n, [`(root): Expected a number that is at most 1, but found ${10n ** 30n}.`]],
    [{ multipleOf: 0.0001 }, 0.00015, ["(root): Expected a multiple of 0.0001, but found 0.00015."]],
    [{ format: "date" }, "soon", ['(root): Expected a valid date, but found "soon".']],
    [
      { uniqueItems: true },
      [1, 2, 1],
      ["(root): Items must be unique, but those at indexes 0 and 2 are equal."],
    ],
    [
      { contains: { const: 1 }, minContains: 2 },
      [],
      ["(root): Expected at least 2 items to be 1, but found none."],
    ],
    [
      { contains: { type: "string" }, maxContains: 1 },
      ["a", "b"],
      ["(root): Expected exactly 1 item to be a string, but found 2."],
    ],
    [
      { contains: { title: "Admin", not: { const: 1 } } },
      [1],
      ['(root): Expected at least 1 item to be a value that matches the schema "Admin", but found none.'],
    ],
    [
      { dependentSchemas: { a: { required: ["b"] } } },
      { a: 1 },
      ['(root): Missing the property "b", which is required when "a" is present.'],
    ],
    [
      { dependentSchemas: { a: { properties: { b: false } } } },
      { a: 1, b: 1 },
      ['/b: The property "b" is not allowed when "a" is present.'],
    ],
    [
      { not: { required: ["a", "b"] } },
      { a: 1, b: 1 },
      ['(root): The properties "a" and "b" cannot be used together.'],
    ],
    [
      { not: { anyOf: [{ required: ["a"] }, { required: ["b"] }] } },
      { b: 1 },
      ['/b: The property "b" is not allowed here.'],
    ],
    [
      { not: { enum: ["root", "admin"] } },
      "root",
      ['(root): Must not be "root" or "admin", but found "root".'],
    ],
    [
      { propertyNames: { maxLength: 1 } },
      { ab: 1 },
      ['/ab: Invalid property name "ab". Expected a string of at most 1 character.'],
    ],
    [
      { prefixItems: [true], items: false },
      [1, 2, 3],
      ["/1: Unexpected item at index 1. Expected at most 1 item."],
    ],
  ])("%j on %o", (schema, instance, lines) => expect(linesOf(schema, instance)).toEqual(lines));

  test("long values and lists are cut short, and params keep the whole list", () => {
    const values = Array.from({ length: 500 }, (_, index) => `value ${index}`);
    const [{ message, params }] = problemsOf({ enum: values }, "x".repeat(1e6));
    expect(message).toMatch(/"value 11", or 488 more, but found "x{60}…"\.$/);
    expect(params).toMatchObject({ values });
    expect(params).not.toHaveProperty("value");
  });

  test("a custom keyword speaks for itself, unless values must stay out", () => {
    const registry = createRegistry();
    registry.addKeyword("even", {
      validate: (value) => value % 2 === 0,
      error: (value) => `${String(value)} is odd`,
    });
    const validator = registry.compile({ even: true });
    expect(explain(validator, 3)[0].message).toBe("3 is odd");
    expect(explain(validator, 3, { includeValues: false })[0].message).toBe('Does not satisfy "even".');
  });

  test("includeValues: false keeps values out of messages, params and alternatives", () => {
    const schemas = [
      { type: "number" },
      { enum: ["hunter22x", "b"] },
      { minLength: 20 },
      { format: "uri" },
      { anyOf: [{ pattern: "^a" }, { maxLength: 1 }] },
      { not: { pattern: "h" } },
    ];
    const problems = problemsOf(
      { prefixItems: schemas },
      schemas.map(() => "hunter22y"),
      { includeValues: false },
    );
    expect(problems).toHaveLength(schemas.length);
    expect(JSON.stringify(problems)).not.toMatch(/hunter22y|suggestion|Did you mean/);
    expect(problems[0].message).toBe("Expected a number, but found a string.");
  });
});

test("groupMissing: false gives a problem for each missing property", () => {
  const required = ["a", "b", "c", "d"];
  const problems = problemsOf({ required }, {}, { groupMissing: false });
  expect(problems.map(({ params }) => params)).toEqual(required.map((property) => ({ property })));
  expect(() => problemsOf({}, {}, { groupMissing: "no" })).toThrow(TypeError);
});

describe("texts that look alike", () => {
  const long = (end) => `https://example.com/${"a/".repeat(40)}${end}`;

  test.each([
    [
      { const: "café" },
      "cafe\u0301",
      String.raw`Expected "caf\u00e9", but found "cafe\u0301". The two differ only in Unicode normalization.`,
    ],
    [
      { enum: ["a", "b"] },
      "a ",
      'Expected "a" or "b", but found "a ". Did you mean "a"? The two differ only in spaces at the ends.',
    ],
    [
      { const: "10" },
      "\ufeff10",
      String.raw`Expected "10", but found "\ufeff10". The two differ only in invisible characters.`,
    ],
    [
      { required: ["id"] },
      { " id\u200b": 1 },
      String.raw`Missing the required property "id". Is " id\u200b" a misspelling of it? The two differ only in invisible characters and spaces at the ends.`,
    ],
    [
      { properties: { id: true }, additionalProperties: false },
      { "id ": 1 },
      'Unexpected property "id ". Did you mean "id"? The two differ only in spaces at the ends.',
    ],
    [
      { const: long("v2") },
      long("v1"),
      'Expected "https://ex…/a/a/a/a/a/a/a/a/a/v2", but found "https://ex…/a/a/a/a/a/a/a/a/a/v1".',
    ],
  ])("%j on %j", (schema, instance, message) =>
    expect(problemsOf(schema, instance).map((each) => each.message)).toEqual([message]),
  );

  test("a likeness would give the value away", () => {
    const [{ message, params }] = problemsOf({ const: "a" }, "a ", { includeValues: false });
    expect(message).toBe('Expected "a".');
    expect(params).not.toHaveProperty("differences");
  });
});

test("a choice of many patterns shows a few", () => {
  const anyOf = ["a", "b", "c", "d"].map((letter) => ({ pattern: letter.repeat(70) }));
  expect(problemsOf({ anyOf }, "x")[0].message).toMatch(
    /^Expected .*a{70}.*b{70}\/, or 2 more, but found "x"\.$/,
  );
});

describe("errorMessage", () => {
  const pin = { type: "string", minLength: 4, pattern: "^\\d+$" };

  test.each([
    [
      "a string makes a subschema speak as one",
      { properties: { pin: { ...pin, errorMessage: "Four digits" } } },
      { pin: "a" },
      ["/pin: Four digits"],
    ],
    [
      "a string covers members too",
      { required: ["a"], properties: { pin }, errorMessage: "Bad form" },
      { pin: 1 },
      ["(root): Bad form"],
    ],
    [
      "an inner message outlasts an outer one",
      { required: ["a"], properties: { pin: { ...pin, errorMessage: "Inner" } }, errorMessage: "Outer" },
      { pin: 1 },
      ["(root): Outer", "/pin: Inner"],
    ],
    [
      "a map replaces only its keywords",
      { ...pin, errorMessage: { pattern: "Digits only" } },
      "a",
      ['(root): Expected a string of at least 4 characters, but found "a".', "(root): Digits only"],
    ],
    [
      "_ covers the other keywords",
      { ...pin, errorMessage: { pattern: "Digits only", _: "Bad" } },
      "a",
      ["(root): Bad", "(root): Digits only"],
    ],
    [
      "required takes a message for each name",
      { required: ["a", "b"], errorMessage: { required: { a: "Give a" } } },
      {},
      ["(root): Give a", '(root): Missing the required property "b".'],
    ],
    [
      "properties takes a message for each name",
      { properties: { pin }, errorMessage: { properties: { pin: "Bad pin" } } },
      { pin: "a" },
      ["/pin: Bad pin"],
    ],
    [
      "a stray property keeps its location",
      { additionalProperties: false, errorMessage: { additionalProperties: "No extras" } },
      { a: 1 },
      ["/a: No extras"],
    ],
    [
      "a union speaks as one",
      { anyOf: [{ properties: { a: false } }, { required: ["b"] }], errorMessage: { anyOf: "Either" } },
      { a: 1 },
      ["(root): Either"],
    ],
    [
      "it reaches through $ref",
      { $ref: "#/$defs/pin", $defs: { pin }, errorMessage: "Bad pin" },
      "a",
      ["(root): Bad pin"],
    ],
    [
      "the branch that is meant keeps its message",
      { anyOf: [{ enum: ["a"], errorMessage: "Say a" }, { type: "null" }] },
      "b",
      ["(root): Say a"],
    ],
    [
      "it survives merging",
      { minimum: 5, allOf: [{ minimum: 3, errorMessage: "Too few" }] },
      1,
      ["(root): Too few"],
    ],
    [
      "a malformed one is ignored",
      { type: "null", errorMessage: { type: 5 } },
      true,
      ["(root): Expected null, but found true."],
    ],
  ])("%s", (_, schema, instance, lines) => expect(linesOf(schema, instance)).toEqual(lines));
});
