import { createRegistry, LimitError, restoreValidator } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { readAlone, readByAjv, TARGETS } from "../../../test-suite/printed.ts";

const DRAFT_04 = "http://json-schema.org/draft-04/schema#";
const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
const DRAFT_2019 = "https://json-schema.org/draft/2019-09/schema";
const DRAFT_2020 = "https://json-schema.org/draft/2020-12/schema";

/** Without `$schema`, once the result has passed its meta-schema in an empty registry. */
function printed(validator, target) {
  const result = validator["~standard"].jsonSchema.input({ target });
  readAlone(result);
  const { $schema, ...rest } = result;
  expect($schema).toBe(target === "draft-07" ? DRAFT_07 : DRAFT_2020);
  return rest;
}
const as07 = (schema, options) => printed(createRegistry(options).compile(schema), "draft-07");
const as2020 = (schema, options) => printed(createRegistry(options).compile(schema), "draft-2020-12");

const text = { type: "string" };
const person = {
  type: "object",
  title: "Person",
  required: ["name"],
  properties: {
    name: { type: "string", description: "In full", minLength: 1, pattern: "^[^/]+$", examples: ["Ann"] },
    age: { type: ["integer", "null"], exclusiveMinimum: 0, default: null, "x-unit": "years" },
    tags: { type: "array", items: { enum: ["a", { b: 1 }] }, uniqueItems: true, deprecated: true },
    mail: { type: "string", format: "email", readOnly: true },
    kind: { const: null },
  },
  additionalProperties: false,
};

