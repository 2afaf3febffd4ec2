import { compile, createRegistry } from "jsonverdict";
import "jsonverdict/openapi-3-0";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";

const ALL = { defaults: true, coerce: true, removeAdditional: true };
const DRAFT_07 = "http://json-schema.org/draft-07/schema#";
const run = (schema, value, options = ALL) => transform(compile(schema), value, options);
const closed = (properties, more) => ({ type: "object", properties, additionalProperties: false, ...more });
const integer = { type: "integer" };

describe("the result", () => {
  test("is an equal copy that shares nothing, when no option is on", () => {
    const value = { n: "1", list: [{ a: 1 }], extra: {} };
    const result = transform(compile(closed({ n: integer, d: { default: 1 } })), value);
    expect(result).toEqual(value);
    expect(result.list[0]).not.toBe(value.list[0]);
    expect(result.extra).not.toBe(value.extra);
  });

  test("keeps the order of members, with defaults last", () => {
    const schema = closed({ d: { default: 0 }, b: integer, a: integer, c: integer });
    expect(Object.keys(run(schema, { a: 1, x: 0, b: "2", c: 3 }))).toEqual(["a", "b", "c", "d"]);
  });

  test("holds class instances as they are, unless the schema changes them", () => {
    class Point {
      x = "1";
    }
    const value = { when: new Date(0), point: new Point() };
    const result = run(
      { properties: { when: { type: "object" }, point: { properties: { x: integer } } } },
      value,
    );
    expect(result.when).toBe(value.when);
    expect(result.point).toStrictEqual({ x: 1 });
    expect(value.point.x).toBe("1");
  });

  test("leaves what cannot be made to fit", () => {
    expect(run({ properties: { a: integer, b: false } }, { a: "x", b: 1 })).toEqual({ a: "x", b: 1 });
  });

  test("is refused for an unknown option, or for a schema in place of a validator", () => {
    expect(() => run({}, 1, { coerceTypes: true })).toThrow(/Unknown option "coerceTypes"/);
    expect(() => transform({ type: "string" }, 1)).toThrow(/Expected a validator/);
  });
});

describe("coerce", () => {
  test.each([
    ["number", "-1.5e2", -150],
    ["number", ".5", 0.5],
    ["number", true, 1],
    ["number", null, 0],
    ["integer", "007", 7],
    ["integer", "2.0", 2],
    ["integer", ["5"], 5],
    ["string", 1.5, "1.5"],
    ["string", false, "false"],
    ["string", 10n, "10"],
    ["string", ["a"], "a"],
    ["boolean", "true", true],
    ["boolean", 0, false],
    ["null", "", null],
    ["array", "a", ["a"]],
    [["null", "boolean"], 0, null],
    [["boolean", "null"], 0, false],
    [["integer", "string"], "1", "1"],
    [["integer", "array"], "x", ["x"]],
  ])("to %j turns %o into %o", (type, value, expected) => {
    expect(run({ type }, value)).toEqual(expected);
  });

  test.each([
    ["number", ["", " ", " 1", "0x10", "Infinity", "1e999", "1,5", {}, [], [1, 2], [[1]], undefined]],
    ["integer", ["1.5", 1.5, "9007199254740993"]],
    ["boolean", ["1", "TRUE", "", 2]],
    ["string", [NaN, {}, [{}]]],
    ["array", [{}, undefined]],
    ["object", ["{}", [{}], ["a"]]],
  ])("to %s leaves what has no such spelling", (type, values) => {
    expect(values.map((value) => run({ type }, value))).toEqual(values);
  });

  test("coerces the item of a list that it made", () => {
    expect(run({ type: "array", items: integer }, "3")).toEqual([3]);
  });

  test("picks a type that all the schemas allow", () => {
    expect(run({ allOf: [{ type: ["null", "boolean"] }, { type: "boolean" }] }, 0)).toBe(false);
  });

  test("reaches through every keyword that applies a schema to a member or an item", () => {
    const schema = {
      $defs: { integer },
      properties: {
        ref: { $ref: "#/$defs/integer" },
        list: { prefixItems: [{ type: "boolean" }], items: integer },
        rest: { prefixItems: [true], unevaluatedItems: integer },
        open: { properties: { a: true }, unevaluatedProperties: integer },
      },
      patternProperties: { "^n": integer },
      additionalProperties: { type: "boolean" },
    };
    const value = {
      ref: "1",
      list: ["true", "2", "3"],
      rest: ["1", "2"],
      open: { a: "1", b: "2" },
      n: "4",
      z: "false",
    };
    expect(run(schema, value)).toEqual({
      ref: 1,
      list: [true, 2, 3],
      rest: ["1", 2],
      open: { a: "1", b: 2 },
      n: 4,
      z: false,
    });
  });

  test("reads each dialect's own keywords", () => {
    const tuple = {
      $schema: DRAFT_07,
      items: [integer, { default: "x" }],
      additionalItems: { type: "boolean" },
    };
    expect(run(tuple, ["1"])).toEqual([1, "x"]);
    expect(run(tuple, ["1", "y", "true"])).toEqual([1, "y", true]);
    const openApi = createRegistry({ defaultDialect: "https://spec.openapis.org/oas/3.0/dialect" });
    expect(transform(openApi.compile({ type: "integer", nullable: true }), null, ALL)).toBe(null);
  });

  test("follows the dynamic scope", () => {
    const list = { $id: "list", items: { $dynamicRef: "#item" }, $defs: { any: { $dynamicAnchor: "item" } } };
    const schema = {
      $id: "https://example.com/a",
      $ref: "list",
      $defs: { list, item: { $dynamicAnchor: "item", ...integer } },
    };
    expect(run(schema, ["1"])).toEqual([1]);
  });
});

