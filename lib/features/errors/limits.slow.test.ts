import { createRegistry, LimitError } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import { linesOf, problemsOf, validatorOf } from "./fixtures/explained.ts";

const keywords = (problems) => problems.map(({ keyword }) => keyword);
const count = (problems) =>
  problems.reduce((sum, { alternatives = [] }) => sum + 1 + count(alternatives.flat()), 0);
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const nested = (depth, leaf, wrap = (value) => [value]) => range(depth, () => 0).reduce(wrap, leaf);
const strings = { items: { type: "string" } };

test("a capped list says so, and one that just fits does not", () => {
  expect(keywords(problemsOf(strings, [1, 2, 3], { maxErrors: 1 }))).toEqual(["type", "truncated"]);
  expect(keywords(problemsOf(strings, [1, 2], { maxErrors: 2 }))).toEqual(["type", "type"]);
  expect(keywords(explain(validatorOf(strings, { limits: { maxErrors: 1 } }), [1, 2]))).toEqual([
    "type",
    "truncated",
  ]);
  expect(problemsOf(strings, Array(1500).fill(1), { maxErrors: Infinity })).toHaveLength(1500);
  expect(() => problemsOf(strings, [], { maxErrors: 0 })).toThrow(TypeError);
});

test("two million failing items give a capped list", () => {
  const problems = problemsOf(strings, Array(2_000_000).fill(1));
  expect(problems).toHaveLength(1001);
  expect(problems.at(-1).keyword).toBe("truncated");
});

test("the errors of a branch that is not meant use up no limit", () => {
  const branch = (kind, list) => ({ properties: { list, kind: { const: kind } }, required: ["name"] });
  const instance = { list: Array(5000).fill(1), kind: "b" };
  expect(linesOf({ oneOf: [branch("a", strings), branch("b", true)] }, instance, { maxErrors: 1 })).toEqual([
    '(root): Missing the required property "name".',
  ]);
});

test("no branch is chosen by comparing lists that were cut short", () => {
  const instance = [...Array(3000).fill(1), ...Array(2000).fill("a")];
  const problems = problemsOf({ anyOf: [strings, { items: { type: "number" } }] }, instance, {
    maxErrors: 2,
  });
  expect(keywords(problems)).toEqual(["anyOf", "truncated"]);
  expect(problems[0].alternatives.map((branch) => branch.map(({ path }) => path[0]))).toEqual([
    [0, 1],
    [3000, 3001],
  ]);
});

test.each([1, 2, 5, 10])(
  "with %i output units, an invalid instance still has a problem, and none is false",
  (outputUnits) => {
    const schema = {
      items: { anyOf: [{ properties: { a: strings } }, { properties: { a: { maxItems: 0 } } }] },
    };
    const problems = explain(validatorOf(schema, { limits: { outputUnits }, validateSchemas: false }), [
      { a: [1] },
    ]);
    expect(keywords(problems).join()).toMatch(/^(schema|anyOf),truncated$/);
  },
);

test.each(["allOf", "anyOf", "oneOf"])(
  "40 definitions that each apply the next twice through %s",
  (keyword) => {
    const $defs = { 40: { minimum: 1 } };
    for (let index = 0; index < 40; index++)
      $defs[index] = { [keyword]: range(2, () => ({ $ref: `#/$defs/${index + 1}` })) };
    expect(linesOf({ $ref: "#/$defs/0", $defs }, 0)).toEqual([
      "(root): Expected a number that is at least 1, but found 0.",
    ]);
  },
);

test("overlapping recursive branches lead to the one mistake at the bottom", () => {
  const branch = { type: "array", items: { $ref: "#" } };
  const problems = problemsOf({ anyOf: [branch, { ...branch, maxItems: 5 }] }, nested(60, 1));
  expect(problems).toMatchObject([{ instanceLocation: "/0".repeat(60), params: { types: ["array"] } }]);
});

test("alternatives that would unfold exponentially are capped", () => {
  const branch = (name) => ({ type: "object", properties: { next: { $ref: "#" } }, required: [name] });
  const schema = {
    anyOf: [branch("a"), branch("b"), { type: "object", properties: { next: { maxProperties: 0 } } }],
  };
  const problems = problemsOf(
    schema,
    nested(60, { z: 1 }, (next) => ({ next })),
  );
  expect(count(problems)).toBeLessThan(5000);
  expect(problems.at(-1).keyword).toBe("truncated");
});

test("an instance 200 deep is explained, and a deeper or cyclic one gives a LimitError", () => {
  const schema = { anyOf: [{ type: "null" }, { type: "array", items: { $ref: "#" } }] };
  const validator = validatorOf(schema);
  const cyclic = [1];
  cyclic.push(cyclic);
  for (const instance of [nested(100_000, 1), cyclic])
    expect(() => explain(validator, instance)).toThrow(LimitError);
  expect(() =>
    explain(validatorOf(schema, { limits: { depth: Infinity } }), [1, nested(100_000, 1)]),
  ).toThrow(LimitError);
  expect(explain(validator, nested(200, 1))[0].path).toHaveLength(200);
});