describe.each(TARGETS)("as %s", (target) => {
  const defs = target === "draft-07" ? "definitions" : "$defs";
  const print = (schema, options) => printed(createRegistry(options).compile(schema), target);

  test.each([DRAFT_07, DRAFT_2020])("a simple schema of %s comes back as it was written", ($schema) => {
    expect(print({ $schema, ...person })).toStrictEqual(person);
  });

  test("input and output are equal, and changing one changes nothing else", () => {
    const validator = createRegistry().compile(person);
    const { input, output } = validator["~standard"].jsonSchema;
    validator({ name: "a", tags: [] }, "VERBOSE");
    const first = input({ target });
    expect(output({ target })).toEqual(first);
    first.required.push("age");
    first.properties.name.examples.push("Bob");
    first.properties.age.type.pop();
    first.properties.tags.items.enum[1].b = 2;
    expect(printed(validator, target)).toEqual(person);
    expect(validator.is({ name: "a", tags: [{ b: 1 }] })).toBe(true);
  });

  test("a boolean schema becomes an object", () => {
    expect([print(true), print(false)]).toEqual([{}, { not: {} }]);
  });

  test("other documents, anchors and embedded resources become definitions with their names", () => {
    const registry = createRegistry();
    registry.registerSchema(
      { $defs: { id: { $anchor: "key", ...text } }, type: "null" },
      "https://example.com/none.json?v=1",
    );
    const validator = registry.compile({
      $id: "https://example.com/root",
      anyOf: ["none.json?v=1", "none.json?v=1#key", "#/$defs/id", "urn:example:flag", "#/$defs/名 前"].map(
        ($ref) => ({ $ref }),
      ),
      $defs: {
        id: { type: "integer" },
        a: { $id: "urn:example:flag", type: "boolean" },
        "名 前": false,
        unused: {},
      },
    });
    const names = ["none", "id", "id_3", "flag", "名_前"];
    expect(printed(validator, target)).toEqual({
      anyOf: names.map((name) => ({ $ref: `#/${defs}/${encodeURIComponent(name)}` })),
      [defs]: {
        none: { type: "null" },
        id: text,
        id_3: { type: "integer" },
        flag: { type: "boolean" },
        名_前: false,
      },
    });
  });

  test("a root that is only a reference shows what it refers to", () => {
    const tree = ($ref) => ({ type: "object", title: "Tree", properties: { child: { $ref } } });
    const $defs = { alias: { allOf: [{ $ref: "#/$defs/tree" }] }, tree: tree("#/$defs/tree") };
    expect(print({ $ref: "#/$defs/alias", $defs })).toEqual(tree("#"));
    expect(print({ $ref: "#/$defs/alias", title: "Top", $defs })).toEqual({
      ...tree(`#/${defs}/tree`),
      title: "Top",
      [defs]: { tree: tree(`#/${defs}/tree`) },
    });
  });

  test("a root is merged with what `$ref` and `allOf` add to it", () => {
    const $defs = { base: { type: "object", title: "Base", required: ["a"], properties: { a: text } } };
    const $ref = "#/$defs/base";
    expect(print({ type: "object", $ref, $defs })).toEqual($defs.base);
    const more = { required: ["b"], properties: { a: { minLength: 1 }, b: text } };
    for (const schema of [{ $ref, ...more }, { allOf: [more, { $ref }] }])
      expect(print({ type: ["object", "null"], title: "Top", $defs, ...schema })).toEqual({
        type: "object",
        title: "Top",
        required: ["a", "b"],
        properties: { a: { allOf: [text, { minLength: 1 }] }, b: text },
      });
  });

  test.each([
    [{ properties: { a: true }, additionalProperties: false }, { properties: { b: true } }, { b: 1 }],
    [{ properties: { a: true }, unevaluatedProperties: false }, { properties: { b: true } }, { b: 1 }],
    [{ items: text }, { prefixItems: [true] }, [1]],
    [{ type: "string" }, { type: "integer" }, 1],
    [{ if: text, then: false }, { if: false, else: true }, ""],
    [false, { type: "integer" }, 1],
  ])("a root is not merged where %j would change its meaning", (inner, outer, invalid) => {
    expect(
      readAlone(
        createRegistry()
          .compile({ type: ["object", "array", "string", "number"], allOf: [inner], ...outer })
          ["~standard"].jsonSchema.input({ target }),
      ).is(invalid),
    ).toBe(false);
  });

  test("a cycle that consumes no input stays one", () => {
    expect(print({ $ref: "#/$defs/a", $defs: { a: { $ref: "#" } } })).toEqual({ $ref: "#" });
  });

  test("a dynamic reference leads where its scope binds it", () => {
    const list = { $id: "list", items: { $dynamicRef: "#item" }, $defs: { any: { $dynamicAnchor: "item" } } };
    expect(print({ $ref: "list", $defs: { list, word: { $dynamicAnchor: "item", ...text } } })).toEqual({
      items: { $ref: `#/${defs}/word` },
      [defs]: { word: text },
    });
  });

  test("a schema of an OpenAPI description is served, also once it is restored", () => {
    const registry = createRegistry({ direction: "request" });
    const Pet = {
      type: "object",
      required: ["id", "name"],
      properties: { id: { readOnly: true }, name: { $ref: "#/components/schemas/Name" } },
    };
    const Name = { type: "string", nullable: true, example: "Rex" };
    const uri = registry.registerSchema(
      { openapi: "3.0.4", components: { schemas: { Pet, Name } } },
      "https://example.com/api",
    );
    const validator = registry.compile(`${uri}#/components/schemas/Pet`);
    for (const each of [validator, restoreValidator(validator.serialize())]) {
      expect(printed(each, target)).toEqual({
        type: "object",
        required: ["name"],
        properties: { id: false, name: { $ref: `#/${defs}/Name` } },
        [defs]: { Name: { type: ["string", "null"], example: "Rex" } },
      });
    }
  });

  test("draft-04's bounds become numbers", () => {
    expect(
      print({ $schema: DRAFT_04, minimum: 1, exclusiveMinimum: true, maximum: 5, exclusiveMaximum: false }),
    ).toEqual({
      exclusiveMinimum: 1,
      maximum: 5,
    });
  });

  test("a keyword that does nothing in the source is left out if a reader would act on it", () => {
    const idle = {
      const: 1,
      contains: false,
      prefixItems: [false],
      unevaluatedProperties: false,
      dependentRequired: { a: ["b"] },
    };
    expect(print({ $schema: DRAFT_04, ...idle, $id: "a", nullable: true, note: 1 })).toEqual({ note: 1 });
    expect(print({ items: text, additionalItems: false, id: "a" })).toEqual({ items: text });
  });

  test("an annotation is left out if it is not JSON, breaks the meta-schema or refers elsewhere", () => {
    expect(
      print({ $schema: DRAFT_04, examples: "a", readOnly: "yes", default: NaN, more: { $ref: "a.json" } }),
    ).toEqual({});
    const json = { contentMediaType: "application/json" };
    expect(print({ ...json, contentSchema: { $ref: "#/$defs/a" } })).toEqual(json);
    const kept = { ...json, contentSchema: text, default: { $ref: "data" } };
    expect(print(kept)).toEqual(kept);
  });

  test("names such as __proto__ stay members", () => {
    const schema = JSON.parse(
      '{ "properties": { "__proto__": { "const": { "__proto__": 1 } } }, "__proto__": 1 }',
    );
    expect(JSON.stringify(print(schema))).toBe(JSON.stringify(schema));
  });

  test("an enum that is empty or has repeats passes the meta-schema", () => {
    expect([[], [1, 1], [[], []]].map((values) => print({ enum: values }))).toEqual([
      { not: {} },
      { enum: [1] },
      { anyOf: [{ const: [] }, { const: [] }] },
    ]);
  });

  test("a pattern that only this library reads as meant is respelled", () => {
    const schema = { pattern: "\\A[\\w-.]+\\z", patternProperties: { "\\Aa": text, "^a": { minLength: 2 } } };
    const is = readByAjv(print(schema), target);
    expect(["a-b", "a b", { a: "ab" }, { a: 1 }, { a: "a" }].map((each) => is(each))).toEqual([
      true,
      false,
      true,
      false,
      false,
    ]);
  });

  test("a format goes by its name, asserted or not", () => {
    const registry = createRegistry({ assertFormats: true });
    registry.addFormat("even", /[02468]$/);
    const schema = { anyOf: ["uuid", "even", "unheard-of"].map((format) => ({ format })) };
    expect([printed(registry.compile(schema), target), print(schema)]).toEqual([schema, schema]);
  });

  test("a number is refused if JSON cannot hold it", () => {
    expect(print({ maximum: 5n, enum: [[1n]] })).toEqual({ maximum: 5, enum: [[1]] });
    expect(() => print({ maximum: 2n ** 63n - 1n })).toThrow('"maximum" at #');
    expect(() => print({ const: [Infinity] })).toThrow('"const" at #');
  });

  test("a user's keyword is refused with its place, unless it only annotates", () => {
    const registry = createRegistry();
    registry.addKeyword("even", { validate: (value) => value % 2 === 0 });
    registry.addKeyword("unit", {});
    expect(printed(registry.compile({ unit: "m" }), target)).toEqual({ unit: "m" });
    const validator = registry.compile({
      $id: "https://ann:secret@example.com/a",
      properties: { n: { even: true } },
    });
    expect(() => printed(validator, target)).toThrow(
      new TypeError(
        `The keyword "even" at https://***@example.com/a#/properties/n has no equivalent in ${target}.`,
      ),
    );
  });

  test("a standard keyword that a user has redefined is refused", () => {
    const registry = createRegistry();
    registry.addKeyword("prefixItems", {});
    expect(() => printed(registry.compile({ prefixItems: [true], items: false }), target)).toThrow(
      '"prefixItems"',
    );
  });

  test("a long chain of references is served", () => {
    const links = Array.from({ length: 5000 }, (_, index) => [
      index,
      { items: { $ref: `#/$defs/${(index + 1) % 5000}` } },
    ]);
    expect(Object.keys(print({ $ref: "#/$defs/0", $defs: Object.fromEntries(links) })[defs])).toHaveLength(
      4999,
    );
  });

  test("limits.schemaSize bounds the result", () => {
    let nest = { enum: [...Array(200).keys()] };
    for (let level = 0; level < 20; level++) nest = { items: nest };
    const anyOf = Array.from({ length: 20 }, (_, level) => ({ $ref: `#${"/items".repeat(level + 1)}` }));
    const { input } = createRegistry({ limits: { schemaSize: 1000 } }).compile({ ...nest, anyOf })[
      "~standard"
    ].jsonSchema;
    expect(() => input({ target })).toThrow(LimitError);
  });
});

