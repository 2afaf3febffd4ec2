import { expect, test } from "vitest";
import { kindsOf, planFor, stepFor } from "./fixtures/plans.ts";

test("recursion is guarded", () => {
  expect(kindsOf(stepFor({ items: { $ref: "#" } }).rest)).toEqual(["guarded"]);
});

test("so is a plan whose cost has multiplied, and no other", () => {
  const doubling = (levels) => {
    const $defs = { [levels]: { minimum: 1 } };
    for (let level = 0; level < levels; level++) {
      const next = { $ref: `#/$defs/${level + 1}` };
      $defs[level] = { oneOf: [next, { not: next }] };
    }
    return planFor({ $ref: "#/$defs/0", $defs }).cost;
  };
  expect(doubling(3)).toBeGreaterThan(2 ** 3);
  expect(doubling(40)).toBeLessThanOrEqual(256);
});

test("a dynamic reference is settled before any engine sees it", () => {
  const list = { $id: "list", items: { $dynamicRef: "#item" }, $defs: { item: { $dynamicAnchor: "item" } } };
  expect(
    kindsOf(stepFor({ $ref: "list", $defs: { list, item: { $dynamicAnchor: "item", minimum: 1 } } }).rest),
  ).toEqual(["bound"]);
});
