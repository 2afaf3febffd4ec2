import { expect, test } from "vitest";
import { annotationsOf, DIALECTS, registryWith } from "../../test-suite/every-way.ts";

const titled = (title, schema) => ({ title, ...schema });

test.each([
  ["an invalid instance has none", titled("a", { allOf: [titled("b"), false] }), 1, {}],
  [
    "every branch that passes gives its own",
    { anyOf: [titled("a"), titled("b", { const: 2 }), titled("c")] },
    1,
    { "/anyOf/0/title": "a", "/anyOf/2/title": "c" },
  ],
  [
    "a branch that fails loses those of its parts",
    { oneOf: [{ allOf: [titled("a")], const: 2 }, true] },
    1,
    {},
  ],
  ["not gives none", { not: { not: titled("a") } }, 1, {}],
  ["propertyNames gives none", { propertyNames: titled("a") }, { a: 1 }, {}],
  [
    "if and then give theirs",
    { if: titled("a"), then: titled("b"), else: titled("c") },
    1,
    { "/if/title": "a", "/then/title": "b" },
  ],
  [
    "else gives its own alone",
    { if: titled("a", { const: 2 }), else: titled("c") },
    1,
    { "/else/title": "c" },
  ],
  [
    "a reference is part of the path",
    titled("a", { $ref: "#/$defs/b", $defs: { b: titled("b") } }),
    1,
    { "/title": "a", "/$ref/title": "b" },
  ],
  [
    "a sibling that $ref hides gives none",
    titled("a", { $schema: DIALECTS["draft-07"], $ref: "#/definitions/b", definitions: { b: titled("b") } }),
    1,
    { "/$ref/title": "b" },
  ],
  [
    "a falsy value is one too",
    { default: 0, title: "", "a/b": null },
    1,
    { "/default": 0, "/title": "", "/a~1b": null },
  ],
  [
    "the object applicators list the names that they matched",
    {
      properties: { a: titled("a"), z: titled("z") },
      patternProperties: { b: true, "^b": true },
      additionalProperties: true,
    },
    { a: 1, b: 1, c: 1 },
    {
      "/properties": ["a"],
      "/properties/a/title @ /a": "a",
      "/patternProperties": ["b"],
      "/additionalProperties": ["c"],
    },
  ],
  [
    "unevaluatedProperties lists the rest",
    { allOf: [{ properties: { a: true } }], unevaluatedProperties: true },
    { a: 1, b: 1 },
    { "/allOf/0/properties": ["a"], "/unevaluatedProperties": ["b"] },
  ],
  [
    "prefixItems gives its last index, and items true",
    { prefixItems: [true], items: true },
    [1, 2],
    { "/prefixItems": 0, "/items": true },
  ],
  [
    "a tuple that covers the array gives true, and leaves items nothing",
    { prefixItems: [true], items: true },
    [1],
    { "/prefixItems": true },
  ],
  [
    "contains lists every index that matched",
    { contains: titled("one", { const: 1 }), unevaluatedItems: true },
    [1, 2, 1],
    {
      "/contains": [0, 2],
      "/contains/title @ /0": "one",
      "/contains/title @ /2": "one",
      "/unevaluatedItems": true,
    },
  ],
])("annotations: %s", (_, schema, instance, annotations) => {
  expect(annotationsOf(schema, instance)).toStrictEqual(annotations);
});

test("a validator cannot be changed through an annotation", () => {
  const validator = registryWith().compile({ default: { sizes: [1] } });
  const annotation = () => validator(1, "BASIC").annotations[0].annotation;
  Reflect.set(annotation().sizes, 0, 2);
  expect(annotation()).toEqual({ sizes: [1] });
});
