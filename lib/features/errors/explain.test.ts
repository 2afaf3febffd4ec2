import { ValidationError as CoreValidationError } from "jsonverdict";
import { assertValid, formatProblems, ValidationError } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import cases from "../../../test-suite/cases/messages.json" with { type: "json" };
import misleading from "../../../test-suite/cases/misleading.json" with { type: "json" };
import { keywordsBehind, linesOf, problemsOf, validatorOf } from "./fixtures/explained.ts";

test.each([...cases, ...misleading])("$description", ({ schema, data, expect: expected }) => {
  const problems = problemsOf(schema, data);
  expect(problems.map((each) => each.instanceLocation)).toEqual(
    expected.map((each) => each.instanceLocation),
  );
  for (const [index, { mentions }] of expected.entries())
    for (const word of mentions) expect(problems[index].message).toContain(word);
});

test("a valid instance has no problems", () => expect(problemsOf({ type: "string" }, "a")).toEqual([]));

test("a problem has its location, its keywords and its facts", () => {
  const schema = { $id: "https://example.com/s", properties: { "a/b": { items: { maximum: 3 } } } };
  expect(problemsOf(schema, { "a/b": [1, 4] })).toEqual([
    {
      instanceLocation: "/a~1b/1",
      path: ["a/b", 1],
      schemaLocations: ["https://example.com/s#/properties/a~1b/items/maximum"],
      keyword: "maximum",
      params: { maximum: 3, expected: "a number that is at most 3", found: "4", value: 4 },
      message: "Expected a number that is at most 3, but found 4.",
    },
  ]);
});

describe("merging", () => {
  test.each([
    [{ allOf: [{ minimum: 3 }, { minimum: 5 }] }, 1, "a number that is at least 5", ["/allOf/1/minimum"]],
    [{ minimum: 5, exclusiveMinimum: 5 }, 1, "a number that is greater than 5", ["/exclusiveMinimum"]],
    [{ minimum: 2, allOf: [{ maximum: 9 }] }, 1, "a number from 2 to 9", ["/minimum", "/allOf/0/maximum"]],
    [
      { maxLength: 3, allOf: [{ maxLength: 2 }] },
      "abcd",
      "a string of at most 2 characters",
      ["/allOf/0/maxLength"],
    ],
    [{ minItems: 2, maxItems: 2 }, [], "exactly 2 items", ["/minItems", "/maxItems"]],
    [{ type: "number", allOf: [{ type: "integer" }] }, "1", "an integer", ["/allOf/0/type"]],
    [{ type: "string", enum: ["a", "b"] }, 1, '"a" or "b"', ["/enum"]],
    [{ type: "number", enum: [1, "a", 2] }, 3, "1 or 2", ["/type", "/enum"]],
    [
      { enum: [1, 2, 3], allOf: [{ enum: [2, 3, 4] }, { type: "number" }] },
      1,
      "2 or 3",
      ["/enum", "/allOf/0/enum"],
    ],
    [
      { type: ["string", "null"], allOf: [{ type: ["string", "array"] }] },
      null,
      "a string",
      ["/type", "/allOf/0/type"],
    ],
  ])("%j on %j expects %s", (schema, instance, expected, locations) => {
    const problems = problemsOf(schema, instance);
    expect(problems.map(({ params }) => params.expected)).toEqual([expected]);
    expect(keywordsBehind(problems[0])).toEqual(locations);
  });

  test("a schema that passes narrows the choices, even from another level", () => {
    const schema = {
      allOf: [{ properties: { a: { type: "string" } } }, { properties: { a: { enum: [1, "x"] } } }],
    };
    expect(linesOf(schema, { a: "y" })).toEqual(['/a: Expected "x", but found "y".']);
  });

  test.each([
    [{ type: "string", allOf: [{ type: "number" }] }, 1],
    [{ const: 1, enum: [2] }, 1],
    [{ type: "number", minimum: 5, maximum: 3 }, 4],
    [false, 1],
  ])("%j allows no value", (schema, instance) => {
    expect(linesOf(schema, instance)).toEqual(["(root): The schema allows no value here."]);
  });

  test("draft-04's exclusive flag is understood", () => {
    const schema = { $schema: "http://json-schema.org/draft-04/schema#", minimum: 1, exclusiveMinimum: true };
    expect(linesOf(schema, 1)).toEqual(["(root): Expected a number that is greater than 1, but found 1."]);
  });

  test("a property that two schemas require is missing once", () => {
    const problems = problemsOf({ required: ["a"], allOf: [{ required: ["a"] }] }, {});
    expect(problems.map(keywordsBehind)).toEqual([["/required", "/allOf/0/required"]]);
  });
});

