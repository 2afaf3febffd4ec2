import { compile, createRegistry } from "jsonverdict";
import "jsonverdict/openapi-3-0";
import { toDeclaration, toTypes } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { DIALECTS, registryWith } from "../../../../test-suite/every-way.ts";
import { typeCheck } from "../../../../test-suite/type-check.ts";

const text = { type: "string" };
const closed = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
const to = (key) => ({ $ref: `#/$defs/${key}` });

const typesOf = (schema, setup?) => toTypes(registryWith(setup).compile(schema)).replace(/^.*\n\n/, "");
const namesIn = (types) => Array.from(types.matchAll(/^export \w+ ([^ ]+)/gm), ([, name]) => name);

test("the types read as a person would write them", () => {
  const schema = {
    description: "An order.",
    ...closed(
      {
        id: { type: "integer", description: "Its number.", deprecated: true },
        pets: { type: "array", items: to("pet") },
      },
      ["id"],
    ),
    $defs: {
      pet: { oneOf: [to("house-cat"), to("dog")] },
      animal: { type: "object", properties: { "pet name": { type: ["string", "null"] } } },
      "house-cat": { allOf: [to("animal"), { properties: { kind: { const: "cat" } }, required: ["kind"] }] },
      dog: { title: "good dog", deprecated: true, ...closed({ kind: { enum: ["dog", "puppy"] } }) },
    },
  };
  expect(typesOf(schema)).toBe(`/** An order. */
export interface Instance {
  /**
   * Its number.
   * @deprecated
   */
  id: number;
  pets?: Pet[];
}

export type Pet = HouseCat | GoodDog;

export type HouseCat = Animal & { kind: "cat" };

/** @deprecated */
export interface GoodDog {
  kind: "dog" | "puppy";
}

export interface Animal {
  "pet name"?: string | null;
  [key: string]: unknown;
}
`);
});

test.each([
  [true, "unknown"],
  [false, "never"],
  [{ not: {} }, "never"],
  [{ type: "string", enum: ["a", 1] }, '"a"'],
  [{ const: { a: [1, {}] } }, "{ a: [1, { [key: string]: never }] }"],
  [{ enum: [1n, Infinity] }, "number"],
  [{ items: text }, "string[] | { [key: string]: unknown } | string | number | boolean | null"],
  [{ type: "array", items: text, minItems: 1 }, "[string, ...string[]]"],
  [{ type: "array", prefixItems: [text, { type: "null" }], items: false, minItems: 1 }, "[string, null?]"],
  [{ type: "array", prefixItems: [text], unevaluatedItems: { type: "number" } }, "[string?, ...number[]]"],
  [{ type: "array", allOf: [{ items: { enum: [1, "a"] } }, { items: text }] }, '"a"[]'],
  [{ $schema: DIALECTS["draft-04"], type: "array", items: [text], additionalItems: false }, "[string?]"],
  [{ if: text, then: { enum: ["a", 1] }, else: { type: "null" } }, '"a" | null'],
])("%o is %s", (schema, type) => {
  expect(typesOf(schema)).toBe(`export type Instance = ${type};\n`);
});

describe("names", () => {
  const using = ($defs) => ({ anyOf: Object.keys($defs).map(to), $defs });

  test("come from the key where the title is shared or is a sentence", () => {
    const titles = { a: "Same", b: "Same", c: "This is what a thing has to be", d: "größe" };
    const $defs = Object.fromEntries(Object.entries(titles).map(([key, title]) => [key, { title }]));
    expect(namesIn(typesOf(using($defs)))).toEqual(["Instance", "A", "B", "C", "Größe"]);
  });

  test("are identifiers, and none is taken twice", () => {
    const types = typesOf(
      using({ instance: text, "a-b": text, a_b: text, "2d": true, "-": text, OutputUnit: text }),
    );
    expect(namesIn(types)).toEqual([
      "Instance",
      "Instance2",
      "AB",
      "AB2",
      "_2d",
      "Definition",
      "OutputUnit2",
    ]);
  });

  test("come from the document where there is no key, or the key is taken", () => {
    const schemas = { "https://example.com/street-address.schema.json": { $defs: { id: text } } };
    const [uri] = Object.keys(schemas);
    const schema = { anyOf: [to("id"), { $ref: uri }, { $ref: `${uri}#/$defs/id` }], $defs: { id: text } };
    expect(namesIn(typesOf(schema, { schemas }))).toEqual([
      "Instance",
      "Id",
      "StreetAddress",
      "StreetAddressId",
    ]);
  });
});

test("OpenAPI's components have their types, as read in one direction", () => {
  const schemas = {
    "https://example.com/api": {
      openapi: "3.0.3",
      components: {
        schemas: {
          Pet: closed({
            id: { type: "integer", readOnly: true },
            name: { $ref: "#/components/schemas/Name" },
          }),
          Name: { type: "string", nullable: true },
        },
      },
    },
  };
  expect(typesOf("https://example.com/api#/components/schemas/Pet", { schemas, direction: "request" })).toBe(
    "export interface Instance {\n  id?: never;\n  name: Name;\n}\n\nexport type Name = string | null;\n",
  );
});

test("a long chain of references needs no deep call stack", () => {
  const $defs = Object.fromEntries(
    Array.from({ length: 5000 }, (_, index) => [`d${index}`, to(`d${index + 1}`)]),
  );
  expect(namesIn(typesOf({ ...to("d0"), $defs: { ...$defs, d5000: text } }))).toHaveLength(5002);
});

