import { compile } from "jsonverdict";
import { toTypes } from "jsonverdict/standalone";
import { expect, test } from "vitest";
import { typeCheck } from "../../../../test-suite/type-check.ts";

const text = { type: "string" };
const keyed = (propertyNames, rest = {}) => ({
  type: "object",
  propertyNames,
  additionalProperties: text,
  ...rest,
});
const ab = { enum: ["a", "b"] };

test.each([
  [ab, '{ [key in "a" | "b"]?: string }'],
  [{ const: "a" }, '{ [key in "a"]?: string }'],
  [{ anyOf: [{ const: "a" }, { enum: ["b", 1] }] }, '{ [key in "a" | "b"]?: string }'],
  [{ allOf: [ab, { enum: ["b", "c"] }, text] }, '{ [key in "b"]?: string }'],
])("the names %o make %s", (names, type) => {
  expect(toTypes(compile(keyed(names)))).toContain(`export type Instance = ${type};`);
});

test("a type with listed keys admits what its schema does", () => {
  const $defs = { names: { $ref: "#/$defs/ab" }, ab };
  const schemas = [
    keyed({ $ref: "#/$defs/names" }, { $defs }),
    keyed(ab, { required: ["a"] }),
    keyed(ab, { properties: { a: { type: "number" }, c: text } }),
    keyed(ab, { patternProperties: { "^b": { type: "number" } } }),
    keyed(ab, { properties: { a: text }, additionalProperties: false }),
    keyed(ab, { additionalProperties: { $ref: "#" } }),
    keyed({ enum: ["a", "toString", "1"] }),
    keyed({ anyOf: [ab, { minLength: 1 }] }),
    keyed(false),
    { type: "object", propertyNames: ab },
    { type: "array", items: keyed(ab, { required: ["a"] }) },
    { allOf: [keyed(ab), { properties: { c: text } }] },
  ];
  const objects = [
    {},
    { a: "x" },
    { a: 1 },
    { b: "x" },
    { b: 1 },
    { c: "x" },
    { a: "x", c: "x" },
    { a: { b: {} } },
    { 1: "x" },
  ];
  const cases = schemas.map((schema) => {
    const validator = compile(schema);
    const samples = schema.type === "array" ? objects.map((object) => [object]) : objects;
    return { types: toTypes(validator), samples, valid: samples.filter((sample) => validator.is(sample)) };
  });
  typeCheck(cases).forEach(({ faults, refusals }, index) => {
    const { samples, valid } = cases[index];
    const admitted = samples.filter((_, at) => !refusals[at]);
    expect({ index, faults, admitted }).toEqual({ index, faults: [], admitted: valid });
  });
});
