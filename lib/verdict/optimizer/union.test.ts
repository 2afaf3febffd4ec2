import { expect, test } from "vitest";
import { ARRAY, NULL, OBJECT, STRING } from "../../base/values/instance-type.ts";
import { kindsOf, planFor, stepFor, tagged } from "./fixtures/plans.ts";
import { NEVER } from "./plan.ts";

const caseFor = (type, union) => union.dispatch().cases.find(([types]) => types & type)?.[1];

test("a union of types is a type", () => {
  expect(planFor({ anyOf: [{ type: "string" }, { type: "null" }, false] })).toMatchObject({
    types: STRING | NULL,
    steps: [],
  });
});

test("a union of constants is one lookup, unless oneOf lists one twice", () => {
  expect(stepFor({ oneOf: [{ const: 1 }, { enum: ["a", "b"] }] }).values).toEqual([1, "a", "b"]);
  expect(stepFor({ oneOf: [{ const: 1 }, { enum: [1, 2] }] }).kind).toBe("union");
});

test("each type tries only the branches that admit it", () => {
  const union = stepFor({
    oneOf: [
      { type: "string", minLength: 1 },
      { type: "array", minItems: 1 },
      { type: "array", items: false },
    ],
  });
  expect([STRING, ARRAY].map((type) => kindsOf(caseFor(type, union)))).toEqual([["size"], ["tryEach"]]);
  expect(caseFor(NULL, union)).toBeUndefined();
});

test("a tag chooses the branch", () => {
  const union = stepFor({ oneOf: [tagged("a"), tagged("b")] });
  const [{ name, cases, otherwise, absent, mayPeek }] = caseFor(OBJECT, union).steps;
  expect([name, otherwise, absent, mayPeek]).toEqual(["kind", NEVER, NEVER, true]);
  expect([...cases]).toEqual([
    ["a", union.branches[0]],
    ["b", union.branches[1]],
  ]);
});

test("branches without the tag are tried in every case, and those with an optional one when it is absent", () => {
  const union = stepFor({
    anyOf: [tagged("a"), tagged("b", { required: [] }), tagged("c"), { minProperties: 9 }],
  });
  const [{ cases, otherwise, absent, mayPeek }] = caseFor(OBJECT, union).steps;
  const [a, b, , untagged] = union.branches;
  expect([cases.get("a").steps[0].branches, absent.steps[0].branches, otherwise, mayPeek]).toEqual([
    [a, untagged],
    [b, untagged],
    untagged,
    false,
  ]);
});

test("tags are found through nested unions and recursion", () => {
  const $defs = {
    pair: tagged("pair", {
      additionalProperties: { anyOf: [{ $ref: "#/$defs/pair" }, { oneOf: [tagged("x"), tagged("y")] }] },
    }),
  };
  const [union] = stepFor({ $ref: "#/$defs/pair", $defs }).others[0].otherwise.steps;
  expect([...caseFor(OBJECT, union).steps[0].cases.keys()]).toEqual(["pair", "x", "y"]);
});

test("a branch that passes over an object first looks for a member that it requires", () => {
  const branch = (name) => ({ type: "object", properties: { [name]: { type: "string" } }, required: [name] });
  const [{ branches }] = caseFor(OBJECT, stepFor({ anyOf: [branch("a"), branch("b")] })).steps;
  expect(branches.map(({ steps: [{ kind, name, absent }] }) => [kind, name, absent])).toEqual([
    ["byTag", "a", NEVER],
    ["byTag", "b", NEVER],
  ]);
});
