import { createRegistry } from "jsonverdict";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import { explain, formatProblems } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import { keywordsBehind, linesOf, problemsOf } from "./fixtures/explained.ts";

const [string, number] = [{ type: "string" }, { type: "number" }];
const object = (properties, required = Object.keys(properties)) => ({ type: "object", properties, required });
const closed = (properties) => ({ ...object(properties), additionalProperties: false });
const shapes = {
  oneOf: [
    object({ kind: { const: "circle" }, radius: number }),
    object({ kind: { const: "square" }, side: number }),
  ],
};

test.each([
  [
    "branches of the wrong type are dropped",
    { anyOf: [number, { ...string, maxLength: 1 }] },
    "ab",
    ['(root): Expected a string of at most 1 character, but found "ab".'],
  ],
  [
    "types merge",
    { anyOf: [number, { anyOf: [string, { type: "null" }] }] },
    true,
    ["(root): Expected a string, a number, or null, but found true."],
  ],
  [
    "constants and types merge",
    { oneOf: [{ const: "auto" }, { const: 0.5 }, { type: "integer" }] },
    "x",
    ['(root): Expected "auto", 0.5, or an integer, but found "x".'],
  ],
  [
    "a constant and a pattern merge",
    { anyOf: [{ const: "none" }, { pattern: "^#" }] },
    "x",
    ['(root): Expected "none" or a string that matches /^#/, but found "x".'],
  ],
  [
    "sets of required properties merge",
    { anyOf: [{ required: ["a", "b"] }, { required: ["c"] }] },
    {},
    ['(root): Missing a required property: add ("a" and "b") or "c".'],
  ],
  [
    "the tag outweighs the other properties",
    shapes,
    { kind: "circle", side: 1 },
    ['(root): Missing the required property "radius".'],
  ],
  [
    "an unknown tag lists the tags",
    shapes,
    { kind: "cirle", side: "" },
    ['/kind: Expected "circle" or "square", but found "cirle". Did you mean "circle"?'],
  ],
  [
    "a missing tag lists the tags",
    shapes,
    {},
    ['(root): Missing the required property "kind", which must be "circle" or "square".'],
  ],
  [
    "without the tag, the properties decide",
    shapes,
    { side: true },
    ['(root): Missing the required property "kind".', "/side: Expected a number, but found true."],
  ],
  [
    "tags are found in nested unions",
    { anyOf: [shapes, object({ kind: { const: "dot" } })] },
    { kind: "square" },
    ['(root): Missing the required property "side".'],
  ],
  [
    "a branch without a tag does not hide an unknown one",
    { anyOf: [object({ $ref: string }), ...shapes.oneOf] },
    { kind: "x" },
    ['/kind: Expected "circle" or "square", but found "x".'],
  ],
  [
    "a property that no branch accepts is no tag",
    {
      oneOf: [object({ v: { const: 1 }, k: { const: "a" } }), object({ v: { const: 2 }, k: { const: "b" } })],
    },
    { v: 3, k: "b" },
    ["/v: Expected 2, but found 3."],
  ],
  [
    "a flag that one branch pins does not hide an unknown tag",
    {
      oneOf: [object({ k: { const: "a" }, run: true }), object({ k: { const: "b" }, run: { const: true } })],
    },
    { k: "c", run: true },
    ['/k: Expected "a" or "b", but found "c".'],
  ],
  [
    "an ordinary enum is no tag",
    {
      oneOf: [
        object({ unit: { enum: ["m", "ft"] }, length: number }),
        object({ unit: { enum: ["kg", "lb"] }, mass: number }),
      ],
    },
    { unit: "x", mass: 1 },
    ['/unit: Expected "kg" or "lb", but found "x".'],
  ],
  [
    "a misspelled property points to its branch",
    { oneOf: [closed({ email: string }), closed({ phone: string })] },
    { phnoe: "" },
    ['/phnoe: Unexpected property "phnoe". Did you mean "phone"?'],
  ],
  [
    "most of the items decide",
    { anyOf: [{ items: string }, { items: number }] },
    [1, 2, "3"],
    ['/2: Expected a number, but found the string "3".'],
  ],
  [
    "a branch that fits until deep down is meant",
    { anyOf: [{ maxItems: 0 }, { items: { items: string } }] },
    [[true]],
    ["/0/0: Expected a string, but found true."],
  ],
  [
    "what all branches object to is said once",
    { oneOf: [closed({ a: true }), closed({ b: true })] },
    { z: 1 },
    ['/z: Unexpected property "z".', '(root): Missing a required property: add "a" or "b".'],
  ],
  [
    "properties of different branches conflict",
    { oneOf: [closed({ a: true }), closed({ b: true })] },
    { a: 1, b: 1 },
    ['(root): The properties "a" and "b" cannot be used together.'],
  ],
  [
    "the chosen branch merges with its surroundings",
    { maximum: 9, anyOf: [string, { ...number, minimum: 5 }] },
    1,
    ["(root): Expected a number from 5 to 9, but found 1."],
  ],
  [
    "branches that both match are named",
    { oneOf: [{ required: ["a"] }, string, { title: "Any" }] },
    { a: 1 },
    ['(root): Must match exactly one alternative, but matches (an object with "a") and "Any".'],
  ],
])("%s", (_, schema, instance, lines) => expect(linesOf(schema, instance)).toEqual(lines));

