import { compile, createRegistry, InvalidSchemaError, LimitError } from "jsonverdict";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";

const ALL = { defaults: true, coerce: true, removeAdditional: true };
const run = (schema, value, options = ALL) => transform(compile(schema), value, options);
const closed = (properties, more) => ({ type: "object", properties, additionalProperties: false, ...more });
const integer = { type: "integer" };

describe("on hostile input", () => {
  const nest = (depth, leaf) => Array.from({ length: depth }).reduce((next) => ({ next }), leaf);
  const chain = (definition, last) => ({
    $ref: "#/$defs/0",
    $defs: Object.fromEntries(
      Array.from({ length: 41 }, (_, n) => [n, n < 40 ? definition({ $ref: `#/$defs/${n + 1}` }, n) : last]),
    ),
  });
  const keep = (value) => value;
  const EVERYTHING = { ...ALL, before: keep, after: keep };

  test("__proto__ is a name like any other", () => {
    const schema = JSON.parse(`{ "properties": {
      "__proto__": { "default": { "__proto__": { "polluted": 1 } }, "properties": { "n": { "type": "integer" } } },
      "constructor": { "default": 1 }, "z": { "type": "integer" } } }`);
    const filled = run(schema, {});
    const coerced = run(schema, JSON.parse('{ "__proto__": { "n": "1" }, "z": "2" }'), EVERYTHING);
    expect(JSON.stringify(filled)).toBe('{"__proto__":{"__proto__":{"polluted":1}},"constructor":1}');
    expect(JSON.stringify(coerced)).toBe('{"__proto__":{"n":1},"z":2,"constructor":1}');
    for (const result of [filled, coerced]) expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    expect({}.polluted).toBeUndefined();
  });

  const list = { anyOf: [integer, { type: "object", properties: { next: { $ref: "#" } } }] };

  test("an instance nested 300 deep works", () => {
    expect(JSON.stringify(run(list, nest(300, "1"), EVERYTHING))).toBe(JSON.stringify(nest(300, 1)));
  });

  test("a deeper or cyclic one is a LimitError, and the validator keeps working", () => {
    const cyclic = {};
    cyclic.next = cyclic;
    class Ring {
      next = this;
    }
    for (const depth of [1000, Infinity]) {
      const validator = createRegistry({ limits: { depth } }).compile(list);
      for (const value of [nest(100_000, 1), cyclic, new Ring()])
        expect(() => transform(validator, value, ALL)).toThrow(LimitError);
      expect(transform(validator, { next: "1" }, ALL)).toEqual({ next: 1 });
    }
  });

  test("limits.depth is the limit", () => {
    const validator = createRegistry({ limits: { depth: 10 } }).compile(list);
    expect(transform(validator, nest(10, "1"), ALL)).toEqual(nest(10, 1));
    expect(() => transform(validator, nest(11, "1"), ALL)).toThrow(/limits.depth is 10/);
  });

  test("a cycle that consumes no input ends", () => {
    expect(run({ $ref: "#", ...integer }, "1", EVERYTHING)).toBe(1);
    expect(run({ if: true, then: { $ref: "#" } }, {}, EVERYTHING)).toEqual({});
    expect(() => run({ anyOf: [{ $ref: "#" }] }, 1)).toThrow(InvalidSchemaError);
  });

  test("a single value is wrapped once only", () => {
    expect(run({ type: "array", items: { $ref: "#" } }, "a")).toEqual(["a"]);
    expect(run({ anyOf: [integer, { type: "array", items: { $ref: "#" } }] }, "a")).toBe("a");
  });

  test.each(["allOf", "anyOf"])("40 definitions that each apply the next twice in %s end", (keyword) => {
    const schema = chain((next) => ({ [keyword]: [{ ...next }, { ...next }] }), closed({ n: integer }));
    expect(run(schema, { n: "1", x: 1 }, EVERYTHING)).toEqual({ n: 1 });
    expect(run(schema, { n: "x" }, EVERYTHING)).toEqual({ n: "x" });
  });

  test("so do 40 unions whose branches each make another version of the value", () => {
    const branch = (next, name) => ({ ...next, properties: { [name]: { default: 1 } } });
    const schema = chain((next, n) => ({ anyOf: [branch(next, `a${n}`), branch(next, `b${n}`)] }), {
      properties: { n: integer },
    });
    expect(run(schema, { n: "x" })).toEqual({ n: "x" });
    expect(Object.keys(run(schema, { n: "1" }))).toHaveLength(41);
  });

  test("so do overlapping recursive branches on an instance 60 deep", () => {
    const branch = (name) => ({
      type: "object",
      properties: { next: { $ref: "#" }, [name]: { default: 1 } },
    });
    for (const around of [{}, { properties: { next: { $ref: "#" }, c: { default: 1 } } }]) {
      const schema = { ...around, anyOf: [branch("a"), branch("b")] };
      expect(JSON.stringify(run(schema, nest(60, "x"), EVERYTHING))).not.toMatch(/"[ab]"/);
      expect(JSON.stringify(run(schema, nest(60, {}), EVERYTHING)).match(/"[ab]"/g)).toEqual(
        Array(61).fill('"a"'),
      );
    }
  });

  test("defaults that double 40 times are a LimitError", () => {
    const schema = chain((next) => ({ default: {}, properties: { a: { ...next }, b: { ...next } } }), {});
    expect(() => run(schema, {})).toThrow(LimitError);
  });

  test("more defaults than one default may hold, and 50,000 properties, work", () => {
    const items = run(
      { items: { properties: { tags: { default: [] } } } },
      Array.from({ length: 260_000 }, () => ({})),
    );
    expect(items.at(-1)).toEqual({ tags: [] });
    const properties = Object.fromEntries(
      Array.from({ length: 50_000 }, (_, n) => [`p${n}`, { ...integer, default: n }]),
    );
    const wide = run(closed(properties), { p7: "0" });
    expect([wide.p7, wide.p49999]).toEqual([0, 49_999]);
  });
});
