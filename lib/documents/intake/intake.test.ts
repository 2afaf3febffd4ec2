import { Ajv } from "ajv";
import S from "fluent-json-schema";
import { compile, createRegistry, InvalidSchemaError } from "jsonverdict";
import { bundle, dereference } from "jsonverdict/bundle";
import { explain } from "jsonverdict/errors";
import { toModule } from "jsonverdict/standalone";
import { transform } from "jsonverdict/transform";
import { runInNewContext } from "node:vm";
import Type from "typebox";
import { Compile } from "typebox/compile";
import { describe, expect, test } from "vitest";
import { parse } from "yaml";
import { z } from "zod";
import { z as z3 } from "zod/v3";
import {
  DIALECTS,
  errorsOf,
  expectVerdicts,
  refusalOf,
  registryWith,
  testVerdicts,
  thrownBy,
} from "../../../test-suite/every-way.ts";

const text = { type: "string" };
const unchecked = { validateSchemas: false };

describe("a function or a symbol under a known keyword is refused", () => {
  test.each([
    ["#/type", { type: String }],
    ["#/type/1", { type: ["null", Number] }],
    ["#/properties/name", { properties: { name: Type.String } }],
    ["#/properties/name/items", { properties: { name: { items: S.string } } }],
    ["#/allOf/0", { allOf: [() => text] }],
    ["#/$defs/unused", { $defs: { unused: Type.String } }],
    ["#/const/a/0", { const: { a: [Symbol("a")] } }],
    ["#/required", { required: Boolean }],
    ["#/$ref", { $ref: () => "#" }],
    ["#/x-parts/a/type", { $ref: "#/x-parts/a", "x-parts": { a: { type: String } } }],
    [
      "Bin#/type",
      { $schema: DIALECTS["draft-07"], $ref: "Bin", $defs: { Bin: { $id: "Bin", type: String } } },
    ],
  ])("at %s", (place, schema) => {
    for (const setup of [{}, unchecked])
      expect(refusalOf(schema, setup)).toMatch(`InvalidSchemaError: Invalid schema at ${place}: it is a `);
  });

  test("in a registered document, and in a part of an OpenAPI one", () => {
    const api = { openapi: "3.1.0", components: { schemas: { good: text, bad: { type: String } } } };
    const setup = { schemas: { "urn:a": { items: { type: String } }, "urn:api": api } };
    expect(refusalOf({ $ref: "urn:a" }, setup)).toContain("urn:a#/items/type: it is a function");
    expect(refusalOf("urn:api#/components/schemas/bad", setup)).toContain("bad/type: it is a function");
    expectVerdicts("urn:api#/components/schemas/good", ["a"], [1], setup);
  });

  test("by bundle and dereference too", async () => {
    for (const write of [bundle, dereference])
      await expect(write({ items: { type: String } })).rejects.toThrow("#/items/type");
  });

  test("but is harmless under an unknown keyword, and as a default unless under strict", () => {
    expectVerdicts(
      { ...text, render() {}, "x-ui": { widget: new Map(), parse: Number }, default: Date.now },
      ["a"],
      [1],
    );
    expect(refusalOf({ default: Date.now }, { strict: true })).toContain("#/default: it is a function");
  });
});

class Getters {
  get type() {
    return "string";
  }
}

