import { expect, test } from "vitest";
import { INTEGER, STRING } from "../../base/values/instance-type.ts";
import { kindsOf, stepFor } from "./fixtures/plans.ts";
import { readsDirectly } from "./members.ts";
import { NEVER } from "./plan.ts";

test("the four keywords become one step, in which each name has all that applies to it", () => {
  const { named, required, others } = stepFor({
    properties: { xa: { minimum: 1 } },
    patternProperties: { "^x": { type: "integer" } },
    additionalProperties: { type: "string" },
    required: ["xb", "c"],
  });
  expect([...named].map(([name, plan]) => [name, plan.types, kindsOf(plan)])).toEqual([
    ["xa", INTEGER, ["bound"]],
    ["xb", INTEGER, []],
    ["c", STRING, []],
  ]);
  expect([[...required], others.length]).toEqual([["xb", "c"], 1]);
});

test("merged with a closed schema, a name that it lacks stays forbidden", () => {
  const { named } = stepFor({
    allOf: [{ properties: { a: true }, additionalProperties: false }, { properties: { b: { minimum: 1 } } }],
  });
  expect(named.get("b")).toBe(NEVER);
});

test("a list of property names joins the same pass", () => {
  const { named, others } = stepFor({
    propertyNames: { enum: ["a", "b"] },
    properties: { a: { type: "string" } },
  });
  expect([[...named.keys()], others[0].otherwise]).toEqual([["a", "b"], NEVER]);
});

const text = { type: "string" };

test.each([
  ["a few scalars", { properties: { a: text, b: text } }, true],
  ["presence alone", { required: ["a", "b"] }, true],
  ["many names", { properties: { a: text, b: text, c: text, d: text } }, false],
  ["a required value", { properties: { a: text }, required: ["a"] }, false],
  ["a value that is entered", { properties: { a: { items: text } } }, true],
  ["a recursion", { properties: { a: { $ref: "#" } } }, false],
  ["a closed object", { properties: { a: text }, additionalProperties: false }, false],
])("whether members are read directly: %s", (_, schema, expected) => {
  expect(readsDirectly(stepFor(schema))).toBe(expected);
});
