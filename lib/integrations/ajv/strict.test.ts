import Ajv from "jsonverdict/ajv";
import { describe, expect, test } from "vitest";
import { logging, nil, object, onBoth, string, thrownBy } from "./fixtures/both.ts";

const array = (more) => ({ type: "array", ...more });

function complaints(Class, schema, options) {
  const lines = [];
  const thrown = thrownBy(() => new Class({ ...logging(lines), ...options }).compile(schema));
  return [...new Set(lines), ...(thrown ? [thrown] : [])];
}

const FAULTS = [
  [object({ a: { tpye: "string" } })],
  [{ "x-note": 1 }],
  [array({ additionalItems: false })],
  [{ if: nil }],
  [{ then: nil }],
  [{ else: nil }],
  [array({ maxContains: 1 }), {}, "2019"],
  [array({ contains: nil, minContains: 0 }), {}, "2019"],
  [array({ contains: nil, minContains: 2, maxContains: 1 }), {}, "2019"],
  [object({ ab: nil }, { patternProperties: { "^a": nil } })],
  [array({ items: [nil, nil] })],
  [array({ prefixItems: [nil], minItems: 1 }), {}, "2020"],
  [{ type: ["string", "number"] }],
  [{ type: "object", anyOf: [array()] }],
  [{ type: "integer", not: { type: "number" } }],
  [{ $id: "http://example.com/a", minimum: 1 }],
  [{ ...string, format: "any", required: [] }, { formats: { any: true } }],
  [{ type: "object", $ref: "#/definitions/a", definitions: { a: { minProperties: 1 } } }],
  [{ type: "object", anyOf: [{ properties: { a: { default: 1 } } }] }, { useDefaults: true }],
  [object({}, { required: ["a"] }), { strictRequired: "log" }],
];

describe.each([
  {},
  { strict: true },
  { strict: "log" },
  { strict: false },
  { strictSchema: false, strictTypes: true },
])("with %j", (mode) => {
  test.each(FAULTS)("%j gets Ajv's complaint", (schema, ...[options, draft]) => {
    const found = onBoth(
      (Class) => complaints(Class, schema, { ...mode, ...options, validateSchema: false }),
      draft,
    );
    // The others switch some of them off.
    expect(found.length > 0 || mode.strict === false || mode.strictSchema === false).toBe(true);
  });
});

test.each([
  [
    {
      definitions: { unused: { tpye: 1 } },
      $defs: {},
      deprecated: true,
      $comment: "",
      readOnly: true,
      examples: [],
    },
  ],
  [{ type: ["string", "null"], minLength: 1 }],
  [{ type: "number", anyOf: [{ type: "integer", minimum: 1 }, { maximum: 0 }] }],
  [
    object(
      { a: nil },
      { required: ["a"], propertyNames: { minLength: 1 }, dependencies: { a: { minProperties: 2 } } },
    ),
  ],
  [array({ items: [nil], minItems: 1, additionalItems: false })],
  [{ type: ["string", "number"] }, { allowUnionTypes: true }],
  [object({ ab: nil }, { patternProperties: { "^a": nil } }), { allowMatchingProperties: true }],
  [{ ...string, format: "unheard" }, { validateFormats: false }],
  [{ $ref: "http://json-schema.org/draft-07/schema#" }],
])("%j passes strict mode", (schema, ...[options]) => {
  expect(onBoth((Class) => complaints(Class, schema, { strict: true, ...options }))).toEqual([]);
});

test.each([
  [true, ""],
  [false, "warn: "],
])("an unknown format is never passed over in silence, with strict %s", (strict, level) => {
  expect(
    onBoth((Class) => complaints(Class, object({ a: { ...string, format: "email" } }), { strict })),
  ).toEqual([`${level}unknown format "email" ignored in schema at path "#/properties/a"`]);
});

test("a fault in a shared schema stops each schema that reaches it", () => {
  const ajv = new Ajv().addSchema({ tpye: 1 }, "shared");
  for (const schema of [{ $ref: "shared" }, { not: { $ref: "shared" } }])
    expect(() => ajv.compile(schema)).toThrow('"tpye"');
});

const branch = (kind) => ({ properties: { kind } });

test.each([
  [{}],
  [{ discriminator: {}, oneOf: [{}] }],
  [{ discriminator: { propertyName: "kind", mapping: {} }, oneOf: [{}] }],
  [{ oneOf: [{}] }],
  [{ oneOf: [branch({})] }],
  [{ oneOf: [branch({ const: "a" })] }],
  [{ oneOf: [branch({ const: 1 })], required: ["kind"] }],
  [{ oneOf: [branch({ const: "a" }), branch({ enum: ["a"] })], required: ["kind"] }],
])("a discriminator with %j is refused in any mode", (more) => {
  const schema = { discriminator: { propertyName: "kind" }, ...more };
  const [complaint] = onBoth((Class) => complaints(Class, schema, { strict: false, discriminator: true }));
  expect(complaint).toMatch(/^discriminator: /);
});