describe.each([
  ["a Buffer", Buffer.from('{"type":"string"}'), "Parse"],
  ["an ArrayBuffer", new ArrayBuffer(1), "ArrayBuffer"],
  ["a Map", new Map([["type", "string"]]), "a Map"],
  ["a Map of another realm", runInNewContext("new Map()"), "a Map"],
  ["a Set", new Set(), "a Set"],
  ["a RegExp", /a/, "its source"],
  ["a promise", Promise.resolve(text), "Await"],
  ["a module", await import("data:text/javascript,export default {}"), "default export"],
  [
    "a transpiled module",
    Object.defineProperty({ default: text }, "__esModule", { value: true }),
    "default export",
  ],
  ["a Response", Response.json(text), "a Response"],
  ["an Error", new TypeError("not found"), "Error"],
  ["a boxed boolean", Object(false), "a Boolean"],
  ["a validator", compile(text), "a validator"],
  ["a Standard Schema", { "~standard": compile(text)["~standard"] }, "another library"],
  ["a Zod object", z.object({ a: z.string() }), "another library"],
  ["a Zod 3 object", z3.object({ a: z3.string() }), "another library"],
  ["a TypeBox validator", Compile(Type.String()), /class|another library/],
  ["a fluent builder", S.object().prop("a", S.string()), "valueOf"],
  ["an instance with only getters", new Getters(), "say nothing"],
  ["a generator", (function* () {})(), "say nothing"],
  ["a Blob", new Blob(["{}"]), "a Blob"],
  ["an instance of Ajv", new Ajv(), "another library"],
  ["the content of a JSON module", { default: text, [Symbol.toStringTag]: "Module" }, "default export"],
])("%s is refused as a schema, with advice", (_, value, advice) => {
  test("at the root", () => {
    expect(() => registryWith(unchecked).compile(value)).toThrow(advice);
    expect(() => {
      const { compile, registerSchema } = registryWith();
      compile(registerSchema(value, "urn:a"));
    }).toThrow(advice);
  });

  test.each([
    ["#/properties/a", { properties: { a: value } }],
    ["#/items/anyOf/1", { items: { anyOf: [text, value] } }],
  ])("at %s", (location, schema) => {
    const error = thrownBy(() => registryWith(unchecked).compile(schema));
    expect(error).toBeInstanceOf(InvalidSchemaError);
    expect(error.faults).toEqual([
      { location: `jsonverdict:/${location}`, message: expect.stringMatching(advice) },
    ]);
  });
});

test.each([
  ["#/properties: it is a Map", { properties: new Map([["a", text]]) }],
  ["#/properties: it is an instance of a class", { properties: new Getters() }],
  ["#/then: it is a function", { then: (resolve) => resolve(text) }],
  ["#/required: it is a Set. Pass an array", { required: new Set(["a"]) }],
  ["#/pattern: it is a RegExp. Pass its source", { pattern: /^a$/ }],
  ["#/enum/0: it is a Buffer", { enum: [Buffer.from("a")] }],
  ["#/x-a: it is a promise", { $ref: "#/x-a", "x-a": Promise.resolve(text) }],
])("a keyword's value is refused: %s", (message, schema) => {
  expect(refusalOf(schema, unchecked)).toContain(message);
});

class Built {
  type = "string";
  describe() {}
}

testVerdicts(
  [
    [
      "TypeBox's schemas work",
      Type.Object({ a: Type.Optional(Type.String({ default: () => "" })) }).properties.a,
    ],
    ["so do those with a codec", Type.Codec(Type.String()).Decode(Number).Encode(String)],
    ["so do fluent-json-schema's", S.string().valueOf()],
    ["so does the JSON Schema that Zod gives", z.toJSONSchema(z.string())],
    ["so does an instance of a class", new Built()],
    ["so does one that inherits its keywords", Object.create(text)],
    ["so does one with no prototype", Object.assign(Object.create(null), text)],
    ["so does one of another realm", runInNewContext('({ allOf: [{ type: "string" }] })')],
    [
      "an instance with toJSON is what that gives",
      {
        allOf: [
          new (class {
            toJSON = () => text;
          })(),
        ],
      },
    ],
    ["a URL is its text", { $ref: new URL("urn:a"), $defs: { a: { $id: "urn:a", ...text } } }],
  ].map(([behaviour, schema]) => [behaviour, schema, ["a"], [1]]),
);

test("a Date is what its toJSON gives", () => {
  const schema = parse("properties: { day: { enum: [2031-02-28], default: 2031-02-28 } }", {
    version: "1.1",
  });
  const day = "2031-02-28T00:00:00.000Z";
  expectVerdicts(schema, [{ day }], [{ day: {} }]);
  expect(transform(compile(schema), {}, { defaults: true })).toEqual({ day });
});

