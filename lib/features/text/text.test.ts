import { compile, createRegistry } from "jsonverdict";
import { de } from "jsonverdict/errors/de";
import { validateText } from "jsonverdict/text";
import { describe, expect, test } from "vitest";

const config = compile({
  type: "object",
  required: ["name"],
  properties: { name: { type: "string" }, port: { type: "integer", maximum: 65535 } },
  additionalProperties: false,
});

const told = ({ problems }) => problems.map(({ line, column, keyword }) => `${line}:${column} ${keyword}`);

describe.each([
  ["json", '{\n  "name": "a",\n  "port": PORT\n}', "3:11"],
  ["jsonc", '// a\n{ "name": "😀", "port": PORT, }', "2:24"],
  ["json5", "{ name: 'a',\n  port: PORT }", "2:9"],
  ["yaml", "name: a\n\nport: PORT\n", "3:7"],
  ["yaml-1.1", "name: a\nport:   PORT", "2:9"],
  ["toml", 'name = "a"\nport = PORT', "2:8"],
])("in %s", (syntax, text, place) => {
  const resultFor = (port, edit = (each) => each) =>
    validateText(config, edit(text.replace("PORT", port)), { syntax });

  test("valid text gives its value in plain objects", () => {
    const { valid, value, problems } = resultFor("80");
    expect([valid, value.port, problems, Object.getPrototypeOf(value)]).toEqual([
      true,
      80,
      [],
      Object.prototype,
    ]);
  });

  test("a problem has its line and column, whatever the line ends and the byte-order mark", () => {
    for (const edit of [undefined, (each) => `\ufeff${each.replaceAll("\n", "\r\n")}`]) {
      const result = resultFor("70000", edit);
      expect([result.valid, result.value.port, told(result)]).toEqual([false, 70000, [`${place} maximum`]]);
    }
  });

  test("a number is judged and quoted by its text", () => {
    const { value, problems } = resultFor("80.00000000000000000001");
    expect([value.port, problems.map(({ message }) => message)]).toEqual([
      80,
      ["Expected an integer, but found 80.00000000000000000001."],
    ]);
    expect(resultFor("9007199254740993").value.port).toBe(9007199254740993n);
    expect(resultFor("9007199254740993.0").value.port).toBe(9007199254740993n);
    expect(resultFor("80.000000000000000000000").valid).toBe(true);
  });

  test("an exponent of a billion gets a verdict or a refusal", () => {
    expect(told(resultFor("1.0e-1000000000"))).toEqual([`${place} type`]);
    expect(told(resultFor("1.0e+1000000000"))).toEqual([`${place} syntax`]);
    expect(told(resultFor(`1.0e-${"9".repeat(30)}`))).toEqual([`${place} type`]);
    expect(resultFor(`0.0e+${"9".repeat(30)}`).valid).toBe(true);
  });
});

test.each([
  ["json", '{ "name": "a",\n  "name": "b" }', "2:3", 'The key "name" appears twice'],
  ["yaml", "name: a\nname: b", "2:1", 'The key "name" appears twice'],
  ["toml", 'name = "a"\nname = "b"', "2:1", 'The key "name" appears twice'],
  ["json", '{\n  // a\n  "name": "a" }', "2:3", 'use the syntax "jsonc"'],
  ["json5", "{ name: }", "1:9", "Not valid JSON5"],
  ["yaml", "name: [a", "1:9", "Not valid YAML"],
  ["toml", "name = ", "1:7", "Not valid TOML"],
  ["json", '{ "name": ":80", "name": ":81" }', "1:18", 'The key "name" appears twice'],
  ["json", " \n", "1:1", "empty"],
  ["json", "[".repeat(100_000), "1:1001", "nested too deeply"],
])("in %s, text that cannot be read is a problem (%#)", (syntax, text, place, message) => {
  const result = validateText(config, text, { syntax });
  expect([result.valid, result.value, told(result)]).toEqual([false, undefined, [`${place} syntax`]]);
  expect(result.problems[0].message).toContain(message);
});

