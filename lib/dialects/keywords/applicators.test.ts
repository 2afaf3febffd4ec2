import { describe } from "vitest";
import { dialects, testVerdicts } from "../../../test-suite/every-way.ts";

const text = { type: "string" };
const whole = { type: "integer" };

describe.each(dialects())("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["allOf needs every branch", { allOf: [whole, { minimum: 2 }] }, [2], [1, 2.5]],
      ["anyOf needs some branch", { anyOf: [whole, { minimum: 2 }] }, [1, 2, 2.5], [1.5]],
      ["oneOf needs exactly one", { oneOf: [whole, { minimum: 2 }] }, [1, 2.5, "x"], [1.5, 2]],
      ["oneOf counts three matches as too many", { oneOf: [{}, {}, {}] }, [], [1]],
      [
        "oneOf with tags still judges what has no tag",
        {
          oneOf: [
            { properties: { is: { enum: ["a"] } }, required: ["a"] },
            { properties: { is: { enum: ["b"] } } },
          ],
        },
        [{ is: "a", a: 1 }, { is: "b", a: 1 }, {}],
        [{ is: "a" }, { is: "c" }, { a: 1 }, 5],
      ],
      ["not inverts", { not: text }, [1, null], ["x"]],
      ["not inverts a keyword that ignores the type", { not: { required: ["a"] } }, [{}], [{ a: 1 }, 5]],
      [
        "properties judges those that are present",
        { properties: { a: text, length: text, 0: text } },
        [{}, { a: "x", b: 1 }, [1], "x"],
        [{ a: 1 }, { a: null }, { 0: 1 }],
      ],
      [
        "additionalProperties judges the rest",
        { properties: { a: {} }, additionalProperties: whole },
        [{ a: "x", b: 1 }, ["x"]],
        [{ b: "x" }],
      ],
      [
        "additionalProperties sees neither allOf nor required",
        { allOf: [{ properties: { a: {} } }], required: ["a"], additionalProperties: false },
        [[]],
        [{}, { a: 1 }],
      ],
      ["items judges every item", { items: whole }, [[], [1, 2], { 0: "x", length: 1 }, "x"], [[1, "x"]]],
      [
        "definitions applies only through $ref",
        { definitions: { text }, items: { $ref: "#/definitions/text" } },
        [5, ["x"]],
        [[5]],
      ],
      ["$ref recurses", { type: "array", items: { $ref: "#" } }, [[[], [[]]]], [[[], [[1]]]]],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-04"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      [
        "every pattern that matches applies, and properties too",
        {
          properties: { ab: { multipleOf: 2 } },
          patternProperties: { "^a": { minimum: 3 }, b$: { maximum: 5 } },
        },
        [{ ab: 4, a: 9, b: 0, c: 0 }, [0]],
        [{ ab: 2 }, { ab: 3 }, { ab: 6 }, { xb: 6 }],
      ],
      [
        "additionalProperties passes over what a pattern matches",
        { patternProperties: { "^x-": {} }, additionalProperties: false },
        [{ "x-a": 1 }],
        [{ "ax-": 1 }, { "^x-": 1 }],
      ],
      [
        "dependencies applies a schema to the whole object",
        { dependencies: { a: { maxProperties: 1 }, b: ["c"] } },
        [{ a: 1 }, { b: 1, c: 1 }],
        [{ a: 1, c: 1 }, { b: 1 }],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-04", "draft-2019-09"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["items lists a tuple", { items: [text, whole] }, [[], ["x"], ["x", 1, null]], [[1], ["x", "x"]]],
      [
        "additionalItems judges the rest",
        { items: [text], additionalItems: whole },
        [["x", 1]],
        [["x", 1, "x"]],
      ],
      ["additionalItems closes a tuple", { items: [{}], additionalItems: false }, [[], [1]], [[1, 2]]],
      [
        "additionalItems needs a tuple beside it",
        { items: {}, allOf: [{ items: [{}] }], additionalItems: false },
        [[1, 2]],
        [],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-06"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      ["contains needs one match", { contains: text }, [[1, "x"], ["x", "y"], {}], [[], [1, ["x"]]]],
      ["contains: true needs an item", { contains: true }, [[null]], [[]]],
      [
        "propertyNames judges names",
        { propertyNames: { maxLength: 1 } },
        [{ a: "long" }, ["long"]],
        [{ ab: 1 }],
      ],
      ["propertyNames sees digits as text", { propertyNames: whole }, [{}], [{ 1: 1 }]],
      [
        "subschemas may be booleans",
        { properties: { a: true, b: false }, items: false },
        [{ a: 1 }, []],
        [{ b: 1 }, [1]],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-07"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      [
        "if chooses then or else",
        { if: whole, then: { minimum: 5 }, else: { maximum: 1 } },
        [5, 0.5],
        [0, 5.5],
      ],
      ["if with only then", { if: text, then: false }, [1], ["x"]],
      ["if with only else", { if: text, else: false }, ["x"], [1]],
      [
        "then and else need an if beside them",
        { allOf: [{ if: text }], then: false, else: false },
        [1, "x"],
        [],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-2019-09"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      [
        "dependentSchemas",
        { dependentSchemas: { a: { required: ["b"] }, c: false } },
        [{}, { a: 1, b: 1 }, ["c"]],
        [{ a: 1 }, { c: 1 }],
      ],
      ["minContains", { contains: text, minContains: 2 }, [["a", 1, "a"], 1], [[], ["a", 1]]],
      [
        "maxContains still needs one match",
        { contains: text, maxContains: 1 },
        [["a", 1]],
        [[1], ["a", "b"]],
      ],
      [
        "minContains: 0 needs none",
        { contains: text, minContains: 0, maxContains: 1 },
        [[], [1], ["a"]],
        [["a", "b"]],
      ],
      ["the counts need contains beside them", { minContains: 2, maxContains: 0 }, [[1]], []],
      [
        "$ref applies beside its siblings",
        { $defs: { whole }, $ref: "#/$defs/whole", minimum: 2 },
        [2],
        [1, 2.5],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-2020-12"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      [
        "prefixItems lists a tuple",
        { prefixItems: [text, whole] },
        [[], ["x"], ["x", 1, null]],
        [[1], ["x", "x"]],
      ],
      [
        "items starts after prefixItems",
        { prefixItems: [text], items: whole },
        [["x", 1]],
        [["x", "x"], [1]],
      ],
      ["items does not see into allOf", { allOf: [{ prefixItems: [true] }], items: whole }, [[1]], [["x"]]],
    ],
    { defaultDialect },
  );
});
