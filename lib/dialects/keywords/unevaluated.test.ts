import { describe } from "vitest";
import { dialects, testVerdicts } from "../../../test-suite/every-way.ts";

const has = (name) => ({ properties: { [name]: { const: 1 } }, required: [name] });
const closed = (schema) => ({ unevaluatedProperties: false, unevaluatedItems: false, ...schema });

describe.each(dialects("draft-2019-09"))("%s", (name, defaultDialect) => {
  const [tuple, rest] = name === "draft-2019-09" ? ["items", "additionalItems"] : ["prefixItems", "items"];
  testVerdicts(
    [
      ["other types pass", closed({}), [{}, [], "x", null], [{ a: 1 }, [1]]],
      [
        "unevaluatedProperties judges what its siblings left",
        {
          unevaluatedProperties: { type: "null" },
          properties: { a: true },
          patternProperties: { "^x": true },
        },
        [{ a: 1, xy: 1, b: null }, [1]],
        [{ b: 1 }],
      ],
      [
        "additionalProperties evaluates all",
        closed({ allOf: [{ additionalProperties: true }] }),
        [{ a: 1 }],
        [[1]],
      ],
      [
        "an inner unevaluatedProperties evaluates all",
        closed({ allOf: [{ unevaluatedProperties: true }] }),
        [{ a: 1 }],
        [[1]],
      ],
      [
        "required and propertyNames evaluate nothing",
        closed({ required: ["a"], propertyNames: true }),
        [],
        [{ a: 1 }],
      ],
      ["$ref evaluates", closed({ $ref: "#/$defs/a", $defs: { a: has("a") } }), [{ a: 1 }], [{ a: 1, b: 1 }]],
      [
        "every branch of anyOf that passes evaluates, and no other",
        closed({ anyOf: [has("a"), has("b")] }),
        [{ a: 1 }, { b: 1 }, { a: 1, b: 1 }],
        [{ a: 1, b: 2 }],
      ],
      [
        "the branch of oneOf that passes evaluates",
        closed({ oneOf: [has("a"), has("b")] }),
        [{ b: 1 }],
        [{ a: 2, b: 1 }],
      ],
      ["not evaluates nothing", closed({ not: { not: has("a") } }), [], [{ a: 1 }]],
      [
        "if evaluates when it passes, with the branch that it chooses",
        closed({ if: has("a"), then: has("b"), else: has("c") }),
        [{ a: 1, b: 1 }, { c: 1 }],
        [
          { a: 1, b: 1, c: 1 },
          { a: 2, c: 1 },
          { b: 1, c: 1 },
        ],
      ],
      ["if evaluates by itself", closed({ if: has("a") }), [{}, { a: 1 }], [{ a: 2 }]],
      [
        "dependentSchemas evaluates when its name is present",
        closed({ properties: { a: true }, dependentSchemas: { a: has("b") } }),
        [{ a: 1, b: 1 }],
        [{ b: 1 }],
      ],
      [
        "neither a parent nor a cousin is seen",
        { ...has("a"), allOf: [has("a"), closed({})] },
        [],
        [{ a: 1 }],
      ],
      [
        "what is evaluated in a child stays there",
        closed({ properties: { a: has("b") } }),
        [{ a: { b: 1 } }],
        [{ a: { b: 1 }, b: 1 }],
      ],
      [
        "unevaluatedItems judges what follows the tuple",
        { [tuple]: [true], unevaluatedItems: { type: "null" } },
        [[1], [1, null], { a: 1 }],
        [[1, 1]],
      ],
      [
        "the longest tuple that passes counts",
        closed({ anyOf: [{ [tuple]: [true] }, { [tuple]: [true, { const: 2 }] }] }),
        [[1], [1, 2]],
        [
          [1, 3],
          [1, 2, 3],
        ],
      ],
      ["a schema for all items evaluates all", closed({ allOf: [{ items: true }] }), [[1, 2]], [{ a: 1 }]],
      [
        "a schema for the rest evaluates all",
        closed({ allOf: [{ [tuple]: [true], [rest]: true }] }),
        [[1, 2]],
        [],
      ],
      [
        "an inner unevaluatedItems evaluates all",
        closed({ allOf: [{ unevaluatedItems: true }] }),
        [[1]],
        [{ a: 1 }],
      ],
    ],
    { defaultDialect },
  );
});

describe.each(dialects("draft-2020-12"))("%s", (_, defaultDialect) => {
  testVerdicts(
    [
      [
        "contains evaluates each item that matches",
        closed({
          prefixItems: [true],
          allOf: [{ contains: { const: "a" } }, { contains: { const: "b" }, minContains: 0 }],
        }),
        [[1, "a", "b", "a"], ["a"]],
        [[1, "a", "c"]],
      ],
    ],
    { defaultDialect },
  );
});
