import { createRegistry } from "jsonverdict";
import { compare } from "jsonverdict/compare";
import { de } from "jsonverdict/errors/de";
import { linearRegex } from "jsonverdict/linear-regex";
import { describe, expect, test } from "vitest";

const compiled = (schema, options = {}) =>
  createRegistry({ assertFormats: true, ...options }).compile(schema);

function comparison(first, second, options = {}, settings = {}) {
  const [before, after] = [compiled(first, settings), compiled(second, settings)];
  const result = compare(before, after, options);
  for (const { example } of result.breaks)
    expect([before.is(example), after.is(example)]).toEqual([true, false]);
  return result;
}

const verdictOf = (...args) => comparison(...args).verdict;
const causesOf = (...args) =>
  comparison(...args).breaks.map(
    ({ problems: [{ instanceLocation, keyword }] }) => `${instanceLocation} ${keyword}`,
  );
const range = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const object = (properties, rest = {}) => ({ type: "object", properties, ...rest });
const string = (rest = {}) => ({ type: "string", ...rest });
const integer = (rest = {}) => ({ type: "integer", ...rest });
const array = (rest) => ({ type: "array", ...rest });
const DRAFT_04 = "http://json-schema.org/draft-04/schema#";

describe("the first is proven to be within the second, and the second is shown to be wider", () => {
  test.each(
    Object.entries({
      "decimal multiples": [
        { type: "number", multipleOf: 0.3 },
        { type: "number", multipleOf: 0.1 },
      ],
      "tiny multiples": [
        { type: "number", multipleOf: 1e-299 },
        { type: "number", multipleOf: 1e-300 },
      ],
      "integers in a range and a list": [
        integer({ exclusiveMinimum: 0.5, maximum: 3.9 }),
        { enum: [1, 2, 3, 4] },
      ],
      bigints: [integer({ exclusiveMaximum: 2n ** 63n - 1n }), integer({ maximum: 2n ** 63n - 1n })],
      "huge bounds": [integer({ maximum: 1e307 }), integer({ maximum: 1e308 })],
      "a pattern and a length": [string({ pattern: "^.{1,255}$" }), string({ maxLength: 255 })],
      "a long string of a pattern": [
        string({ maxLength: 65_535, pattern: "^[a-z]+(-\\d+)+$" }),
        string({ pattern: "^[a-z]+(-\\d+)+$" }),
      ],
      lookarounds: [
        string({ pattern: "^(?=.*\\d)(?!.*\\s).{8,}(?<!x)$" }),
        string({ pattern: "\\d", minLength: 8 }),
      ],
      "Unicode properties": [string({ pattern: "^[A-Zé]+$" }), string({ pattern: "^\\p{L}+$" })],
      "ignored case": [string({ pattern: "^(?:k|K)$" }), string({ pattern: "(?i)^k$" })],
      "a format and a length": [string({ format: "uuid" }), string({ maxLength: 36 })],
      "two formats": [string({ format: "uri" }), string({ format: "uri-reference" })],
      "a pattern and a format": [string({ pattern: "^[a-z]+@[a-z]+\\.com$" }), string({ format: "email" })],
      "unique items of a small set": [
        array({ items: { enum: [1, 2] }, uniqueItems: true }),
        array({ maxItems: 2 }),
      ],
      "counts that add up": [
        array({ allOf: range(3, (value) => ({ contains: { const: value }, minContains: 2 })) }),
        array({ minItems: 6 }),
      ],
      "many unique objects": [500, 1000].map((maxItems) =>
        array({
          maxItems,
          uniqueItems: true,
          items: object({ flag: { type: "boolean" }, id: integer() }, { required: ["flag", "id"] }),
        }),
      ),
      "an email address and a pattern for one": [
        string({ format: "email", pattern: "^\\S+@\\S+$" }),
        string({ format: "email" }),
      ],
      "few names": [
        { type: "object", propertyNames: { pattern: "^[ab]$" } },
        { type: "object", maxProperties: 2 },
      ],
      "objects and a list of them": [
        object({ a: integer({ minimum: 0, maximum: 2 }) }, { required: ["a"], additionalProperties: false }),
        { enum: range(4, (a) => ({ a })) },
      ],
      "unevaluated and additional properties": [
        { anyOf: [object({ a: integer() }), object({ b: integer() })], unevaluatedProperties: false },
        { type: "object", additionalProperties: integer() },
      ],
      "recursion that is unrolled": [
        { anyOf: [{ type: "null" }, array({ items: array({ items: { $ref: "#" } }) })] },
        { type: ["null", "array"], items: { $ref: "#" } },
      ],
      "two drafts": [
        { $schema: DRAFT_04, type: "number", minimum: 0, exclusiveMinimum: true },
        { type: "number", minimum: 0 },
      ],
    }),
  )("%s", (_, [narrow, wide]) => {
    expect(comparison(narrow, wide)).toEqual({ verdict: "compatible", breaks: [], undecided: [] });
    expect(verdictOf(wide, narrow)).toBe("breaking");
  });
});