describe("no noise", () => {
  const byKind = (kind, then) => ({ if: { properties: { kind: { const: kind } } }, then });
  const closed = { unevaluatedProperties: false };

  test.each([
    [
      "length on a value of the wrong type",
      { type: "array", minLength: 5 },
      "a",
      ['(root): Expected an array, but found the string "a".'],
    ],
    [
      "the members of a value of the wrong type",
      { type: "array", properties: { a: false } },
      { a: 1 },
      ["(root): Expected an array, but found an object."],
    ],
    [
      "patterns on a string that was left empty",
      { minLength: 1, pattern: "a", format: "uri" },
      "",
      ['(root): Expected a non-empty string, but found "".'],
    ],
    [
      "conditions about a property that is missing",
      {
        allOf: [byKind("a", { required: ["x"] }), byKind("b", { properties: { y: { type: "null" } } })],
        required: ["kind"],
        ...closed,
      },
      { y: 1 },
      ['(root): Missing the required property "kind".'],
    ],
    [
      "unevaluated properties of a failing then",
      { ...byKind("a", { properties: { x: { type: "null" }, y: true } }), ...closed },
      { kind: "a", x: true, y: 1 },
      ["/x: Expected null, but found true."],
    ],
    [
      "unevaluated properties of the branch that is meant",
      {
        oneOf: [
          { properties: { k: { const: 1 }, x: { type: "null" } } },
          { properties: { k: { const: 2 }, y: true } },
        ],
        ...closed,
      },
      { k: 1, x: true, y: 1 },
      ["/x: Expected null, but found true.", '/y: The property "y" is not allowed here.'],
    ],
    [
      "an unevaluated property that an optional branch declares",
      { anyOf: [{ properties: { a: true } }, { properties: { b: { type: "null" } } }], ...closed },
      { a: 1, b: true },
      ["/b: Expected null, but found true."],
    ],
    [
      "unevaluated items of a failing tuple",
      { allOf: [{ prefixItems: [{ type: "null" }] }], unevaluatedItems: false },
      [true, 1],
      ["/0: Expected null, but found true.", "/1: Unexpected item at index 1."],
    ],
  ])("nothing about %s", (_, schema, instance, lines) => expect(linesOf(schema, instance)).toEqual(lines));
});

describe("assertValid and formatProblems", () => {
  const validator = validatorOf({ items: { type: "null" } });

  test("a valid instance passes", () => expect(assertValid(validator, [null])).toBeUndefined());

  test("an invalid one throws the problems, with a message of bounded length", () => {
    const instance = Array(100).fill(true);
    const call = () => assertValid(validator, instance);
    expect(call).toThrow(ValidationError);
    expect(call).toThrow(/^\/0: Expected null, but found true\.\n(.*\n){19}…$/);
    expect(call).toThrow(expect.toSatisfy(({ problems }) => problems.length === 100));
    expect(ValidationError).toBe(CoreValidationError);
  });

  test("names and values cannot forge a line or drive a terminal", () => {
    const text = formatProblems(
      problemsOf({ additionalProperties: { type: "null" } }, { "a\n\x1b[2J": "\u2028\x9b" }),
    );
    expect(text).toBe('/a\\u000a\\u001b[2J: Expected null, but found the string "\\u2028\\u009b".');
  });
});
