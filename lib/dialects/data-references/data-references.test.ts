import { Ajv } from "ajv";
import addFormats from "ajv-formats";
import { compile, createRegistry, LimitError, restoreValidator } from "jsonverdict";
import { explain, formatProblems } from "jsonverdict/errors";
import { de } from "jsonverdict/errors/de";
import { es } from "jsonverdict/errors/es";
import { ja } from "jsonverdict/errors/ja";
import "jsonverdict/formats";
import "jsonverdict/linear-regex";
import { toModule, toTypes } from "jsonverdict/standalone";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";
import {
  dialects,
  errorsOf,
  expectVerdicts,
  printedBy,
  refusalOf,
  registryWith,
  testVerdicts,
  thrownBy,
} from "../../../test-suite/every-way.ts";
import { ENGINES } from "../../../test-suite/official.ts";
import { evaluated } from "../../features/standalone/fixtures/evaluated.ts";

const setup = { $data: true, assertFormats: true };
const validatorOf = (schema, more = {}) => registryWith({ ...setup, ...more }).compile(schema);
const pair = (keyword, pointer = "1/other") => ({ properties: { own: { [keyword]: { $data: pointer } } } });

/** For each keyword: a value, an operand with which it passes, and one with which it fails. */
const KEYWORDS = [
  ["const", { a: [1] }, { a: [1] }, { a: [2] }],
  ["enum", "b", ["a", "b"], ["a"]],
  ["format", "a@example.com", "email", "ipv4"],
  ["maximum", 5, 5, 4],
  ["minimum", 5, 5, 6],
  ["exclusiveMaximum", 5, 6, 5],
  ["exclusiveMinimum", 5, 4, 5],
  ["maxLength", "💡💡", 2, 1],
  ["minLength", "💡💡", 2, 3],
  ["maxItems", [1, 2], 2, 1],
  ["minItems", [1, 2], 2, 3],
  ["maxProperties", { a: 1 }, 1, 0],
  ["minProperties", { a: 1 }, 1, 2],
  ["multipleOf", 6, 1.5, 4],
  ["pattern", "abc", "^a.c$", "^b"],
  ["required", { a: 1 }, ["a"], ["a", "b"]],
  ["uniqueItems", [1, 1], false, true],
];

describe.each(KEYWORDS)("%s", (keyword, own, passing, failing) => {
  const [valid, invalid] = [passing, failing].map((other) => ({ own, other }));

  test.each(dialects(/^(?:const|exclusive)/.test(keyword) ? "draft-06" : undefined))(
    "works in %s",
    (_, defaultDialect) => {
      expectVerdicts(pair(keyword), [valid], [invalid], { ...setup, defaultDialect });
    },
  );

  test("has Ajv's verdicts, for a missing operand and one of the wrong type too", () => {
    const theirs = addFormats(new Ajv({ $data: true, strict: false })).compile(pair(keyword));
    const operands = [undefined, null, true, 3, "email", [], {}, passing, failing];
    const instances = operands.map((other) => ({ own, other }));
    // Ajv's docs have `const` fail without an operand, although Ajv 8 lets it pass.
    const passes = (each) => theirs(each) && (keyword !== "const" || each.other !== undefined);
    expectVerdicts(
      pair(keyword),
      instances.filter(passes),
      instances.filter((each) => !passes(each)),
      setup,
    );
  });

  test("is stored, and goes into a module", () => {
    const validator = validatorOf(pair(keyword));
    const { is, errors } = evaluated(toModule(validator, { errors: true }));
    for (const each of [restoreValidator(validator.serialize()).is, is])
      expect([each(valid), each(invalid)]).toEqual([true, false]);
    expect(errors(invalid)).toEqual(validator(invalid, "BASIC").errors);
  });

  test("names the other field in each language", () => {
    const messages = [undefined, de, es, ja].map((language) => {
      const [{ message, path }, ...others] = explain(validatorOf(pair(keyword)), invalid, { language });
      expect([path, others]).toEqual([["own"], []]);
      return message;
    });
    expect(new Set(messages).size).toBe(4);
    for (const message of [...messages, errorsOf(pair(keyword), invalid, setup)[0][2]])
      expect(message).toContain("other");
  });

  test("is refused by the printer", () => {
    const { input } = validatorOf(pair(keyword))["~standard"].jsonSchema;
    expect(() => input({ target: "draft-07" })).toThrow(/^The keyword "\w+" at .*\/own has no equivalent/);
  });
});

const hidden = (own, other) => Object.defineProperty({ own }, "other", { value: other });