describe("a proof does not try every combination", () => {
  const tagged = (maximum) => ({
    oneOf: range(60, (kind) =>
      object({ size: integer({ maximum }), kind: { const: kind } }, { required: ["kind"] }),
    ),
  });
  const conditional = (maximum) =>
    object(
      { kind: { enum: range(60, (kind) => kind) } },
      {
        required: ["kind"],
        allOf: range(60, (kind) => ({
          if: object({ kind: { const: kind } }),
          then: object({ size: { maximum: maximum + kind } }),
        })),
      },
    );
  const independent = (maximum) => ({
    type: "object",
    allOf: range(60, (index) => ({ oneOf: [{ required: [`a${index}`] }, { required: [`b${index}`] }] })),
    anyOf: [object({ size: { maximum } }, { required: ["size"] }), { required: ["other"] }],
  });
  const untagged = (maximum) => ({
    anyOf: range(25, (index) =>
      object({ user: object({ id: integer({ maximum }) }) }, { required: [`p${index}`] }),
    ),
  });
  const linked = (maximum) => ({
    $ref: "#/$defs/0",
    $defs: {
      ...Object.fromEntries(
        range(400, (index) => [
          index,
          object({ next: { $ref: `#/$defs/${index + 1}` }, back: { $ref: `#/$defs/${index >> 1}` } }),
        ]),
      ),
      400: integer({ maximum }),
    },
  });

  test.each(Object.entries({ tagged, conditional, independent, untagged, linked }))("%s", (_, make) => {
    for (const declaredOnly of [false, true])
      expect(verdictOf(make(1), make(2), { declaredOnly, maxSteps: 5_000_000 })).toBe("compatible");
    expect(verdictOf(make(2), make(1), { maxBreaks: 1 })).toBe("breaking");
  });
});

