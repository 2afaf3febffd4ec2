import { describe, expect, test } from "vitest";
import {
  annotationsOf,
  DIALECTS,
  dialects,
  errorsOf,
  refusalOf,
  registryWith,
  testVerdicts,
} from "../../../test-suite/every-way.ts";
import { ENGINES } from "../../../test-suite/official.ts";

const keywords = {
  even: {
    type: "integer",
    validate: (number, isWanted) => (number % 2 === 0) === isWanted,
    error: () => "must be even",
  },
  unit: { type: "number" },
  below: { type: "object", validate: (object, [low, high]) => object[low] < object[high] },
  words: {
    type: "string",
    validate(text, _, { annotate, schema }) {
      annotate(text.split(schema.separator).length);
      return true;
    },
  },
  // Applies its one subschema to the last item.
  last: {
    type: "array",
    subschemas: "value",
    validate: (items, _, { apply }) => items.length === 0 || apply({ to: items.length - 1 }),
  },
  // Applies each subschema to the members whose names start with its own.
  prefixed: {
    type: "object",
    subschemas: "members",
    validate: (object, schemas, { apply }) =>
      Object.keys(schemas)
        .flatMap((subschema) =>
          Object.keys(object).map((to) => !to.startsWith(subschema) || apply({ subschema, to })),
        )
        .every(Boolean),
  },
  // Applies its subschemas in place.
  twoOf: {
    subschemas: "value",
    validate: (_, schemas, { apply }) => schemas.filter((_, subschema) => apply({ subschema })).length === 2,
  },
};
const has = (name) => ({ properties: { [name]: { const: 1 } }, required: [name] });
const extend = (registry) => Object.entries(keywords).forEach((entry) => registry.addKeyword(...entry));

describe("addKeyword", () => {
  testVerdicts(
    [
      ...dialects("draft-04").map(([name, $schema]) => [
        `adds to ${name}`,
        { $schema, even: true },
        [2, 1.5, "x"],
        [1],
      ]),
      [
        "hands the keyword its value",
        { below: ["from", "to"] },
        [{ from: 1, to: 2 }, null],
        [{ from: 2, to: 1 }],
      ],
      ["works under not", { not: { even: true } }, [1], [2, "x"]],
      ["lets a subschema recurse", { type: "array", last: { $ref: "#" } }, [[1, [1, []]]], [[1, [1]]]],
      ["finds anchors in subschemas", { $ref: "#end", last: { $anchor: "end", const: 1 } }, [1], [2]],
      [
        "lets an applicator evaluate items",
        { last: true, prefixItems: [true], unevaluatedItems: false },
        [[1, 2]],
        [[1, 2, 3]],
      ],
      [
        "replaces a standard keyword",
        { maxLength: 1 },
        ["a"],
        ["🐝"],
        {
          extend: (registry) =>
            registry.addKeyword("maxLength", {
              type: "string",
              validate: (text, most) => text.length <= most,
            }),
        },
      ],
    ],
    { extend },
  );

  test.each([
    ["its own message", { items: { even: true } }, [1], [["/items/even", "/0", "must be even"]]],
    ["its name, for want of a message", { below: ["a", "b"] }, {}, [["/below", "", 'must satisfy "below"']]],
    [
      "the errors of a subschema",
      { last: { const: 1 } },
      [1, 2],
      [
        ["/last", "", 'must satisfy "last"'],
        ["/last/const", "/1", "must be 1"],
      ],
    ],
    [
      "the errors of a named subschema",
      { prefixed: { "a/": { const: 1 } } },
      { "a/b": 2 },
      [
        ["/prefixed", "", 'must satisfy "prefixed"'],
        ["/prefixed/a~1/const", "/a~1b", "must be 1"],
      ],
    ],
    [
      "none of the subschemas that it could do without",
      { twoOf: [true, false, true], const: 1 },
      2,
      [["/const", "", "must be 1"]],
    ],
  ])("a keyword reports %s", (_, schema, instance, errors) => {
    expect(errorsOf(schema, instance, { extend })).toEqual(errors);
  });

  test.each([
    ["its value, if it has no validate", { unit: "cm" }, 1, { "/unit": "cm" }],
    ["nothing on another type", { unit: "cm" }, "x", {}],
    [
      "what it works out, with the help of a sibling",
      { words: true, separator: "-" },
      "a-b",
      { "/words": 2, "/separator": "-" },
    ],
    [
      "what its passing subschemas do",
      { twoOf: [{ title: "a" }, { title: "b", const: 2 }, true] },
      1,
      { "/twoOf/0/title": "a" },
    ],
  ])("a keyword annotates %s", (_, schema, instance, annotations) => {
    expect(annotationsOf(schema, instance, { extend })).toEqual(annotations);
  });

  test("a malformed subschema is refused with its location", () => {
    expect(refusalOf({ twoOf: [true, { minimum: "1" }] }, { extend })).toContain("#/twoOf/1/minimum: ");
  });

  test("a type that JSON does not have is refused", () => {
    expect(() => registryWith().addKeyword("a", { type: "date" })).toThrow(TypeError);
  });

  describe.each(ENGINES)("%s", (engine) => {
    test.each([
      ["is asynchronous", async () => false, /"faulty" must not be asynchronous/],
      [
        "applies a subschema that it lacks",
        (_, __, { apply }) => apply({ subschema: 3 }),
        /"faulty" has no subschema at "3"/,
      ],
      ["edits its schema", (_, value) => value.push(1), TypeError],
      ["throws", () => JSON.parse("{"), SyntaxError],
    ])("a keyword that %s gives an error, not a verdict", (_, validate, error) => {
      const registry = registryWith({ engine });
      registry.addKeyword("faulty", { validate });
      const validator = registry.compile({ faulty: [] });
      expect(() => validator.is(1)).toThrow(error);
    });
  });
});

