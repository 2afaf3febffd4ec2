import { describe, expect, test } from "vitest";
import { linesOf } from "./fixtures/explained.ts";

const [string, number] = [{ type: "string" }, { type: "number" }];
const kind = (value) => ({ properties: { kind: { const: value } } });
const closed = (properties) => ({ type: "object", properties, additionalProperties: false });
const cases = (rows) =>
  test.each(rows)("%s", (_, schema, instance, ...lines) => expect(linesOf(schema, instance)).toEqual(lines));

describe("what turns on a missing or wrong member waits for it", () => {
  cases([
    [
      "an else",
      {
        properties: { n: number },
        if: { properties: { n: { minimum: 0, ...number } } },
        else: { required: ["why"] },
      },
      { n: true },
      "/n: Expected a number, but found true.",
    ],
    ["a not", { required: ["kind"], not: kind("a") }, {}, '(root): Missing the required property "kind".'],
    [
      "a condition that asks through not",
      { required: ["a"], if: { not: { required: ["a"] } }, then: { required: ["b"] } },
      {},
      '(root): Missing the required property "a".',
    ],
    [
      "a double match",
      {
        required: ["file"],
        oneOf: [{ properties: { file: { pattern: "a$" } } }, { properties: { file: { pattern: "b$" } } }],
      },
      {},
      '(root): Missing the required property "file".',
    ],
    [
      "but not a condition on the presence of a wrong member",
      { properties: { a: number }, if: { required: ["a"] }, then: { required: ["b"] } },
      { a: true },
      '(root): Missing the required property "b".',
      "/a: Expected a number, but found true.",
    ],
    [
      "nor a condition on another member",
      { properties: { a: number }, if: kind("x"), then: { required: ["b"] } },
      { kind: "x", a: true },
      '(root): Missing the required property "b".',
      "/a: Expected a number, but found true.",
    ],
    [
      "a branch is not blamed for a member that is wrong anyway",
      {
        properties: { a: number },
        oneOf: [{ properties: { a: number, b: number } }, { properties: { a: true, b: { maximum: 0 } } }],
      },
      { a: true, b: 1 },
      "/a: Expected a number, but found true.",
    ],
  ]);
});

describe("a tag gets one problem, with all its values", () => {
  cases([
    [
      "in a chain of conditions",
      { if: kind("a"), else: { if: kind("b"), else: { ...kind("c"), required: ["x"] } } },
      { kind: "z" },
      '/kind: Expected "a", "b", or "c", but found "z".',
    ],
    [
      "where the value is its own tag",
      { if: string, else: number },
      true,
      "(root): Expected a string or a number, but found true.",
    ],
    [
      "where conditions hold for want of it",
      {
        properties: { kind: { enum: ["a", "b"] } },
        allOf: ["a", "b"].map((name) => ({ if: kind(name), then: { required: [name] } })),
      },
      {},
      '(root): Missing the required property "kind", which must be "a" or "b".',
    ],
    [
      "where branches match for want of it",
      { oneOf: [kind("a"), kind("b")] },
      {},
      '(root): Missing the required property "kind", which must be "a" or "b".',
    ],
    [
      "less those that are ruled out beside the union",
      { properties: { kind: { enum: ["a", "b", "x"] } }, oneOf: ["a", "b", "c"].map(kind) },
      { kind: 1 },
      '/kind: Expected "a" or "b", but found the number 1.',
    ],
    [
      "unless the author has words for it",
      { properties: { kind: { enum: ["a", "b"], errorMessage: "A or B" } }, oneOf: ["a", "b"].map(kind) },
      { kind: 1 },
      "/kind: A or B",
    ],
  ]);
});

describe("a misspelled name takes the place of what the right one would cure", () => {
  cases([
    [
      "a choice of required properties",
      { anyOf: [{ required: ["shell"] }, { required: ["cmd"] }] },
      { sehll: 1 },
      '(root): Missing the required property "shell". Is "sehll" a misspelling of it?',
    ],
    [
      "a dependency",
      { dependentRequired: { card: ["expiry"] } },
      { card: 1, expriy: 1 },
      '/expriy: Unexpected property "expriy". Did you mean "expiry"?',
    ],
    [
      "other mistakes stay",
      { ...closed({ name: string, colour: string, age: number }), required: ["name", "colour"] },
      { nmae: "", color: "", age: true },
      '/nmae: Unexpected property "nmae". Did you mean "name"?',
      '/color: Unexpected property "color". Did you mean "colour"?',
      "/age: Expected a number, but found true.",
    ],
    [
      "a like name that cures nothing is none",
      { properties: { node: number }, additionalProperties: string },
      { code: true },
      "/code: Expected a string, but found true.",
    ],
    [
      "nor is one that does no harm",
      { properties: { node: number, age: number } },
      { code: 1, age: true },
      "/age: Expected a number, but found true.",
    ],
  ]);
});

describe("the branch that is meant", () => {
  cases([
    [
      "takes a boolean without its quotes",
      { anyOf: [{ type: "boolean" }, { ...string, pattern: "^x" }] },
      "true",
      '(root): Expected a boolean, but found the string "true".',
    ],
    [
      "is not one that would refuse the number",
      {
        anyOf: [
          { ...number, maximum: 5 },
          { ...string, pattern: "^x" },
        ],
      },
      "10",
      '(root): Expected a string that matches /^x/, but found "10".',
    ],
    [
      "is a tuple of the right length",
      { oneOf: [{ prefixItems: [string], maxItems: 1 }, { prefixItems: [string, string, string] }] },
      ["", true, ""],
      "/1: Expected a string, but found true.",
    ],
    [
      "knows the names further down",
      { anyOf: [{ items: closed({ secure: true }) }, { items: closed({ on: { const: 1 }, to: true }) }] },
      [{ on: 2, to: 1 }],
      "/0/on: Expected 1, but found 2.",
    ],
  ]);
});

describe("a double match is told in names and values", () => {
  const matches = "(root): Must match exactly one alternative, but matches";
  cases([
    [
      "of properties that exclude each other",
      { oneOf: [{ required: ["id", "a"] }, { required: ["id", "b"] }] },
      { id: 1, a: 1, b: 1 },
      '(root): The properties "a" and "b" cannot be used together.',
    ],
    [
      "of properties that would decide",
      { oneOf: [closed({ a: true }), closed({ b: true })] },
      {},
      '(root): Missing a required property: add "a" or "b".',
    ],
    ["of types", { oneOf: [number, { type: "integer" }] }, 1, `${matches} a number and an integer.`],
    [
      "of as much as words cover",
      { oneOf: [{ maxItems: 3, uniqueItems: true }, { minItems: 1 }] },
      [1],
      `${matches} (at most 3 items) and (at least 1 item).`,
    ],
    [
      "unless nothing else tells the branches apart",
      { oneOf: [number, number] },
      1,
      `${matches} oneOf/0 (a number) and oneOf/1 (a number).`,
    ],
  ]);
});
