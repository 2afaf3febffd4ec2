import { expect, test } from "vitest";
import { kindsOf, planFor, stepFor, tagged } from "./fixtures/plans.ts";
import { ALWAYS } from "./plan.ts";

const atLeast = (minProperties) => ({ minProperties });
const limitsOf = (plan) => plan.steps.map(({ limit }) => limit);
const summary = ({ cases, otherwise, absent }) => ({
  ...Object.fromEntries([...cases].map(([value, plan]) => [value, limitsOf(plan)])),
  otherwise: limitsOf(otherwise),
  absent: limitsOf(absent),
});

test("a test of one member is a switch, and an absent member passes it unless it is required", () => {
  const switchFor = (test) => summary(stepFor({ if: test, then: atLeast(1), else: atLeast(2) }));
  expect(switchFor(tagged("a"))).toEqual({ a: [1], otherwise: [2], absent: [2] });
  expect(switchFor(tagged("a", { required: [] }))).toEqual({ a: [1], otherwise: [2], absent: [1] });
});

test("a chain of them is one switch", () => {
  const schema = {
    if: tagged("a"),
    then: atLeast(1),
    else: { if: tagged("b"), then: atLeast(2), else: atLeast(3) },
  };
  expect(summary(stepFor(schema))).toEqual({ a: [1], b: [2], otherwise: [3], absent: [3] });
});

test("a list of them is one switch", () => {
  const allOf = [
    { if: tagged("a"), then: atLeast(1) },
    { if: tagged("b"), then: atLeast(2), else: atLeast(3) },
  ];
  expect(summary(stepFor({ allOf }))).toEqual({ a: [1, 3], b: [2], otherwise: [3], absent: [3] });
});

test("a member that is required beside the switch need not be proven again", () => {
  const switchIn = (rest) => planFor({ if: tagged("a"), then: atLeast(1), ...rest }).steps.at(-1);
  expect([switchIn({ required: ["kind"] }).mayPeek, switchIn({}).mayPeek, switchIn({}).otherwise]).toEqual([
    true,
    false,
    ALWAYS,
  ]);
});

test("any other condition stays one", () => {
  expect(kindsOf(planFor({ if: tagged("a", atLeast(2)), then: false }))).toEqual(["conditional"]);
});