const [VOCABULARY, DIALECT] = ["https://example.com/vocabulary", "https://example.com/dialect"];
const standard = ["core", "applicator", "unevaluated", "validation"].map(
  (name) => `https://json-schema.org/draft/2020-12/vocab/${name}`,
);

describe.each([
  [
    "addDialect",
    (registry) =>
      registry.addDialect(DIALECT, { extends: DIALECTS["draft-2020-12"], vocabularies: [VOCABULARY] }),
  ],
  [
    "a meta-schema",
    (registry) =>
      registry.registerSchema({
        $id: DIALECT,
        $vocabulary: Object.fromEntries([...standard, VOCABULARY].map((uri) => [uri, true])),
      }),
  ],
])("a dialect that comes from %s", (_, define) => {
  const closed = (schema) => ({ $schema: DIALECT, unevaluatedProperties: false, ...schema });
  const extend = (registry) => {
    define(registry);
    registry.addVocabulary(VOCABULARY, keywords);
  };
  testVerdicts(
    [
      ["has the standard keywords and its own", { $schema: DIALECT, even: true, minimum: 2 }, [2], [0, 3]],
      ["keeps its keywords to itself", { even: true }, [1], []],
      ["can be the default", { even: true }, [2], [1], { defaultDialect: DIALECT }],
      [
        "has an applicator that evaluates members",
        closed({ prefixed: { x: { const: 1 } } }),
        [{ xa: 1, xb: 1 }],
        [{ xa: 2 }, { y: 1 }],
      ],
      [
        "has an applicator whose passing subschemas evaluate in place",
        closed({ twoOf: [has("a"), has("b"), has("c")] }),
        [{ a: 1, c: 1 }],
        [{ a: 1 }, { a: 1, b: 2, c: 1 }, { a: 1, c: 1, d: 1 }],
      ],
      [
        "evaluates nothing in a branch that fails",
        closed({ anyOf: [{ prefixed: { x: true }, required: ["xa"] }, true] }),
        [{ xa: 1, xb: 1 }],
        [{ xb: 1 }],
      ],
      [
        "evaluates for a standard schema that embeds it",
        { allOf: [{ $schema: DIALECT, $id: "inner", prefixed: { x: true } }], unevaluatedProperties: false },
        [{ xa: 1 }],
        [{ y: 1 }],
      ],
    ],
    { extend },
  );

  test("names a vocabulary that was never added", () => {
    expect(refusalOf({ $schema: DIALECT }, { extend: define })).toContain(
      `${VOCABULARY}. Use addVocabulary.`,
    );
  });
});

test("an added dialect is checked by its parent's meta-schema, or by one registered under its URI", () => {
  const extend = (registry) =>
    registry.addDialect(DIALECT, { extends: DIALECTS["draft-07"], vocabularies: [] });
  const schemas = { [DIALECT]: { required: ["title"] } };
  expect(refusalOf({ $schema: DIALECT, title: 1 }, { extend })).toContain("#/title: must be of type string");
  expect(refusalOf({ $schema: DIALECT }, { extend, schemas })).toContain('must have the property "title"');
});
