import { expect, test } from "vitest";
import { expectVerdicts, registryWith, testVerdicts } from "../../../test-suite/every-way.ts";
import { ENGINES } from "../../../test-suite/official.ts";
import { planFor } from "./fixtures/plans.ts";
import { maySpeculate } from "./speculation.ts";

test.each([
  ["assertions", { minimum: 1, multipleOf: 2, pattern: "a$", maxItems: 2 }, true],
  [
    "members, items and branches",
    { additionalProperties: { items: { anyOf: [{ minimum: 1 }, { required: ["a"] }] } } },
    true,
  ],
  ["a recursion, however far down", { properties: { a: { prefixItems: [{ $ref: "#" }] } } }, false],
  ["uniqueness, which has a limit on depth", { patternProperties: { a: { uniqueItems: true } } }, false],
])("whether a plan may run in vain: %s", (_, schema, expected) => {
  expect(maySpeculate(planFor(schema))).toBe(expected);
});

const schema = { properties: { a: { properties: { b: { type: "string" } } } } };
const hidden = (value) => Object.defineProperty({}, "a", { value });
const unreadable = {
  get b() {
    throw new SyntaxError("unreadable");
  },
};

testVerdicts([
  [
    "a property that is no member may fail or throw",
    schema,
    [hidden({ b: 1 }), hidden(unreadable)],
    [{ a: { b: 1 } }],
  ],
  [
    "nothing depends on a property that is no member",
    { dependentRequired: { a: ["b"] } },
    [Object.create(unreadable, { a: { value: 1 } })],
    [{ a: 1 }],
  ],
]);

test.each(ENGINES)("what a member throws reaches the caller: %s", (engine) => {
  expect(() => registryWith({ engine }).compile(schema).is({ a: unreadable })).toThrow(SyntaxError);
});

test("a user's format and keyword see members only", () => {
  const seen = [];
  const note = (value) => seen.push(value) > 0;
  const extend = (registry) => {
    registry.addFormat("noted", note);
    registry.addKeyword("noted", { validate: note });
  };
  for (const a of [{ format: "noted" }, { noted: true }])
    expectVerdicts({ properties: { a } }, [hidden("hidden"), { a: "member" }], [], {
      extend,
      assertFormats: true,
    });
  expect(new Set(seen)).toEqual(new Set(["member"]));
});