test("the text stays in proportion to a schema whose types would have to be repeated", () => {
  let schema: object = text;
  for (let level = 0; level < 30; level++)
    schema = { type: "array", minItems: 2, items: { ...closed({ schema }), additionalProperties: text } };
  expect(typesOf(schema).length).toBeLessThan(20_000);
});

describe("under tsc", () => {
  const hostile = [
    '"',
    "`${x}`",
    "\n",
    "*/ export const x = 1; /*",
    "*\u0000/",
    "\u2028",
    "\\",
    "\ud800",
    "@ts-expect-error",
    "__proto__",
  ];
  const alternatives = (name) => ({
    anyOf: Array.from({ length: 20 }, (_, index) => ({ required: [name + index] })),
  });
  const branch = (kind, name) => ({
    if: { properties: { kind: { const: kind } } },
    then: { properties: { [name]: text }, required: [name] },
  });
  const narrowing = 'export const read = (it: Instance): string => (it.kind === "a" ? it.x : it.y);';

  /** `invalid` are those that the type refuses too, and `use` is code that must compile with it. */
  type Case = [behaviour: string, schema: object, valid: unknown[], invalid: unknown[], use?: string];

  const cases: Case[] = [
    [
      "a tagged union narrows, also over a base that states no type",
      {
        type: "object",
        oneOf: [
          { ...to("base"), ...closed({ kind: { const: "a" }, x: text }) },
          { ...to("base"), ...closed({ kind: { const: "b" }, y: text }) },
        ],
        $defs: { base: { required: ["kind"] } },
      },
      [{ kind: "a", x: "" }],
      [{ kind: "a", y: "" }, "text"],
      narrowing,
    ],
    [
      "a union that is written with if narrows",
      {
        type: "object",
        properties: { kind: { enum: ["a", "b"] } },
        required: ["kind"],
        allOf: [branch("a", "x"), branch("b", "y")],
      },
      [{ kind: "b", y: "", x: 1 }],
      [{ kind: "b", x: "" }],
      narrowing,
    ],
    [
      "an absent tag meets each condition that does not require it",
      { properties: { kind: { enum: ["a", "b", "c"] } }, ...branch("a", "x"), else: branch("b", "y") },
      [{ x: "" }, { kind: "c" }, { kind: "b", y: "" }, 1],
      [{}, { kind: "b" }],
    ],
    [
      "recursion goes all the way down",
      {
        anyOf: [
          text,
          { type: "array", items: { $ref: "#" } },
          closed({ in: { type: "object", $ref: "#" } }, []),
        ],
      },
      [[["a", { in: { in: {} } }]]],
      [[[[1]]], { in: "a" }],
    ],
    ["a cycle that consumes no input compiles", { anyOf: [text, { $ref: "#" }] }, ["a"], []],
    [
      "other members may differ from the declared ones",
      { ...closed({ a: closed({ b: text }), c: text }, ["a"]), additionalProperties: { type: "number" } },
      [{ a: { b: "" }, z: 1 }],
      [{ a: { b: "" }, z: true }],
    ],
    [
      "a closed object admits the names that start as a pattern says",
      { ...closed({ a: text }), patternProperties: { "^x-": { type: "number" } } },
      [{ a: "", "x-b": 1 }],
      [
        { a: "", "x-b": "" },
        { a: "", b: 1 },
      ],
    ],
    [
      "a member that every object inherits may be left out",
      closed({ constructor: text }, []),
      [{}],
      [{ constructor: 1 }],
    ],
    [
      "unions are not multiplied beyond what TypeScript can hold",
      { type: "object", allOf: ["a", "b", "c", "d"].map(alternatives) },
      [{ a0: 1, b1: 1, c2: 1, d3: 1 }],
      [{}],
    ],
    ...hostile.map((word): Case => [
      `${JSON.stringify(word)} stays text`,
      {
        ...closed({ [word]: to("it") }),
        description: word,
        $defs: { it: { title: word, description: `${word}\n${word}`, const: word } },
      },
      [{ [word]: word }],
      [{ [word]: "other" }],
      "const x = 1;",
    ]),
    [
      "`is` narrows to Instance, unless the caller states a type",
      closed({ a: text }),
      [],
      [],
      `declare const value: unknown;
       if (is(value)) value.a.length;
       if (is<number>(value)) value.toFixed();
       [value].filter(is).map(({ a }) => a.length);
       errors(value).map(({ error, instanceLocation }) => error.length + instanceLocation.length);`,
    ],
  ];

  let verdicts;
  const check = () =>
    typeCheck(
      cases.map(([, schema, valid, invalid, use = ""]) => ({
        types:
          toDeclaration(compile(schema), { errors: true }).replaceAll(
            "export function",
            "export declare function",
          ) + use,
        samples: [...valid, ...invalid],
      })),
    );

  test.each(cases.map(([name], index) => [name, index]))("%s", (_, index) => {
    const [, schema, valid, invalid] = cases[index];
    const { faults, refusals } = (verdicts ??= check())[index];
    const expected = [...valid.map(() => true), ...invalid.map(() => false)];
    expect([...valid, ...invalid].map(createRegistry().compile(schema).is)).toEqual(expected);
    expect(faults).toEqual([]);
    expect(refusals.map((refusal) => refusal === undefined)).toEqual(expected);
  });
});