test("each record of JSON Lines, and each document of a YAML stream, is validated by itself", () => {
  const lines = validateText(config, '{"name":"a"}\n\n{"name":1}\n{', { syntax: "jsonl" });
  expect([lines.value, told(lines)]).toEqual([
    [{ name: "a" }, { name: 1 }, undefined],
    ["3:9 type", "4:2 syntax"],
  ]);
  const stream = validateText(config, "name: a\n---\nname: b\nprot: 1", { syntax: "yaml" });
  expect([stream.value.length, told(stream)]).toEqual([2, ["4:1 additionalProperties"]]);
});

test("problems come in the order of the text, and take the options of explain", () => {
  const { problems } = validateText(config, '{ "port": "x",\n"name": 1 }', {
    language: de,
    includeValues: false,
  });
  expect(problems.map(({ line, instanceLocation }) => [line, instanceLocation])).toEqual([
    [1, "/port"],
    [2, "/name"],
  ]);
  expect(problems[0].message).toMatch(/^Erwartet/);
});

test("__proto__ is a name like any other", () => {
  for (const [syntax, text] of [
    ["json", '{"__proto__":{"a":1.00000000000000000001}}'],
    ["yaml", "__proto__: { a: 1 }"],
  ]) {
    const { valid, value } = validateText(compile({ required: ["__proto__"] }), text, { syntax });
    expect([valid, Object.keys(value), value.a]).toEqual([true, ["__proto__"], undefined]);
  }
});

test.each([
  [[{}, "1"], "Expected a validator"],
  [[config, new Uint8Array()], "The text must be of type string"],
  [[config, "1", { syntax: "xml" }], 'The option "syntax" must be one of'],
  [[config, "1", { sintax: "json" }], 'Did you mean "syntax"?'],
])("a wrong argument throws (%#)", (given, message) => {
  expect(() => validateText(...given)).toThrow(message);
});

describe("numbers", () => {
  test.each([
    [{ type: "integer" }, "9007199254740993.5", "Expected an integer, but found 9007199254740993.5."],
    [
      { multipleOf: 0.01 },
      "1234567890123456.789",
      "Expected a multiple of 0.01, but found 1234567890123456.789.",
    ],
    [{ multipleOf: 0.01 }, "1234567890123456.78"],
    [{ exclusiveMaximum: 1e16 }, "9999999999999999.99"],
    [{ maximum: 1e16 }, "10000000000000000.01", "at most 10000000000000000, but found 10000000000000000.01."],
    [{ exclusiveMinimum: 0 }, "1e-400"],
    [{ type: "integer", minimum: 0 }, "1e400"],
    [{ const: 0.1 }, "0.1000000000000000055", "Expected 0.1, but found 0.1000000000000000055."],
    [{ enum: [{ a: [1] }, 2] }, '{"a":[1.00000000000000000001]}', 'Expected {"a":[1]} or 2'],
    [{ const: 1e23 }, "100000000000000000000000"],
    [{ maximum: 10n ** 23n - 1n }, "1e23", "at most 99999999999999999999999"],
    [{ uniqueItems: true }, "[0.1, 0.10000000000000000001]"],
    [{ uniqueItems: true }, "[1e23, 100000000000000000000000]", "indexes 0 and 1"],
    [{ uniqueItems: true }, "[[1.00000000000000000001], [10.0000000000000000001e-1]]", "indexes 0 and 1"],
    [{ minItems: 2, items: { minimum: 1 } }, "[1.00000000000000000001]", "at least 2 items, but found 1."],
    [{ $schema: "http://json-schema.org/draft-04/schema#", type: "integer" }, "1.0"],
    [{ type: "string" }, '"a, 0.10000000000000000001, b"'],
  ])("%o with %s", (schema, text, message) => {
    const { problems } = validateText(compile(schema), text);
    expect(problems.map((each) => each.message)).toEqual(message ? [expect.stringContaining(message)] : []);
  });

  test("params hold the numbers that a program would have parsed", () => {
    const { problems } = validateText(compile({ minimum: 1, maximum: 2.5 }), "2.50000000000000000001");
    expect(problems[0].params).toMatchObject({ minimum: 1, maximum: 2.5, value: 2.5 });
  });

  test("formats and keywords of the user's get such numbers too, and subschemas stay exact", () => {
    const seen = [];
    const registry = createRegistry({
      assertFormats: true,
      defaultDialect: "https://spec.openapis.org/oas/3.1/dialect/base",
    });
    registry.addKeyword("both", {
      subschemas: "value",
      contextual: true,
      validate: (instance, _, { apply, parent }) => (seen.push(instance, parent), apply()),
    });
    const validator = registry.compile({ items: { format: "int32", both: { maximum: 3 } } });
    const verdicts = ["2", "2.00000000000000000001", "4"].map(
      (each) => validateText(validator, `[${each}, 3]`).valid,
    );
    expect(verdicts).toEqual([true, false, false]);
    seen.length = 0;
    expect(
      validateText(registry.compile({ items: { both: { maximum: 3 } } }), "[3.00000000000000000001]").valid,
    ).toBe(false);
    expect(seen.slice(0, 2)).toEqual([3, [3]]);
  });

  test.each([
    ["maximum", "0.30000000000000000001", "0.3", false],
    ["maximum", "0.3", "0.30000000000000000001", true],
    ["const", "1", "1.00000000000000000001", false],
    ["enum", "1.00000000000000000001", "[1, 1.000000000000000000010]", true],
    ["multipleOf", "0.30000000000000000003", "0.10000000000000000001", true],
    ["maxLength", '"abc"', '2, "x": 1e-400', false],
  ])("%s from $data compares %s with %s", (keyword, value, operand, valid) => {
    const schema = { properties: { v: { [keyword]: { $data: "1/o" } } } };
    for (const engine of ["interpreter", "generated"]) {
      const validator = createRegistry({ $data: true, engine }).compile(schema);
      expect(validateText(validator, `{ "v": ${value}, "o": ${operand} }`).valid).toBe(valid);
    }
  });
});

