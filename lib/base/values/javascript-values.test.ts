import { runInNewContext } from "node:vm";
import { explain } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import { expectVerdicts, outputOf, registryWith, testVerdicts } from "../../../test-suite/every-way.ts";

const hidden = (object, name, value) => Object.defineProperty(object, name, { value, enumerable: false });
const named = (name, value) => JSON.parse(`{"${name}":${JSON.stringify(value)}}`);
const withHole = (...items) => Object.assign(items, { length: items.length + 1 });
const padded = (...items) => [...Array.from({ length: 30 }, (_, index) => `item ${index}`), ...items];

class WithField {
  a = 1;
  method() {}
}
class WithGetter {
  get a() {
    return 1;
  }
}
class WithThrowingGetter {
  get a() {
    throw new Error("not a member");
  }
}

describe("an object's members are its enumerable properties that are not undefined", () => {
  const having = [
    new WithField(),
    Object.create({ a: 1 }),
    Object.assign(Object.create(null), { a: 1 }),
    Object.defineProperty({}, "a", { get: () => 1, enumerable: true }),
    new Proxy({ a: 1 }, {}),
    { a: 1, b: undefined, [Symbol("c")]: 1 },
    hidden({ a: 1 }, "b", 1),
  ];
  const empty = [
    new WithGetter(),
    new WithThrowingGetter(),
    { a: undefined },
    hidden({}, "a", 1),
    hidden(Object.create({ a: 1 }), "a", 1),
    Object.assign(Object.create({ a: 1 }), { a: undefined }),
  ];
  const builtIns = [new Map([["a", 1]]), new Date(0)];
  const lacking = [...empty, ...builtIns];
  const tagged = (tag) => ({ properties: { a: { const: tag } }, required: ["a"] });
  const needing = {
    required: { required: ["a"] },
    "required with properties": tagged(1),
    "a closed object": { ...tagged(1), additionalProperties: false },
    "a tagged union": { oneOf: [tagged(1), tagged(2), tagged(3)] },
    "minProperties and maxProperties": { minProperties: 1, maxProperties: 1 },
    const: { const: { a: 1 } },
    enum: { enum: [{ a: 1 }, { b: 1 }] },
  };
  const forbidding = {
    properties: { properties: { a: false } },
    patternProperties: { patternProperties: { a: false } },
    additionalProperties: { additionalProperties: false },
    unevaluatedProperties: { unevaluatedProperties: false },
    propertyNames: { propertyNames: false },
    dependentRequired: { dependentRequired: { a: ["z"] } },
    dependentSchemas: { dependentSchemas: { a: false } },
    "a conditional": { if: tagged(1), then: false },
  };
  const besideA = (objects, pad) => objects.map((object) => pad({ a: 1 }, object));
  testVerdicts([
    ...Object.entries(needing).map(([name, schema]) => [`for ${name}`, schema, having, lacking]),
    ...Object.entries(forbidding).map(([name, schema]) => [`for ${name}`, schema, lacking, having]),
    ["for an empty const", { const: {} }, empty, [...having, ...builtIns]],
    ["for uniqueItems", { uniqueItems: true }, besideA(lacking, Array.of), besideA(having, Array.of)],
    [
      "for uniqueItems in a long array",
      { uniqueItems: true },
      besideA(lacking, padded),
      besideA(having, padded),
    ],
    ["for type", { type: "object" }, [...having, ...lacking], []],
  ]);
});

