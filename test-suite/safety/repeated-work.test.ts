import { describe, expect, test } from "vitest";
import { capped } from "./fixtures/capped.ts";
import { chain, inArray, inObject, members, nested, SHORT_OUTPUT } from "./fixtures/shapes.ts";

const judge = (schema, instances, options = SHORT_OUTPUT) =>
  capped("outcomes", { schema, instances, options });

describe("40 definitions that each apply the next twice", () => {
  const last = { type: "object", properties: { a: { type: "integer" } } };
  const instances = [{ a: 1 }, { a: "" }, 0];
  const inPlace = {
    allOf: (next) => ({ allOf: [next, next] }),
    anyOf: (next) => ({ anyOf: [next, next] }),
    oneOf: (next) => ({ oneOf: [next, { allOf: [next, { required: ["b"], minItems: 9 }] }] }),
    "if, then and else": (next) => Object.fromEntries(["if", "then", "else"].map((name) => [name, next])),
    not: (next) => ({ not: { anyOf: [{ not: next }, { not: next }] } }),
    "$ref beside allOf": (next) => ({ ...next, allOf: [next] }),
    "$ref beside $dynamicRef": (next) => ({ ...next, $dynamicRef: next.$ref }),
    dependentSchemas: (next) => ({ ...next, dependentSchemas: { a: next } }),
  };

  describe.each(Object.entries(inPlace))("by %s", (_, link) => {
    test("give the verdict", async () => {
      expect(await judge(chain(40, link, last), instances)).toEqual([true, false, false]);
    });

    test("give the verdict under unevaluatedProperties", async () => {
      const schema = { ...chain(40, link, last), properties: { a: true }, unevaluatedProperties: false };
      expect(await judge(schema, [...instances, { a: 1, c: 1 }])).toEqual([true, false, false, false]);
    });

    test("give the verdict with unevaluatedProperties in each", async () => {
      const closed = (next) => ({ ...link(next), unevaluatedProperties: { type: "integer" } });
      expect(await judge(chain(40, closed, last), [...instances, { c: "" }])).toEqual([
        true,
        false,
        false,
        false,
      ]);
    });

    test("give the verdict with unevaluatedItems in each", async () => {
      const closed = (next) => ({ ...link(next), unevaluatedItems: { type: "integer" } });
      const schema = chain(40, closed, { contains: { const: 1 } });
      expect(await judge(schema, [[1, 2], [2], [1, ""]])).toEqual([true, false, false]);
    });
  });

  test.each([
    [
      "properties",
      inObject,
      (next) => ({ allOf: [{ properties: { a: next } }, { properties: { a: next } }] }),
    ],
    ["patternProperties", inObject, (next) => ({ patternProperties: { "^a": next, a$: next } })],
    [
      "additionalProperties",
      inObject,
      (next) => ({ additionalProperties: next, allOf: [{ properties: { a: next } }] }),
    ],
    [
      "unevaluatedProperties",
      inObject,
      (next) => ({ anyOf: [{ properties: { a: next } }, true], unevaluatedProperties: next }),
    ],
    ["items and contains", inArray, (next) => ({ items: next, contains: next })],
    ["unevaluatedItems", inArray, (next) => ({ contains: next, minContains: 0, unevaluatedItems: next })],
  ])("give the verdict through %s", async (_, wrap, link) => {
    const schema = chain(40, link, { type: "integer" });
    expect(await judge(schema, [nested(40, wrap, 1), nested(40, wrap, "")])).toEqual([true, false]);
  });

  test("give the verdict on names", async () => {
    const { $ref, $defs } = chain(40, inPlace.allOf, { maxLength: 1 });
    expect(await judge({ $defs, propertyNames: { $ref } }, [{ a: 1 }, { ab: 1 }])).toEqual([true, false]);
  });

  test("give the verdict on values that equal nothing", async () => {
    const schema = chain(40, inPlace.anyOf, { type: "number" });
    expect(await judge(schema, [1n, NaN, undefined])).toEqual([true, false, false]);
  });

  test("give the verdict through dynamic anchors", async () => {
    const link = (_, index) => {
      const next = { $dynamicRef: `#a${index + 1}` };
      return { $dynamicAnchor: `a${index}`, allOf: [next, next] };
    };
    const schema = chain(40, link, { $dynamicAnchor: "a40", ...last });
    expect(await judge(schema, instances)).toEqual([true, false, false]);
  });

  test("are refused if each doubles the ways to bind dynamic anchors", async () => {
    const $defs = {
      ...members(80, (index) => ({
        $id: `urn:example:${index}`,
        $defs: { bound: { $dynamicAnchor: `a${index >> 1}` } },
        $dynamicRef: `#a${index >> 1}`,
        allOf: [1, 2].map((step) => ({ $ref: `urn:example:${Math.min((index | 1) + step, 80)}` })),
      })),
      last: { $id: "urn:example:80" },
    };
    const schema = { $defs, allOf: [{ $ref: "urn:example:0" }, { $ref: "urn:example:1" }] };
    expect(await judge(schema, [1])).toEqual(["limits.dynamicScopes"]);
  });

  test("give the verdict within the default limits", async () => {
    expect(await judge(chain(40, inPlace.anyOf, last), [{ a: "" }], {})).toEqual([false]);
  });
});

describe("overlapping recursive branches on an instance 60 deep", () => {
  const branches = (self) => [
    { type: "object", properties: { a: self } },
    { type: "object", additionalProperties: self },
  ];
  const self = { $ref: "#" };
  const instances = [nested(60, inObject, {}), nested(60, inObject, 0)];

  test.each([
    ["anyOf", { anyOf: branches(self) }],
    ["allOf", { allOf: branches(self) }],
    [
      "oneOf",
      { oneOf: [branches(self)[0], { ...branches(self)[1], maxProperties: 1, not: { type: "object" } }] },
    ],
    ["if and else", { if: branches(self)[0], else: branches(self)[1] }],
    ["anyOf and unevaluatedProperties", { anyOf: branches(self), unevaluatedProperties: false }],
    ["$dynamicRef", { $dynamicAnchor: "node", anyOf: branches({ $dynamicRef: "#node" }) }],
    [
      "$recursiveRef",
      {
        $schema: "https://json-schema.org/draft/2019-09/schema",
        $recursiveAnchor: true,
        anyOf: branches({ $recursiveRef: "#" }),
      },
    ],
    ["draft-04", { $schema: "http://json-schema.org/draft-04/schema#", anyOf: branches(self) }],
  ])("give the verdict with %s", async (_, schema) => {
    expect(await judge(schema, instances)).toEqual([true, false]);
  });
});

describe("an object that holds another twice, 60 times over", () => {
  const doubled = (innermost) => nested(60, (value) => [value, value], innermost);

  test("is judged by a recursive schema", async () => {
    const schema = { type: "array", items: { $ref: "#" } };
    expect(await judge(schema, [doubled([]), doubled(0)])).toEqual([true, false]);
  });

  test("is judged by uniqueItems", async () => {
    const instances = [
      [doubled(0), doubled(1)],
      [doubled(0), doubled(0)],
    ];
    expect(await judge({ uniqueItems: true }, instances)).toEqual([true, false]);
  });

  test("works as a schema", async () => {
    const schema = nested(60, (next) => ({ allOf: [next, next] }), { minimum: 1 });
    expect(await judge(schema, [1, 0], { limits: { schemaSize: 100_000, outputUnits: 5000 } })).toEqual([
      true,
      false,
    ]);
  });
});