testVerdicts(
  [
    [
      "a pointer may start at the root",
      { items: { properties: { a: { const: { $data: "/0/a" } } } } },
      [[{ a: 1 }, { a: 1 }]],
      [[{ a: 1 }, { a: 2 }]],
    ],
    [
      "a pointer from the root is no sibling's further down",
      { properties: { own: { const: { $data: "/other" } }, inner: { $ref: "#" } } },
      [{ other: 1, own: 1, inner: { own: 1, other: 2 } }],
      [{ other: 1, inner: { own: 2, other: 2 } }],
    ],
    [
      "it may go up several levels",
      { properties: { list: { items: { maximum: { $data: "2/most" } } } } },
      [{ most: 2, list: [2] }],
      [{ most: 2, list: [1, 3] }],
    ],
    [
      "it may go into the value",
      { required: { $data: "0/needs" } },
      [{ needs: ["a"], a: 1 }],
      [{ needs: ["a"] }],
    ],
    [
      "it may give a name or an index",
      {
        additionalProperties: {
          items: { enum: [0, 1], const: { $data: "0#" } },
          properties: { id: { const: { $data: "1#" } } },
        },
      },
      [{ a: [0, 1], b: { id: "b" } }],
      [{ a: [1] }, { b: { id: "a" } }],
    ],
    [
      "it has the escapes of a JSON Pointer",
      pair("const", "1/a~1b~0"),
      [{ own: 1, "a/b~": 1 }],
      [{ own: 1, "a/b~": 2 }],
    ],
    [
      "a reference that its type leaves nothing to apply to is idle",
      {
        properties: {
          own: { type: "string", minimum: { $data: "1/other" } },
          idle: { type: "null", if: { const: { $data: "1/other" } } },
        },
      },
      [{ own: "a", other: 1, idle: null }],
      [{ own: 1, other: 1 }, { idle: 1 }],
    ],
    ["above the root there is nothing", { minimum: { $data: "3/a" } }, [1], []],
    ["what an object inherits from Object is no operand", pair("minimum", "1/constructor"), [{ own: 1 }], []],
    ["nor is a property that is not enumerable", pair("const"), [], [hidden(1, 1)]],
    [
      "an infinity is no limit",
      pair("maximum"),
      [],
      [
        { own: 1, other: Infinity },
        { own: 1, other: NaN },
      ],
    ],
    ["a format that is not known cannot pass", pair("format"), [], [{ own: "a", other: "no-such-format" }]],
    [
      "a pattern that cannot be read cannot pass",
      pair("pattern"),
      [],
      [
        { own: "(", other: "(" },
        { own: "aa", other: "(a)\\1" },
      ],
    ],
    ["nothing is a multiple of zero", pair("multipleOf"), [], [{ own: 0, other: 0 }]],
    [
      "the flag of draft-04 applies to the bound that is read",
      { properties: { own: { maximum: { $data: "1/other" }, exclusiveMaximum: true } } },
      [{ own: 1, other: 2 }],
      [{ own: 2, other: 2 }],
      { defaultDialect: "http://json-schema.org/draft-04/schema" },
    ],
    [
      "without the option it is a constant like any other",
      pair("const"),
      [{ own: { $data: "1/other" } }],
      [{ own: 1, other: 1 }],
      { $data: false },
    ],
  ],
  setup,
);

test.each([
  [{ minimum: { $data: "1/a" } }, { $data: false }, /minimum/],
  [{ minimum: { $data: "a" } }, {}, /JSON Pointer/],
  [{ minimum: { $data: "1/a", more: 1 } }, {}, /stand alone/],
  [{ type: { $data: "1/a" } }, {}, /type/],
  [{ minimum: { $data: "1/a" }, maximum: "1" }, {}, /maximum/],
])("%j with %j is refused", (schema, more, message) => {
  expect(refusalOf(schema, { ...setup, ...more })).toMatch(message);
});

test("no message has the other field's value", () => {
  const [schema, instance] = [pair("const"), { own: "typed", other: "hunter2" }];
  expect(formatProblems(explain(validatorOf(schema), instance))).toBe('/own: Must be the same as "other".');
  expect(
    JSON.stringify([validatorOf(schema)(instance, "VERBOSE"), explain(validatorOf(schema), instance)]),
  ).not.toContain("hunter2");
});

test("an operand of the wrong type is one mistake", () => {
  const schema = { properties: { other: { type: "number" }, own: { minimum: { $data: "1/other" } } } };
  expect(explain(validatorOf(schema), { own: 1, other: "a" }).map(({ path }) => path)).toEqual([["other"]]);
});