test("empty JSON Lines have no value", () =>
  expect(validateText(compile(true), "\n", { syntax: "jsonl" })).toMatchObject({
    valid: false,
    value: undefined,
  }));

describe("YAML", () => {
  const anything = compile({});
  const read = (text, syntax = "yaml", validator = anything) => validateText(validator, text, { syntax });

  test.each([
    (depth) => "[".repeat(depth) + "]".repeat(depth),
    (depth) => `${"- ".repeat(depth)}1`,
    (depth) => `${"{a: ".repeat(depth)}1${"}".repeat(depth)}`,
  ])("nests 700 levels, and a deeper document hides no earlier one", (nested) => {
    expect(read(nested(700)).valid).toBe(true);
    for (const depth of [701, 900, 50_000])
      expect(read(`1\n---\n${nested(depth)}`)).toMatchObject({
        value: [1, undefined],
        problems: [{ line: 3, message: "Values are nested too deeply. The limit is 700 levels." }],
      });
  });

  test("may not merge two values for one key by two `<<`", () => {
    expect(told(read("<<: {a: 1}\n<<: {a: x}"))).toEqual(["2:1 syntax"]);
    for (const text of [
      "<<: {a: [1]}\n<<: {a: [1]}",
      "<<: [{a: [1]}, {a: x}]",
      "<<: {a: y}\n<<: {a: x}\na: [1]",
      "<<: {}\n<<: [{a: [1]}, {a: x}]",
    ])
      expect(read(text)).toMatchObject({ valid: true, value: { a: [1] } });
  });

  test("has fractions in base 60 judged as they are written", () => {
    expect(told(read("150119987579016:32.5", "yaml-1.1", compile({ maximum: 2 ** 53 })))).toEqual([
      "1:1 maximum",
    ]);
    expect(read("-1:08.04", "yaml-1.1", compile({ const: -68.04 }))).toMatchObject({
      valid: true,
      value: -68.04,
    });
  });
});
