import { expect, test } from "vitest";
import { kindsOf, planFor, stepFor } from "./fixtures/plans.ts";
import { ALWAYS, NEVER } from "./plan.ts";

const having = (...names) => ({
  properties: Object.fromEntries(names.map((name) => [name, { type: "string" }])),
});

test("with no condition in play, unevaluatedProperties joins the one pass", () => {
  const { named, others } = stepFor({ ...having("a"), allOf: [having("b")], unevaluatedProperties: false });
  expect([[...named.keys()], others[0].otherwise]).toEqual([["a", "b"], NEVER]);
});

test("so does unevaluatedItems", () => {
  expect(stepFor({ allOf: [{ prefixItems: [true, true] }], unevaluatedItems: false })).toMatchObject({
    prefix: [ALWAYS, ALWAYS],
    rest: NEVER,
  });
});

test("it goes where everything is evaluated", () => {
  expect(planFor({ allOf: [{ additionalProperties: true }], unevaluatedProperties: false })).toBe(ALWAYS);
});

test("branches that evaluate nothing new raise no question", () => {
  expect(
    kindsOf(
      planFor({ ...having("a", "b"), anyOf: [having("a"), having("b")], unevaluatedProperties: false }),
    ),
  ).toEqual(["members", "union"]);
});

test("other branches are regions, with only what they add", () => {
  const { regions } = planFor({
    ...having("a"),
    anyOf: [having("a", "b"), { required: ["a"] }],
    unevaluatedProperties: false,
  }).steps.at(-1);
  expect(regions.map(({ names }) => [...names])).toEqual([["a"], ["b"]]);
});