test("a transform chooses a branch by the operand as it has been coerced", () => {
  const own = { anyOf: [{ type: "integer", minimum: { $data: "1/other" } }, { type: "null" }] };
  const validator = validatorOf({ properties: { own, other: { type: "integer" } } });
  expect(transform(validator, { own: "5", other: "3" }, { coerce: true })).toEqual({ own: 5, other: 3 });
});

test("a transform reaches fields that bound each other, inside a union too", () => {
  const nullable = (more) => ({ anyOf: [{ type: "integer", ...more }, { type: "null" }] });
  const range = {
    properties: {
      low: nullable({ maximum: { $data: "1/high" } }),
      high: nullable({ minimum: { $data: "1/low" } }),
    },
  };
  for (const schema of [range, { oneOf: [{ required: ["none"] }, range] }]) {
    const validator = validatorOf(schema);
    expect(transform(validator, { low: "3", high: "5" }, { coerce: true })).toEqual({ low: 3, high: 5 });
    expect(validator.is(transform(validator, { low: "5", high: "3" }, { coerce: true }))).toBe(false);
  }
});

test("a field that must differ names the other", () => {
  const schema = { properties: { own: { not: { const: { $data: "1/other" } } } } };
  expect(formatProblems(explain(validatorOf(schema), { own: 1, other: 1 }))).toBe(
    '/own: Must not be the same as "other".',
  );
});

test("types ignore it", () => {
  const typesOf = (more) =>
    toTypes(validatorOf({ type: "object", properties: { a: { type: "string", ...more } } }));
  expect(typesOf({ const: { $data: "1/b" }, enum: { $data: "1/c" } })).toBe(typesOf({}));
});

test("a meta-schema that is used as a schema reads no references", () => {
  const metaSchema = "https://json-schema.org/draft/2020-12/schema";
  expect(
    [validatorOf(metaSchema), compile(metaSchema)].map(({ is }) => is({ minimum: { $data: "/a" } })),
  ).toEqual([false, false]);
});

test("a pattern from the instance needs the engine that cannot stall", () => {
  const [message] = printedBy(`import { createRegistry } from "jsonverdict/draft-2020-12";
    try { createRegistry({ $data: true }).compile({ pattern: { $data: "/a" } }) } catch (error) { console.log(JSON.stringify(error.message)) }`);
  expect(message).toContain("jsonverdict/linear-regex");
});

describe.each(ENGINES)("with the engine %s, the work", (engine) => {
  test("on a pattern that would backtrack is linear", () => {
    const { is } = validatorOf(pair("pattern"), { engine, regex: (source) => new RegExp(source) });
    expect(is({ own: `${"a".repeat(10_000)}!`, other: "^(a+)+$" })).toBe(false);
  });

  test("on one long list for many values is linear", () => {
    const list = Array.from({ length: 100_000 }, (_, index) => [index]);
    const schema = { properties: { own: { items: { enum: { $data: "2/other" } } } } };
    expect(validatorOf(schema, { engine }).is({ own: structuredClone(list), other: list })).toBe(true);
  });

  test("on many dear patterns is limited", () => {
    const rows = Array.from({ length: 20_000 }, (_, index) => ({
      own: "a",
      other: `a|(?:b{90}){90}${index}`,
    }));
    const error = thrownBy(() => validatorOf({ items: pair("pattern") }, { engine }).is(rows));
    expect(error).toBeInstanceOf(LimitError);
    expect(error.limit).toBe("contextualWork");
  });

  test("on overlapping branches is not exponential in the depth", () => {
    const branch = (name) => ({ properties: { next: { $ref: "#" }, [name]: { const: { $data: "1/b" } } } });
    let instance = { a: 1, c: 1, b: 2 };
    for (let level = 0; level < 100; level++) instance = { next: instance };
    const validator = validatorOf({ anyOf: [branch("a"), branch("c")] }, { engine });
    expect([validator.is(instance), explain(validator, instance).length > 0]).toEqual([false, true]);
  });

  test("on one object in exponentially many places is limited", () => {
    let instance = {};
    for (let level = 0; level < 60; level++) instance = { a: instance, b: instance };
    const schema = { additionalProperties: { $ref: "#" }, minProperties: { $data: "/least" } };
    const limits = { contextualWork: 100_000 };
    expect(() => createRegistry({ $data: true, engine, limits }).compile(schema).is(instance)).toThrow(
      "contextualWork",
    );
  });
});