describe("defaults", () => {
  test("fill what is missing or undefined, and nothing that is there", () => {
    const schema = {
      properties: { a: { default: 1 }, b: { default: 2 }, c: { default: 3 }, d: { default: null } },
    };
    expect(run(schema, { a: null, b: undefined })).toEqual({ a: null, b: 2, c: 3, d: null });
  });

  test("come from the nearest schema, through $ref and allOf", () => {
    const size = { $ref: "#/$defs/size" };
    const schema = {
      $defs: { size: { default: 10 } },
      properties: { a: size, b: { ...size, default: 20 }, c: { allOf: [size] } },
    };
    expect(run(schema, {})).toEqual({ a: 10, b: 20, c: 10 });
  });

  test("are filled in themselves, but make no object that has no default", () => {
    const inner = { properties: { n: { default: 1 } } };
    expect(run({ properties: { a: { ...inner, default: {} }, b: inner } }, {})).toEqual({ a: { n: 1 } });
  });

  test("stand in for an undefined root", () => {
    expect(run({ default: {}, properties: { n: { default: 1 } } }, undefined)).toEqual({ n: 1 });
  });

  test("leave no gap in a tuple", () => {
    const schema = { prefixItems: [{ default: 1 }, {}, { default: 3 }] };
    expect([run(schema, []), run(schema, [0, 0])]).toEqual([[1], [0, 0, 3]]);
  });

  test("add no member that another schema refuses", () => {
    expect(run({ allOf: [closed({}), { properties: { a: { default: 1 } } }] }, {})).toEqual({});
  });

  test("are never shared, within a result or between results", () => {
    const validator = compile({ items: { anyOf: [{ properties: { tags: { default: { list: [] } } } }] } });
    const same = {};
    const first = transform(validator, [same, same], ALL);
    first[0].tags.list.push("changed");
    expect(first[1]).toEqual({ tags: { list: [] } });
    expect(transform(validator, [{}], ALL)).toEqual([{ tags: { list: [] } }]);
  });

  test("stop where they would recur", () => {
    const branch = () => ({ $ref: "#", default: {} });
    const tree = { properties: { left: branch(), right: branch(), tags: { default: [] } } };
    expect(run(tree, {})).toEqual({ left: { tags: [] }, right: { tags: [] }, tags: [] });
    const list = { properties: { children: { items: { $ref: "#" }, default: [{}] } } };
    expect(run(list, {})).toEqual({ children: [{}] });
    const next = { properties: { next: { $ref: "#", default: {} } } };
    expect(run({ ...next, anyOf: [next], if: true, then: next }, {})).toEqual({ next: {} });
    const revisiting = { ...next, allOf: [{ unevaluatedProperties: { $ref: "#" } }] };
    expect(run(revisiting, {})).toEqual({ next: {} });
  });
});