describe("breaks", () => {
  test("each independent one has an example that shows no other", () => {
    const pay = (last4, required) => ({
      oneOf: [
        object({ kind: { const: "card" }, last4 }, { required: ["kind"] }),
        object({ kind: { const: "bank" }, iban: string() }, { required }),
      ],
    });
    const before = object({
      id: integer(),
      name: string(),
      tags: array({ items: string() }),
      pay: pay(string(), ["kind"]),
      old: true,
      older: true,
    });
    const after = object(
      {
        id: integer(),
        name: string({ maxLength: 3 }),
        tags: array({ items: integer() }),
        pay: pay(integer(), ["kind", "iban"]),
      },
      { required: ["id"], additionalProperties: false },
    );
    expect(causesOf(before, after, { declaredOnly: true }).sort()).toEqual([
      " required",
      "/name maxLength",
      "/old additionalProperties",
      "/older additionalProperties",
      "/pay required",
      "/pay/last4 type",
      "/tags/0 type",
    ]);
    for (const { problems } of comparison(before, after, { declaredOnly: true }).breaks)
      expect(problems).toHaveLength(1);
  });

  test("those that no example can keep apart each come first in their own", () => {
    const both = (schema) => object({ a: schema, b: schema }, { required: ["a", "b"] });
    expect(causesOf(both(string()), both(integer()))).toEqual(["/a type", "/b type"]);
  });

  test("a definition that many places share is listed once, at the nearest", () => {
    const using = (id) =>
      object(
        { self: { $ref: "#" }, a: { $ref: "#/$defs/id" }, b: { $ref: "#/$defs/id" } },
        { $defs: { id } },
      );
    expect(causesOf(using(string()), using(integer()))).toEqual(["/a type"]);
  });

  test("the list has a limit", () => {
    const wide = (schema) => object(Object.fromEntries(range(30, (index) => [`p${index}`, schema])));
    expect(comparison(wide(string()), wide(integer())).breaks).toHaveLength(20);
    expect(comparison(wide(string()), wide(integer()), { maxBreaks: 3 }).breaks).toHaveLength(3);
  });

  test("an example has the value that a discriminator gives its branch", () => {
    const pets = (bark) => ({
      oneOf: [{ $ref: "#/$defs/Dog" }, { $ref: "#/$defs/Cat" }],
      discriminator: { propertyName: "kind" },
      $defs: {
        Dog: object({ kind: string(), bark }, { required: ["kind", "bark"] }),
        Cat: object({ kind: string() }, { required: ["kind", "meow"] }),
      },
    });
    const { breaks } = comparison(pets(string()), pets(integer()), { declaredOnly: true });
    expect(breaks.map(({ example, problems }) => [example.kind, problems[0].instanceLocation])).toEqual([
      ["Dog", "/bark"],
    ]);
  });

  test("a new branch that overlaps an old one breaks a oneOf", () => {
    expect(
      causesOf({ oneOf: [integer(), string()] }, { oneOf: [integer(), string(), { const: 7 }] }),
    ).toEqual([" oneOf"]);
  });

  test("an example is the caller's own, and a name such as __proto__ is a member of it", () => {
    const before = JSON.parse(
      '{ "type": "object", "required": ["__proto__"], "additionalProperties": { "const": [1] } }',
    );
    const [{ example }] = comparison(before, false).breaks;
    expect(JSON.stringify(example)).toBe('{"__proto__":[1]}');
    expect(Object.isFrozen(Object.values(example)[0])).toBe(false);
  });

  test("an example that is too deep to explain is still a break", () => {
    const chain = (last) => ({
      $ref: "#/$defs/0",
      $defs: Object.fromEntries(
        range(901, (index) => [
          index,
          index === 900 ? last : object({ a: { $ref: `#/$defs/${index + 1}` } }),
        ]),
      ),
    });
    expect(comparison(chain(string()), chain(integer())).breaks[0].problems).not.toEqual([]);
  });

  test("problems are worded as `explain` is told", () => {
    const [{ problems }] = comparison(string(), integer(), { explain: { language: de } }).breaks;
    expect(problems[0].message).toMatch(/erwartet/i);
  });
});

