import { expect, test } from "vitest";
import { DIALECTS, errorsOf } from "../../test-suite/every-way.ts";

const draft04 = { $schema: DIALECTS["draft-04"] };

test.each([
  [{ type: "string" }, [], "must be of type string, not array"],
  [{ type: ["number", "null"] }, NaN, "must be of type number or null, not NaN"],
  [{ const: { a: 1 } }, 1, 'must be {"a":1}'],
  [{ enum: ["a", 1n] }, 2, 'must be one of "a", 1'],
  [
    { enum: Array.from({ length: 12 }, (_, n) => n) },
    -1,
    "must be one of 0, 1, 2, 3, 4, 5, 6, 7, 8, 9 and 2 more",
  ],
  [{ minimum: 2 }, 1, "must be at least 2"],
  [{ maximum: 0.5 }, 1, "must be at most 0.5"],
  [{ exclusiveMinimum: 1 }, 1, "must be greater than 1"],
  [{ exclusiveMaximum: 1 }, 1, "must be less than 1"],
  [{ ...draft04, maximum: 1, exclusiveMaximum: true }, 1, "must be less than 1"],
  [{ multipleOf: 0.01 }, 0.001, "must be a multiple of 0.01"],
  [{ minLength: 1 }, "", "must have at least 1 character"],
  [{ maxItems: 0 }, [1], "must have at most 0 items"],
  [{ minProperties: 2 }, {}, "must have at least 2 properties"],
  [{ pattern: "^a" }, "b", "must match the pattern /^a/"],
  [{ format: "date" }, "b", "must be a valid date"],
  [{ uniqueItems: true }, [1, 2, 3, 2], "must have unique items, but items 1 and 3 are equal"],
  [{ required: ["a", "b"] }, { a: 1 }, 'must have the property "b"'],
  [{ required: ["a", "b"] }, {}, 'must have the properties "a", "b"'],
  [{ dependentRequired: { a: ["b"] } }, { a: 1 }, 'must have the property "b" because it has "a"'],
  [{ contains: false }, [1], 'must have at least 1 item matching "contains", but has 0'],
  [{ contains: true, minContains: 2 }, [1], 'must have at least 2 items matching "contains", but has 1'],
  [{ contains: true, maxContains: 1 }, [1, 2], 'must have at most 1 item matching "contains", but has 2'],
  [{ oneOf: [true, false, true] }, 1, 'must match exactly one schema in "oneOf", but matches those at 0, 2'],
  [{ not: true }, 1, 'must not match the schema in "not"'],
  [{ additionalProperties: false }, { a: 1 }, 'the property "a" is not allowed'],
  [
    { unevaluatedProperties: { $ref: "#/$defs/no" }, $defs: { no: false } },
    { a: 1 },
    'the property "a" is not allowed',
  ],
  [{ prefixItems: [true], items: false }, [1, 2], "no item is allowed at index 1"],
  [
    { propertyNames: { allOf: [{ maxLength: 1 }] } },
    { ab: 1 },
    'the property name "ab" must have at most 1 character',
  ],
  [false, 1, "no value is allowed here"],
])("case %# names what is at fault", (schema, instance, message) => {
  expect(errorsOf(schema, instance, { assertFormats: true }).map(([, , error]) => error)).toEqual([message]);
});

test.each([
  [
    "every failure is reported",
    { items: { minimum: 2, multipleOf: 2 } },
    [1, 2, 3],
    ["/items/minimum /0", "/items/multipleOf /0", "/items/multipleOf /2"],
  ],
  [
    "a union that fails reports each branch",
    { oneOf: [{ const: 1 }, false] },
    2,
    ["/oneOf ", "/oneOf/0/const ", "/oneOf/1 "],
  ],
  ["a union that passes reports none", { anyOf: [false, true], const: 1 }, 2, ["/const "]],
  ["a condition that fails is no error", { if: { const: 1 }, else: false }, 2, ["/else "]],
  [
    "an item that contains passes over is no error",
    { contains: { const: 1 }, minItems: 3 },
    [2, 1],
    ["/minItems "],
  ],
  [
    "a property that fails its own schema is not also unevaluated",
    { properties: { a: { const: 1 } }, unevaluatedProperties: false },
    { a: 2, b: 2 },
    ["/properties/a/const /a", "/unevaluatedProperties /b"],
  ],
])("%s", (_, schema, instance, locations) => {
  expect(errorsOf(schema, instance).map(([keyword, at]) => `${keyword} ${at}`)).toEqual(locations);
});

test("no message quotes a value of the instance", () => {
  const schema = {
    items: { type: "null", enum: [1], minLength: 9, pattern: "^$", format: "date" },
    uniqueItems: true,
  };
  const errors = errorsOf(schema, ["secret", "secret"], { assertFormats: true });
  expect(errors).toHaveLength(11);
  expect(errors.join()).not.toContain("secret");
});