describe("a Date or a RegExp is compared by value, and any other built-in object by identity", () => {
  class Money {
    constructor(amount) {
      this.amount = amount;
    }
    get [Symbol.toStringTag]() {
      return "Money";
    }
  }
  const others = () => [
    new Map(),
    new Set([1]),
    new WeakMap(),
    new ArrayBuffer(1),
    Uint8Array.of(1),
    Buffer.from("a"),
    new Error("a"),
    new URL("urn:a"),
    new Intl.Locale("en"),
    Promise.resolve(),
    Object(1),
    runInNewContext("new Map()"),
  ];
  const different = [
    [new Date(0), new Date(1)],
    [new Date(0), new Date(NaN)],
    [new Date(0), Object.assign(new Date(0), { a: 1 })],
    [new Date(0), runInNewContext("new Date(1)")],
    [new Date(0), 0, "0", new Date(0).toJSON(), {}, /0/],
    [/a/, /b/, /a/i, "/a/", {}],
    [new Money(1), new Money(2)],
    [...others(), ...others(), {}, { 0: 1 }],
  ];
  const same = [
    [new Date(5), new Date(5)],
    [new Date(NaN), new Date(NaN)],
    [new Date(5), runInNewContext("new Date(5)")],
    [/a/gi, new RegExp("a", "ig")],
    [/a/, runInNewContext("/a/")],
    [{ a: 1 }, runInNewContext("({ a: 1 })")],
    [new Money(1), { amount: 1 }],
    ...others().map((other) => [other, other]),
  ];
  const places = {
    "as items": (items) => items,
    "in a long array": (items) => padded(...items),
    "as members": (items) => items.map((item) => ({ item })),
    "deep inside items": (items) => items.map((item) => [[[[[{ item }]]]]]),
  };
  const builtIns = [new Date(0), /a/, ...others()];
  testVerdicts([
    ...Object.entries(places).map(([name, place]) => [
      name,
      { uniqueItems: true },
      different.map(place),
      same.map(place),
    ]),
    ["so none equals a const", { const: {} }, [{}], builtIns],
    ["or a value of an enum", { enum: [{}, { 0: 1 }, 1] }, [{ 0: 1 }], builtIns],
    ["or a part of one", { enum: [[{}]] }, [[{}]], builtIns.map((value) => [value])],
    ["among many", { uniqueItems: true }, [Array.from({ length: 20_000 }, (_, time) => new Date(time))], []],
  ]);

  test("and explain finds the same", () => {
    const validator = registryWith().compile({ items: { const: {} }, uniqueItems: true });
    expect(explain(validator, [{}, new Date(0)])).toMatchObject([
      { keyword: "const", instanceLocation: "/1" },
    ]);
  });
});

describe.each(["__proto__", "constructor", "toString", "hasOwnProperty"])(
  "%s is an ordinary name",
  (name) => {
    testVerdicts([
      ["for required", { required: [name] }, [named(name, null)], [{}, new WithField()]],
      ["for properties", { properties: named(name, { const: 1 }) }, [{}, named(name, 1)], [named(name, 2)]],
      ["for additionalProperties", { properties: {}, additionalProperties: false }, [{}], [named(name, 1)]],
      [
        "for unevaluatedProperties",
        { anyOf: [{ properties: { a: true } }, true], unevaluatedProperties: false },
        [{}],
        [named(name, 1)],
      ],
      ["for dependentRequired", { dependentRequired: named(name, ["a"]) }, [{}], [named(name, 1)]],
      ["for const", { const: named(name, {}) }, [named(name, {})], [{}, { other: {} }]],
      ["for $defs", { $ref: `#/$defs/${name}`, $defs: named(name, { const: 1 }) }, [1], [2]],
      ["for an unknown keyword", named(name, { type: "null" }), [1], []],
    ]);
  },
);

describe("what JSON cannot hold", () => {
  const values = [NaN, Infinity, -Infinity, undefined, () => {}, Symbol("s")];
  const types = ["null", "boolean", "integer", "number", "string", "array", "object"];
  testVerdicts([
    ...types.map((type) => [`is not of type ${type}`, { type }, [], values]),
    ["is not of any of the types", { type: types }, [], values],
    ["passes the negation of all types", { not: { anyOf: types.map((type) => ({ type })) } }, values, [1]],
    [
      "passes keywords for other types",
      { minimum: 1, maximum: 0, multipleOf: 2, minLength: 9, required: ["a"] },
      values,
      [1],
    ],
    ["equals no constant", { enum: [null, 0, false, "", {}, []] }, [], values],
    ["is an item all the same", { items: { type: "null" } }, [[null]], values.map((value) => [value])],
  ]);
});

describe("a hole in an array is an undefined item", () => {
  testVerdicts([
    ["for items", { items: { type: "number" } }, [[1]], [withHole(1)]],
    ["for prefixItems", { prefixItems: [true, { type: "null" }] }, [[1]], [withHole(1)]],
    ["for contains", { contains: { not: { type: "number" } } }, [withHole(1)], [[1]]],
    ["for unevaluatedItems", { prefixItems: [true], unevaluatedItems: false }, [[1]], [withHole(1)]],
    ["for minItems", { minItems: 2 }, [withHole(1)], [Object.assign([1], { extra: 2 })]],
    ["for const", { const: [1, null] }, [[1, null]], [withHole(1)]],
    [
      "for uniqueItems",
      { uniqueItems: true },
      [withHole(null)],
      [withHole(undefined), withHole(...padded(undefined))],
    ],
  ]);
});