test("a misspelling at each of 60 levels is no reason to give up", () => {
  const schema = { properties: { next: { $ref: "#" } }, required: ["name"] };
  const problems = problemsOf(
    schema,
    nested(60, { name: 1 }, (next) => ({ nmae: 1, next })),
  );
  expect(problems.map(({ params }) => params.misspelling)).toEqual(Array(60).fill("nmae"));
});

test("a cyclic value is named by its type", () => {
  const cyclic = {};
  cyclic.self = cyclic;
  expect(linesOf({ const: 1 }, cyclic)).toEqual(["(root): Expected 1, but found an object."]);
});

test("costly checks are skipped on a value that is too large", () => {
  const registry = createRegistry({ assertFormats: true });
  registry.addFormat("costly", () => expect.unreachable());
  const validator = registry.compile({
    properties: { a: { allOf: [{ maxLength: 1 }, { format: "costly" }] } },
  });
  expect(keywords(explain(validator, { a: "abc" }))).toEqual(["maxLength"]);
});

describe.each([{ format: "costly" }, { pattern: "costly" }])(
  "an upper limit shields a value from %j",
  (costly) => {
    const limit = { maxLength: 2 };
    const $defs = { costly, limit };
    const member = (a) => ({ properties: { a } });

    test.each([
      [{ allOf: [costly, limit] }, "abc"],
      [{ ...costly, allOf: [{ allOf: [{ $ref: "#/$defs/limit" }] }], $defs }, "abc"],
      [{ $ref: "#/$defs/costly", allOf: [{ ...costly, ...limit }], $defs }, "abc"],
      [
        {
          allOf: [{ anyOf: [costly, { type: "null" }] }, { not: costly }, { if: costly, else: false }, limit],
        },
        "abc",
      ],
      [{ allOf: [member(costly), member(limit)] }, { a: "abc" }],
      [{ ...member(costly), patternProperties: { "^a": limit } }, { a: "abc" }],
      [{ allOf: [{ items: { items: costly } }, { items: { items: limit } }] }, [["abc"]]],
      [{ propertyNames: { allOf: [costly, limit] } }, { abc: 1 }],
      [
        { allOf: [{ oneOf: [member(costly), member({ ...costly, title: "" })] }, member(limit)] },
        { a: "abc" },
      ],
    ])("in %j", (schema, instance) => {
      const regex = (source) =>
        source === "costly" ? { test: () => expect.unreachable() } : new RegExp(source, "u");
      const registry = createRegistry({ assertFormats: true, regex });
      registry.addFormat("costly", () => expect.unreachable());
      expect(keywords(explain(registry.compile(schema), instance))).toEqual(["maxLength"]);
    });
  },
);

test("a value that is too large hides no mistake in those that follow it", () => {
  const schema = { items: { properties: { a: { maxLength: 1 }, b: { pattern: "^b" } } } };
  const problems = problemsOf(
    schema,
    range(3, () => ({ a: "aa", b: "a" })),
  );
  expect(problems.map(({ path }) => path.join("/"))).toEqual(["0/a", "0/b", "1/a", "1/b", "2/a", "2/b"]);
});

test("an array that is too long is not searched for equal items, and other values are checked as ever", () => {
  const schema = {
    properties: {
      list: { allOf: [{ uniqueItems: true }, { maxItems: 1 }], ...strings },
      code: { pattern: "^a", maxLength: 5 },
    },
  };
  expect(keywords(problemsOf(schema, { list: ["a", "a", 1], code: "b" }))).toEqual([
    "maxItems",
    "type",
    "pattern",
  ]);
});

test.each([
  ["enum", { enum: range(50_000, (index) => `name ${index}`) }, "other"],
  [
    "pair of enums",
    { anyOf: ["a", "b"].map((prefix) => ({ items: { enum: range(20_000, (index) => prefix + index) } })) },
    ["other"],
  ],
  ["anyOf of constants", { anyOf: range(5000, (index) => ({ const: index })) }, -1],
  [
    "tagged anyOf",
    { anyOf: range(5000, (index) => ({ properties: { kind: { const: index } } })) },
    { kind: -1 },
  ],
  [
    "closed object",
    {
      properties: Object.fromEntries(range(50_000, (index) => [`name ${index}`, true])),
      additionalProperties: false,
    },
    { other: 1 },
  ],
])("a huge %s that many items fail gives short messages", (_, items, item) => {
  const problems = explain(validatorOf({ items }, { validateSchemas: false }), Array(2000).fill(item));
  expect(problems[0].path[0]).toBe(0);
  expect(problems.at(-1).keyword).toBe("truncated");
  expect(problems.every(({ message }) => message.length < 300)).toBe(true);
});