describe("declaredOnly", () => {
  const pet = (kind, properties) => object({ kind: { const: kind }, ...properties }, { required: ["kind"] });
  const added = { extra: integer() };

  test.each(
    Object.entries({
      "at the top": (more) => object({ a: string(), ...more }),
      "in items and maps": (more) =>
        array({ items: { additionalProperties: object({ a: string(), ...more }) } }),
      "in a part of an allOf": (more) => ({
        allOf: [object({ a: string() }), object({ b: string(), ...more })],
      }),
      "beside additionalProperties: true": (more) =>
        object({ a: string(), ...more }, { additionalProperties: true }),
      "beside a pattern": (more) => object(more, { patternProperties: { "^x-": true } }),
      "to a branch, when another has that name": (more) => ({
        oneOf: [pet("cat", more), pet("dog", { extra: string() })],
      }),
      "below a branch": (more) => ({
        oneOf: [
          pet("cat", { about: object({ a: true, ...more }) }),
          pet("dog", { about: object({ extra: string() }) }),
        ],
      }),
      "to a recursive schema": (more) => object({ child: { $ref: "#" }, ...more }),
    }),
  )("an optional property that is added %s is no break", (_, make) => {
    expect(verdictOf(make({}), make(added), { declaredOnly: true })).toBe("compatible");
    expect(verdictOf(make({}), make(added))).toBe("breaking");
  });

  test.each(
    Object.entries({
      "declares nothing": { type: "object" },
      "has a schema for other names": object({ a: true }, { additionalProperties: string() }),
      "has a pattern for it": object({ a: true }, { patternProperties: { "^e": true } }),
      "requires it": object({ a: true }, { required: ["extra"] }),
      "depends on it": object({ a: true }, { dependentRequired: { a: ["extra"] } }),
      "asks about it": object({ a: true }, { if: { required: ["extra"] }, then: { required: ["a"] } }),
      "declares it in another part": {
        allOf: [object({ a: true }, { required: ["a"] }), object({ extra: string() })],
      },
      "declares it in a second branch that can hold too": {
        anyOf: [object({ a: true }), object({ extra: string() })],
      },
      "declares properties only in another branch": { anyOf: [pet("cat", {}), { required: ["b"] }] },
      "declares properties only for another case": { if: { required: ["a"] }, then: object({ a: true }) },
      "lists it among the allowed names": object({ a: true }, { propertyNames: { enum: ["a", "extra"] } }),
      "needs more members than it allows of those it declares": object(
        { a: true, b: false },
        { minProperties: 2 },
      ),
      "needs more members than it declares": object({ a: true }, { minProperties: 2 }),
      "lists an object that has it": object({ a: true }, { enum: [{ extra: "x" }] }),
    }),
  )("a schema for a property is a break if the old one %s", (_, before) => {
    expect(verdictOf(before, { properties: added }, { declaredOnly: true })).toBe("breaking");
  });

  test("an object that is free in one branch is not closed by what another declares", () => {
    const events = (free) => ({
      oneOf: [pet("cat", { about: free }), pet("dog", { about: object({ a: true }) })],
    });
    expect(verdictOf(events({ type: "object" }), events(object(added)), { declaredOnly: true })).toBe(
      "breaking",
    );
  });

  describe("in a oneOf whose branches no tag tells apart", () => {
    const pets = (dog, cat = { meow: string() }) => ({
      oneOf: [dog, cat].map((properties) =>
        object({ kind: string(), ...properties }, { required: ["kind"] }),
      ),
    });

    test("a change to a branch is a break, and a new optional property is none", () => {
      const before = pets({ bark: string() });
      expect(verdictOf(before, pets({ bark: integer() }), { declaredOnly: true })).toBe("breaking");
      expect(verdictOf(before, pets({ bark: string(), ...added }), { declaredOnly: true })).toBe(
        "compatible",
      );
    });

    test("a branch of which no closed object would be left stays open, and only that one", () => {
      const within = (bark, more) =>
        object(
          { pet: pets({ about: object({ bark }) }, { about: object({ meow: string() }) }), ...more },
          { required: ["pet"] },
        );
      expect(verdictOf(within(string()), within(integer()), { declaredOnly: true })).toBe("breaking");
      expect(verdictOf(within(string()), within(string(), added), { declaredOnly: true })).toBe("compatible");
    });
  });

  test("an array that needs an undeclared property is not emptied", () => {
    const before = array({ items: object({ a: true }), contains: { const: { z: 1 } } });
    expect(verdictOf(before, false, { declaredOnly: true })).toBe("breaking");
  });

  test("an item may have what `contains` asks for", () => {
    const before = array({ items: object({ a: true }), contains: { required: ["b"] } });
    expect(verdictOf(before, { maxItems: 0 }, { declaredOnly: true })).toBe("breaking");
  });
});