describe("removeAdditional", () => {
  test("drops only what additionalProperties: false refuses", () => {
    const schema = closed(
      { open: { properties: {} }, typed: { additionalProperties: integer } },
      { patternProperties: { "^x-": true } },
    );
    const kept = { open: { a: 1 }, typed: { a: "x" }, "x-a": 1 };
    expect(run(schema, { ...kept, other: 1 })).toEqual(kept);
  });

  const extended = {
    allOf: [{ properties: { a: integer } }],
    anyOf: [
      { properties: { b: integer }, required: ["b"] },
      { properties: { c: integer }, required: ["c"] },
    ],
    unevaluatedProperties: false,
  };

  test("drops what unevaluatedProperties: false refuses", () => {
    expect(run(extended, { a: "1", c: "2", x: 1 })).toEqual({ a: 1, c: 2 });
  });

  test("does not hide a declared member's mistake by dropping it", () => {
    expect(run(extended, { a: "x", b: 1 })).toEqual({ a: "x", b: 1 });
    expect(run(extended, { b: "x" })).toEqual({ b: "x" });
  });

  test("drops no items", () => {
    expect(run({ prefixItems: [true], unevaluatedItems: false }, [1, 2])).toEqual([1, 2]);
  });
});

describe.each(["anyOf", "oneOf"])("in %s", (union) => {
  const cat = closed({ kind: { const: "cat" }, lives: { ...integer, default: 9 }, tag: integer });
  const dog = closed({
    kind: { const: "dog" },
    barks: { type: "boolean", default: true },
    tag: { type: "string" },
  });

  test("only the branch that matches has any effect", () => {
    const value = { kind: "dog", barks: "false", tag: "007", x: 1 };
    expect(run({ [union]: [cat, dog] }, value)).toEqual({ kind: "dog", barks: false, tag: "007" });
    expect(run({ [union]: [cat, dog] }, { kind: "dog" })).toEqual({ kind: "dog", barks: true });
  });

  test("nothing happens if none matches", () => {
    expect(run({ [union]: [cat, dog] }, { kind: "fish", tag: "1" })).toEqual({ kind: "fish", tag: "1" });
  });

  test("a branch that matches as it is beats one that needs a change", () => {
    expect(run({ [union]: [{ type: "string" }, { type: "null" }] }, null)).toBe(null);
    expect(run({ [union]: [integer, { type: "string" }] }, "1")).toBe("1");
  });

  test("the branch that drops the fewest members wins, however deep they lie", () => {
    const [small, large] = [closed({ a: integer }), closed({ a: integer, b: integer })];
    expect(run({ [union]: [small, large] }, { a: "1", b: "2", c: "3" })).toEqual({ a: 1, b: 2 });
    const nested = { [union]: [closed({ in: small }), closed({ in: large })] };
    expect(run(nested, { in: { a: 1, b: 2, c: 3 } })).toEqual({ in: { a: 1, b: 2 } });
  });

  test("the choice sees what the schema around it has coerced and filled in", () => {
    const version = (n) => ({ required: ["v"], properties: { v: { const: n }, seen: { default: n } } });
    const schema = { [union]: [version(1), version(2)], properties: { v: { ...integer, default: 2 } } };
    expect([run(schema, { v: "1" }), run(schema, {})]).toEqual([
      { v: 1, seen: 1 },
      { v: 2, seen: 2 },
    ]);
  });
});