describe("a bigint is an integer and compares exactly", () => {
  const big = 2n ** 53n;
  testVerdicts([
    ["for type", { allOf: [{ type: "integer" }, { type: "number" }] }, [0n, 10n ** 400n], []],
    ["for a bound", { maximum: 2 ** 53, exclusiveMinimum: 0.5 }, [1n, big], [0n, big + 1n]],
    ["as a bound", { minimum: big + 1n }, [big + 1n, 2 ** 53 + 2], [big, 2 ** 53]],
    ["for multipleOf", { multipleOf: 2 }, [big, -2n], [big + 1n]],
    ["for a fractional multipleOf", { multipleOf: 1.5 }, [3n], [4n]],
    ["as a divisor", { multipleOf: 3n }, [6, 6n], [7, 1.5]],
    ["for enum", { enum: [1, 2 ** 53, [2]] }, [1n, big, [2n]], [2n, big + 1n]],
    ["as a constant", { enum: [5n, big + 1n] }, [5, 5n, big + 1n], [2 ** 53, "5"]],
    ["as a size", { maxItems: 1n }, [[1]], [[1, 2]]],
    [
      "as a tag",
      { oneOf: [1, 2, 3].map((n) => ({ properties: { n: { const: n } }, required: ["n"] })) },
      [{ n: 2n }],
      [{ n: 4n }],
    ],
    [
      "for uniqueItems",
      { uniqueItems: true },
      [[2 ** 53, big + 1n], padded(2 ** 53, big + 1n)],
      [[1, 1n], padded(1, 1n), padded({ a: 1 }, { a: 1n })],
    ],
  ]);
});

describe("nothing that is handed over is changed or kept", () => {
  const order = () => ({ properties: { size: { default: [1], enum: [[1], [2]] } }, required: ["size"] });

  test("a schema and an instance stay as they were, and unfrozen", () => {
    const [schema, instance] = [order(), { size: [2] }];
    expectVerdicts(schema, [instance], [{}]);
    expect([schema, instance]).toStrictEqual([order(), { size: [2] }]);
    expect([schema.properties.size.default, instance.size].some(Object.isFrozen)).toBe(false);
  });

  testVerdicts([
    [
      "frozen input is accepted",
      Object.freeze({ uniqueItems: true, items: Object.freeze({ enum: Object.freeze([2, 1]) }) }),
      [Object.freeze([2, 1])],
      [Object.freeze([1, 1])],
    ],
    [
      "a schema's undefined members are absent",
      { type: undefined, const: undefined, minimum: 1 },
      [1, "x"],
      [0],
    ],
    ["a schema's inherited members count", Object.create({ type: "string" }), ["x"], [1]],
  ]);

  test("editing a schema later changes no validator, even one that is not compiled yet", async () => {
    const registry = registryWith();
    const schema = order();
    registry.registerSchema(schema, "urn:example:order");
    const [compiled, promised] = [registry.compile(schema), registry.validate(schema)];
    schema.properties.size.enum[0][0] = 3;
    for (const validator of [compiled, await promised, registry.compile("urn:example:order")])
      expect([validator.is({ size: [1] }), validator.is({ size: [3] })]).toEqual([true, false]);
  });

  test("an instance that is edited between calls is judged afresh", () => {
    const validator = registryWith().compile({ type: "array", items: { $ref: "#" } });
    const instance = [Array.from({ length: 200 }, () => [])];
    expect(validator.is(instance)).toBe(true);
    instance[0][199].push(1);
    expect(validator.is(instance)).toBe(false);
  });

  test("a subschema that is used twice has a location for each use", () => {
    const text = { type: "string" };
    const { errors } = outputOf({ $id: "urn:example:a", prefixItems: [text, text] }, [1, 2], "BASIC");
    expect(errors.map((unit) => unit.absoluteKeywordLocation)).toEqual([
      "urn:example:a#/prefixItems/0/type",
      "urn:example:a#/prefixItems/1/type",
    ]);
  });
});