test.each(["draft-04", "openapi-3.0", "", undefined])("the target %j is refused", (target) => {
  expect(() => printed(createRegistry().compile(true), target)).toThrow(/^Unknown target/);
});

test.each([
  [
    { items: [text], additionalItems: false },
    { prefixItems: [text], items: false },
  ],
  [{ items: [text] }, { prefixItems: [text] }],
  [{ dependencies: { a: ["b"] } }, { dependentRequired: { a: ["b"] } }],
  [{ dependencies: { a: false } }, { dependentSchemas: { a: false } }],
])("draft-07's %j and 2020-12's %j convert both ways", (old, current) => {
  expect(as2020({ $schema: DRAFT_07, ...old })).toEqual(current);
  expect(as07(current)).toEqual(old);
});

test("two keywords that have one name in the target both apply", () => {
  expect(
    as07({ dependentRequired: { a: ["b"] }, dependentSchemas: { a: text }, allOf: [text, text] }),
  ).toEqual({
    dependencies: { a: ["b"] },
    allOf: [text, text, { dependencies: { a: text } }],
  });
});

test("the siblings of $ref apply in the target just if they do in the source", () => {
  const schema = { items: { $ref: "#", minItems: 1 } };
  expect(as07(schema)).toEqual({ items: { allOf: [{ $ref: "#" }], minItems: 1 } });
  expect(as2020({ $schema: DRAFT_07, ...schema })).toEqual({ items: { $ref: "#" } });
  expect(as2020({ $schema: DRAFT_07, ...schema }, { lenient: true })).toEqual(schema);
});