describe("a user's keyword gets its value as it was given", () => {
  const extend = ({ addKeyword }) =>
    addKeyword("fits", {
      validate: (instance, value) => value.check(instance),
      error: (_, value) => `must fit ${value.name}`,
    });

  test.each([
    [Date],
    [() => true],
    [/a/g],
    [new Set([1])],
    [new Date(0)],
    [new Built()],
    [{ inner: [Date] }],
    [Symbol("a")],
  ])("%o", (value) => {
    const seen = [];
    const setup = {
      extend: ({ addKeyword }) =>
        addKeyword("sees", { validate: (instance, given) => seen.push(given) && instance }),
    };
    expectVerdicts({ items: { sees: value } }, [[true]], [[false]], setup);
    expect(new Set(seen).size === 1 && seen[0]).toBe(value);
    expect(Object.isFrozen(Object(value))).toBe(false);
    const validator = registryWith(setup).compile({ items: { sees: value } });
    for (const store of [validator.serialize, () => toModule(validator, { extensions: "./x.js" })])
      expect(store).toThrow('the value of "sees" is not JSON');
  });

  class Even {
    static check = (number) => number % 2 === 0;
  }

  test("for its message too", () => {
    expect(errorsOf({ fits: Even }, 1, { extend })).toEqual([["/fits", "", "must fit Even"]]);
    expect(explain(registryWith({ extend }).compile({ fits: Even }), 1)[0].message).toMatch(/must fit Even/i);
  });

  test("so two schemas that differ only there are not the same", () => {
    const { registerSchema } = registryWith({ extend });
    for (const render of [() => 1, () => 2]) registerSchema({ fits: Even, render }, "urn:a");
    expect(() => registerSchema({ fits: Date }, "urn:a")).toThrow("already registered");
  });

  test("and a bundle, which could not hold it, is refused", async () => {
    await expect(bundle({ fits: Even }, { registry: registryWith({ extend }) })).rejects.toThrow("#/fits");
  });
});

describe("a cyclic schema object compiles", () => {
  const trees = [
    [{ children: [{ name: "a", children: [] }] }],
    [{ children: [{ children: [{ name: 1 }] }] }],
  ];
  const treeOf = (items) => ({ properties: { name: text, children: { type: "array", items } } });

  test.each(Object.values(DIALECTS))("in %s", (defaultDialect) => {
    const tree = treeOf();
    tree.properties.children.items = tree;
    expectVerdicts(tree, ...trees, { defaultDialect });
  });

  test("when it returns to a map of properties, or to a list", () => {
    const tree = treeOf();
    const allOf = [{ properties: tree.properties }];
    tree.properties.children.items = { allOf };
    expectVerdicts({ allOf }, ...trees);
  });

  test("with a property that is named like a keyword", () => {
    const schema = { type: "object", properties: {} };
    schema.properties.properties = schema;
    expectVerdicts(schema, [{ properties: { properties: {} } }], [{ properties: { properties: 1 } }]);
  });

  test("from dereference, across documents with identifiers, and can be stored", async () => {
    const schemas = {
      "https://example.com/tree": { $id: "https://example.com/tree", ...treeOf({ $ref: "parts/node" }) },
      "https://example.com/parts/node": {
        $id: "https://example.com/parts/node",
        type: "object",
        $ref: "../tree",
      },
    };
    const graph = await dereference("https://example.com/tree", { registry: registryWith({ schemas }) });
    expectVerdicts(graph, ...trees);
    expect(trees.flat().map(createRegistry().restoreValidator(compile(graph).serialize()).is)).toEqual([
      true,
      false,
    ]);
    await expect(bundle(graph)).rejects.toThrow("cyclic object");
  });

  test("inside a dereferenced OpenAPI document", async () => {
    const $ref = "#/components/schemas/Tree";
    const responses = { default: { description: "", content: { "application/json": { schema: { $ref } } } } };
    const api = await dereference({
      openapi: "3.0.4",
      paths: { "/": { get: { responses } } },
      components: { schemas: { Tree: treeOf({ $ref }) } },
    });
    for (const at of [$ref, "#/paths/~1/get/responses/default/content/application~1json/schema"])
      expectVerdicts(`urn:api${at}`, ...trees, { schemas: { "urn:api": api } });
  });

  test("but a cyclic constant is refused", () => {
    const loop = {};
    loop.next = loop;
    expect(refusalOf({ const: loop })).toMatch(/^LimitError: .*cyclic.*#\/const\/next/);
    expectVerdicts({ ...text, "x-owner": loop }, ["a"], [1]);
  });
});

describe("a shared part", () => {
  test("is reported at each place where it is used", () => {
    const part = { properties: Object.fromEntries(Array.from({ length: 60 }, (_, index) => [index, text])) };
    expect(errorsOf({ prefixItems: [part, part] }, [{}, { 0: 1 }])[0][0]).toBe(
      "/prefixItems/1/properties/0/type",
    );
  });

  test("is not copied over and over", () => {
    let [schema, valid, invalid] = [text, "a", 1];
    for (let level = 0; level < 60; level++)
      [schema, valid, invalid] = [{ properties: { a: schema, b: schema } }, { b: valid }, { b: invalid }];
    const validator = compile(schema);
    expect([valid, invalid].map(validator.is)).toEqual([true, false]);
    expect(validator.serialize().length).toBeLessThan(50_000);
  });
});