describe("conditions", () => {
  test("then or else applies, as the coerced value decides", () => {
    const schema = {
      if: { properties: { n: { const: 1 }, fromIf: { default: 0 } } },
      then: { properties: { size: { default: "one" } } },
      else: { properties: { size: { default: "many" } } },
      properties: { n: integer },
    };
    expect([run(schema, { n: "1" }), run(schema, { n: "2" })]).toEqual([
      { n: 1, size: "one" },
      { n: 2, size: "many" },
    ]);
  });

  test("a dependent schema applies when its member is there", () => {
    const schema = { dependentSchemas: { card: { properties: { currency: { default: "EUR" } } } } };
    expect([run(schema, { card: 1 }), run(schema, {})]).toEqual([{ card: 1, currency: "EUR" }, {}]);
  });

  test("not and contains have no effect", () => {
    expect(run({ not: integer }, "1")).toBe("1");
    expect(run({ contains: integer }, ["1"])).toEqual(["1"]);
  });
});

describe("hooks", () => {
  const time = { type: "string", format: "date-time" };
  const toDate = (value, schema) => (schema.format === "date-time" ? new Date(value) : value);
  const EPOCH = "1970-01-01T00:00:00Z";

  test("before runs ahead of coercion", () => {
    const before = (value, schema) =>
      schema["x-separator"] ? value.split(schema["x-separator"]) : undefined;
    const schema = { properties: { ids: { type: "array", items: integer, "x-separator": "," } } };
    expect(run(schema, { ids: "1,2" }, { coerce: true, before })).toEqual({ ids: [1, 2] });
  });

  test("before can make a branch match, and leaves no trace from one that does not", () => {
    const before = (value, schema) => (schema.title ? `${value}${schema.title}` : value);
    const schema = {
      anyOf: [
        { title: "?", const: "no" },
        { title: "!", const: "yes!" },
      ],
    };
    expect(run(schema, "yes", { before })).toBe("yes!");
  });

  test("a hook that edits its value edits the copy", () => {
    const value = { list: [1] };
    const before = (given) => void given.push?.(2);
    expect(run({ properties: { list: { type: "array" } } }, value, { before })).toEqual({ list: [1, 2] });
    expect(value).toEqual({ list: [1] });
  });

  test("after rewrites defaults too, and cannot upset the choice of a branch", () => {
    const schema = {
      $defs: { time },
      properties: { at: { $ref: "#/$defs/time" } },
      oneOf: [
        { required: ["other"], properties: { note: time } },
        { properties: { at: { type: "string" }, until: { ...time, default: EPOCH } } },
      ],
      unevaluatedProperties: { type: "array", items: time },
    };
    expect(run(schema, { at: EPOCH, note: [EPOCH] }, { defaults: true, after: toDate })).toEqual({
      at: new Date(0),
      until: new Date(0),
      note: [new Date(0)],
    });
  });

  test("before goes from the root down and after from the leaves up, with locations", () => {
    const calls = [];
    const log = (name) => (_, __, at) =>
      void calls.push(`${name} ${at.instanceLocation} ${at.schemaLocation}`);
    const schema = { $id: "urn:x:s", properties: { "a/b": { items: integer } } };
    run(schema, { "a/b": [1], other: 1 }, { before: log("before"), after: log("after") });
    const places = [" urn:x:s#", "/a~1b urn:x:s#/properties/a~1b", "/a~1b/0 urn:x:s#/properties/a~1b/items"];
    expect(calls).toEqual([
      ...places.map((at) => `before ${at}`),
      ...places.toReversed().map((at) => `after ${at}`),
    ]);
  });

  test("a hook is shown the schema's own keywords, frozen", () => {
    const own = {
      type: ["string", "null"],
      enum: ["a"],
      const: "a",
      minLength: 1,
      maximum: 2,
      multipleOf: 2,
      pattern: "a",
      required: ["a"],
      uniqueItems: true,
      format: "email",
      "x-y": { z: 1 },
    };
    for (const assertFormats of [false, true]) {
      const validator = createRegistry({ assertFormats }).compile({ ...own, properties: {}, not: false });
      const shown = transform(validator, "a", { after: (_, schema) => schema });
      expect(shown).toEqual(own);
      expect(Object.isFrozen(shown["x-y"])).toBe(true);
    }
  });
});