describe("what cannot be reasoned about", () => {
  const even = { type: "integer", validate: (value) => value % 2 === 0 };
  const withKeyword = (schema, definition = even) => {
    const registry = createRegistry();
    registry.addKeyword("even", definition);
    return registry.compile(schema);
  };

  test("a custom keyword cancels out, is tried on values, and is otherwise named", () => {
    const [narrow, wide] = [1, 2].map((maxLength) =>
      withKeyword(object({ n: { even: true }, s: { maxLength } }, { required: ["n"] })),
    );
    expect(compare(narrow, wide).verdict).toBe("compatible");
    expect(compare(withKeyword(integer()), withKeyword({ even: true })).breaks[0].example % 2).not.toBe(0);
    expect(compare(withKeyword({ enum: [2, 4] }), withKeyword({ even: true })).verdict).toBe("compatible");
    expect(
      compare(withKeyword(object({ n: { multipleOf: 2 } })), withKeyword(object({ n: { even: true } }))),
    ).toEqual({
      verdict: "unknown",
      breaks: [],
      undecided: [
        {
          location: expect.stringMatching(/#\/properties\/n\/even$/),
          reason: expect.stringContaining("custom keyword"),
        },
      ],
    });
  });

  test("keywords and formats of one name that are defined otherwise do not cancel out", () => {
    const rarely = { type: "integer", validate: (value) => value % 2 === 0 && value !== 123_456 };
    expect(compare(withKeyword({ even: true }), withKeyword({ even: true }, rarely)).verdict).toBe("unknown");
    const [before, after] = [/^x/, /^xy/].map((pattern) => {
      const registry = createRegistry({ assertFormats: true });
      registry.addFormat("code", (text) => pattern.test(text));
      return registry.compile(string({ format: "code", examples: ["xz"] }));
    });
    expect(compare(before, after).breaks.map(({ example }) => example)).toEqual(["xz"]);
  });

  test("a format that two registries were both given cancels out", () => {
    const [before, after] = [1, 2].map((maxLength) => {
      const registry = createRegistry({ assertFormats: true });
      registry.addFormat("code", /^x/);
      return registry.compile(string({ format: "code", maxLength }));
    });
    expect(compare(before, after).verdict).toBe("compatible");
  });

  test("a format that is asserted in one version only is a change", () => {
    const schema = string({ format: "email" });
    expect(compare(compiled(schema, { assertFormats: false }), compiled(schema)).verdict).toBe("breaking");
  });

  test("$data cancels out, and is otherwise never proven", () => {
    const limited = (pointer, rest) =>
      object({ a: integer(), b: integer(), c: integer({ maximum: { $data: pointer }, ...rest }) });
    expect(verdictOf(limited("1/a", { minimum: 1 }), limited("1/a"), {}, { $data: true })).toBe("compatible");
    const { verdict, undecided } = comparison(limited("1/a"), limited("1/b"), {}, { $data: true });
    expect(verdict).toBe("unknown");
    expect(undecided[0].reason).toContain("$data");
  });

  test("a backreference cancels out, and is otherwise named", () => {
    const doubled = "^(a+)-\\1$";
    expect(verdictOf(string({ pattern: doubled, minLength: 5 }), string({ pattern: doubled }))).toBe(
      "compatible",
    );
    const { verdict, undecided } = comparison(string({ pattern: doubled }), string({ pattern: "-" }));
    expect(verdict).toBe("unknown");
    expect(undecided[0].reason).toContain("backreference");
  });

  test("no example is run through a pattern that could stall on it", () => {
    const stalling = { anyOf: [{ pattern: "^(\\w*)*\\1!$" }, true] };
    expect(verdictOf(string({ ...stalling, minLength: 80 }), false)).toBe("unknown");
  });

  test("patterns under an engine of the user's own are not taken for ECMA-262's", () => {
    const regex = (source) => ({ test: (text) => new RegExp(source, "i").test(text) });
    const lower = string({ pattern: "^[a-z]$" });
    expect(compare(compiled(lower, { regex }), compiled(lower)).verdict).not.toBe("compatible");
    expect(verdictOf(lower, lower, {}, { regex })).toBe("compatible");
    expect(verdictOf(lower, string({ maxLength: 1 }), {}, { regex: linearRegex })).toBe("compatible");
  });

  test("an engine of the user's own is not taken for one of ours because its matchers hold a RegExp", () => {
    const regex = (source) => ({
      regex: new RegExp(source, "i"),
      test(text) {
        return this.regex.test(text);
      },
    });
    const lower = string({ pattern: "^[a-z]$" });
    expect(compare(compiled(lower, { regex }), compiled(lower)).verdict).not.toBe("compatible");
    expect(Object.keys(linearRegex("a"))).toEqual(["test"]);
  });

  test("a part that exhausts the budget is named, and does not hide a break beside it", () => {
    const parity = (names) =>
      names.reduce((inner, name) => ({ oneOf: [inner, { required: [name] }] }), false);
    const names = range(30, (index) => `p${index}`);
    const version = (order, id) => object({ hard: { type: "object", ...parity(order) }, id });
    const [before, after] = [version(names, string()), version(names.toReversed(), string())];
    const result = comparison(before, after, { maxSteps: 500_000 });
    expect(result.verdict).toBe("unknown");
    expect(result.undecided[0]).toEqual({
      location: expect.stringContaining("#/properties/hard"),
      reason: "The budget of steps ran out.",
    });
    expect(comparison(before, after, { maxSteps: 500_000 })).toEqual(result);
    expect(causesOf(before, version(names.toReversed(), integer()), { maxSteps: 500_000 })).toEqual([
      "/id type",
    ]);
  });

  test("an endless cycle and an outsized example are reasons, not errors", () => {
    expect(comparison({ $ref: "#" }, string()).undecided[0].reason).toContain("endless cycle");
    expect(comparison(string(), { maxLength: 2 ** 31 }).undecided[0].reason).toContain("too large");
  });
});

test("wrong arguments are refused", () => {
  const validator = compiled(true);
  expect(() => compare({}, validator)).toThrow("Expected a validator");
  expect(() => compare(validator, validator, { declaredonly: true })).toThrow('Did you mean "declaredOnly"?');
  expect(() => compare(validator, validator, { maxSteps: 0 })).toThrow(TypeError);
});
