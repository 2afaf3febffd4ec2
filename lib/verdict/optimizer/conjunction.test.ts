import { expect, test } from "vitest";
import { INTEGER, STRING } from "../../base/values/instance-type.ts";
import { kindsOf, planFor, stepFor } from "./fixtures/plans.ts";
import { ALWAYS, NEVER } from "./plan.ts";

test("types are intersected, and steps for the types that are gone go with them", () => {
  const plan = planFor({
    type: ["string", "number"],
    minLength: 1,
    minimum: 1,
    allOf: [{ type: "integer" }],
  });
  expect([plan.types, kindsOf(plan)]).toEqual([INTEGER, ["bound"]]);
  expect(planFor({ type: "string", allOf: [{ type: "null" }] })).toBe(NEVER);
});

test("an enum keeps only values of the allowed types", () => {
  expect(planFor({ type: "string", enum: ["a", 1, null] })).toMatchObject({
    types: STRING,
    steps: [{ values: ["a"] }],
  });
});

test("what cannot fail leaves nothing", () => {
  expect(
    planFor({
      title: "a",
      minItems: 0,
      items: {},
      properties: { a: true },
      pattern: ".*",
      not: false,
      if: false,
    }),
  ).toBe(ALWAYS);
});

test("a schema that is applied twice runs once", () => {
  expect(
    stepFor({ allOf: [{ $ref: "#/$defs/a" }, { $ref: "#/$defs/a" }], $defs: { a: { minimum: 1 } } }).kind,
  ).toBe("bound");
});

test("sizes are checked before what they shield, wherever they stand", () => {
  expect(kindsOf(planFor({ pattern: "a+", allOf: [{ maxLength: 3 }] }))).toEqual(["size", "pattern"]);
});

test("tuples and items become one pass", () => {
  const { prefix, rest } = stepFor({
    prefixItems: [{ minimum: 1 }],
    allOf: [{ items: { type: "integer" } }],
  });
  expect([prefix[0].types, kindsOf(prefix[0]), rest.types]).toEqual([INTEGER, ["bound"], INTEGER]);
});

test("merging stops when its budget is spent", () => {
  const twice = (name, level) => ({
    properties: { x: { $ref: `#/$defs/${name}${level + 1}` }, y: { $ref: `#/$defs/${name}${level + 1}` } },
  });
  const $defs = { a40: { minimum: 1 }, b40: { maximum: 2 } };
  for (let level = 0; level < 40; level++) for (const name of "ab") $defs[name + level] = twice(name, level);
  const { named } = stepFor({ allOf: [{ $ref: "#/$defs/a0" }, { $ref: "#/$defs/b0" }], $defs });
  expect([kindsOf(named.get("x")), kindsOf(named.get("y"))]).toEqual([["members"], ["members", "members"]]);
});