test("a union that cannot be narrowed has the problems of each branch that remains", () => {
  const schema = {
    properties: { mode: string },
    anyOf: [{ required: ["version"] }, string, { properties: { mode: { const: "latest" } } }],
  };
  const problems = problemsOf(schema, { mode: "x" });
  expect(problems).toMatchObject([
    { keyword: "anyOf", alternatives: [[{ keyword: "required" }], [{ keyword: "const" }]] },
  ]);
  expect(formatProblems(problems).split("\n")).toEqual([
    "(root): Must match one of 2 alternatives, but matches none.",
    '  1. (root): Missing the required property "version".',
    '  2. /mode: Expected "latest", but found "x".',
  ]);
});

test("an unknown tag is traced to every constant", () => {
  expect(problemsOf(shapes, { kind: 1 }).map(keywordsBehind)).toEqual([
    ["/oneOf/0/properties/kind/const", "/oneOf/1/properties/kind/const"],
  ]);
});

describe.each(["3.0.3", "3.1.0"])("a declared discriminator in OpenAPI %s", (openapi) => {
  const registry = createRegistry();
  const $ref = (name) => ({ $ref: `#/components/schemas/${name}` });
  const schemas = {
    Pet: {
      oneOf: [$ref("Cat"), $ref("Dog")],
      discriminator: { propertyName: "pet", mapping: { hound: $ref("Dog").$ref } },
    },
    Cat: object({ pet: string, lives: number }),
    Dog: object({ pet: string, breed: string }),
  };
  const uri = "https://example.com/openapi.json";
  registry.registerSchema(
    { openapi, info: { title: "Pets", version: "1" }, paths: {}, components: { schemas } },
    uri,
  );
  const validator = registry.compile(uri + $ref("Pet").$ref);

  test.each([
    [{ pet: "Cat", breed: 1 }, '(root): Missing the required property "lives".'],
    [{ pet: "hound", lives: "" }, '(root): Missing the required property "breed".'],
    [{ pet: "Fish", lives: "" }, '/pet: Expected "Cat" or "hound", but found "Fish".'],
    [{ lives: 1 }, '(root): Missing the required property "pet", which must be "Cat" or "hound".'],
  ])("%j", (instance, text) => expect(formatProblems(explain(validator, instance))).toBe(text));
});

test("the one branch of the right type is reported at its own keyword", () => {
  const [problem] = problemsOf({ anyOf: [{ enum: ["a", "b"] }, { type: "array" }, { type: "null" }] }, "c");
  expect(problem).toMatchObject({ keyword: "enum", message: 'Expected "a" or "b", but found "c".' });
  expect(keywordsBehind(problem)).toEqual(["/anyOf/0/enum"]);
});

test("defaultMapping takes a tag that selects nothing", () => {
  const discriminator = { propertyName: "pet", defaultMapping: "Other" };
  const $defs = { Cat: object({ lives: number }), Other: object({ name: string }) };
  const schema = { oneOf: [{ $ref: "#/$defs/Cat" }, { $ref: "#/$defs/Other" }], discriminator, $defs };
  expect(linesOf(schema, { pet: "Fish", lives: "" })).toEqual([
    '(root): Missing the required property "name".',
  ]);
});

test("a near miss inside a list chooses the branch that has the word", () => {
  const schema = { oneOf: [{ type: "array", items: { enum: ["read", "write"] } }, { const: ["all"] }] };
  expect(linesOf(schema, ["raed"])).toEqual([
    '/0: Expected "read" or "write", but found "raed". Did you mean "read"?',
  ]);
  expect(linesOf(schema, ["zzz"])[0]).toBe("(root): Must match one of 2 alternatives, but matches none.");
});

test.each([
  [{ anyOf: [{ required: ["user"] }, { required: ["key"] }] }, ', which is required when "token" is present'],
  [{ oneOf: [{ required: ["user"] }, { required: ["key"] }] }, ', which is required when "token" is present'],
  [{ dependentSchemas: { host: { required: ["user"] } } }, ", which is required when"],
  [{ required: ["user"] }, "."],
])("a name that a dependency asks for is missing once beside %j", (more, ending) => {
  const lines = linesOf({ dependentRequired: { token: ["user"] }, ...more }, { token: 1, host: 1 });
  expect(lines).toEqual([expect.stringContaining(`property "user"${ending}`)]);
});