test("draft-07 takes only the counts of contains that need no keyword", () => {
  expect([0, 1].map((minContains) => as07({ contains: text, minContains }))).toEqual([
    {},
    { contains: text },
  ]);
  expect(() => as07({ contains: text, minContains: 2 })).toThrow('"minContains" at #');
  expect(() => as07({ contains: text, maxContains: 2 })).toThrow('"maxContains" at #');
});

test("asserted content is served as draft-07 only", () => {
  const content = { contentEncoding: "base64" };
  const schema = { $schema: DRAFT_07, ...content };
  expect([as07(schema, { assertContent: true }), as2020(schema)]).toEqual([content, content]);
  expect(() => as2020(schema, { assertContent: true })).toThrow('"contentEncoding" at #');
});

describe("unevaluated*", () => {
  const a = { properties: { a: text } };
  const either = [{ required: ["a"] }, { properties: { a: false } }];

  test.each([
    [
      { ...a, unevaluatedProperties: false },
      { ...a, additionalProperties: false },
    ],
    [
      { allOf: [a, { patternProperties: { "^x": text } }], unevaluatedProperties: text },
      {
        allOf: [a, { patternProperties: { "^x": text } }],
        properties: { a: {} },
        patternProperties: { "^x": {} },
        additionalProperties: text,
      },
    ],
    [
      { ...a, oneOf: either, unevaluatedProperties: false },
      { ...a, oneOf: either, additionalProperties: false },
    ],
    [{ additionalProperties: text, unevaluatedProperties: false }, { additionalProperties: text }],
    [{ anyOf: [a, text], unevaluatedProperties: true }, { anyOf: [a, text] }],
    [{ unevaluatedItems: text }, { items: text }],
    [
      { prefixItems: [text], allOf: [{ prefixItems: [true, text] }], unevaluatedItems: false },
      { items: [text, {}], allOf: [{ items: [{}, text] }], additionalItems: false },
    ],
  ])("in %j has a plain equal in draft-07", (schema, expected) => {
    expect(as07(schema)).toEqual(expected);
  });

  test.each([
    { anyOf: [a, text], unevaluatedProperties: false },
    { dependentSchemas: { b: { additionalProperties: text } }, unevaluatedProperties: false },
    { contains: text, unevaluatedItems: false },
  ])("in %j depends on the instance, and is served as 2020-12 only", (schema) => {
    expect(() => as07(schema)).toThrow(/"unevaluated\w+" at # has no equivalent in draft-07/);
    expect(as2020(schema)).toEqual(schema);
  });

  test("of 2019-09 does not come to pass over what contains matches", () => {
    const schema = { $schema: DRAFT_2019, contains: text, unevaluatedItems: false };
    expect(() => as2020(schema)).toThrow('"unevaluatedItems" at #');
    expect(as07(schema)).toEqual({ contains: text, items: false });
  });
});
