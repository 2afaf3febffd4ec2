import { compile, createRegistry, LimitError } from "jsonverdict";
import { de } from "jsonverdict/errors/de";
import { standardSchema } from "jsonverdict/standard-schema";
import { describe, expect, test } from "vitest";

const object = (properties, more = {}) => ({ type: "object", properties, ...more });
const [string, integer] = [{ type: "string" }, { type: "integer" }];

const standardOf = (schema, options?) =>
  standardSchema(typeof schema === "function" ? schema : compile(schema), options)["~standard"];
const linesOf = (schema, value, options?) =>
  standardOf(schema, options)
    .validate(value)
    .issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
const pathsOf = (...given) => linesOf(...given).map((line) => line.split(":")[0]);

describe("issues", () => {
  test("each missing member has its own, however many there are", () => {
    expect(pathsOf({ required: "a b c d e".split(" ") }, {})).toEqual("a b c d e".split(" "));
  });

  test.each([
    ["a dependency", { dependentRequired: { voucher: ["pin"] } }, { voucher: 1 }, ["pin"]],
    [
      "a choice of members",
      { anyOf: [{ required: ["mail"] }, { required: ["phone"] }] },
      {},
      ["mail", "phone"],
    ],
    ["a conflict", { not: { required: ["a", "b"] } }, { a: 1, b: 1, c: 1 }, ["a", "b"]],
    ["a stray member", { additionalProperties: false }, { a: 1 }, ["a"]],
    ["a name", { propertyNames: { maxLength: 1 } }, { ab: 1 }, ["ab"]],
    ["an item", { items: { required: ["a"] } }, [{ a: 1 }, {}], ["1.a"]],
    ["the whole value", { minProperties: 1 }, {}, [""]],
  ])("%s is put on its fields", (_, schema, value, paths) => expect(pathsOf(schema, value)).toEqual(paths));

  test("a field has one, and the author's words come first", () => {
    const password = { minLength: 8, pattern: "\\d", errorMessage: { pattern: "Add a digit." } };
    expect(linesOf(object({ password }), { password: "abc" })).toEqual(["password: Add a digit."]);
    expect(linesOf(object({ a: { minLength: 8, pattern: "\\d" } }), { a: "abc" })).toHaveLength(1);
  });

  test.each([
    [{ required: { name: "Tell us your name." } }],
    [{ required: "Tell us your name." }],
    ["Tell us your name."],
  ])("the words %j go to the missing field", (errorMessage) => {
    expect(linesOf({ required: ["name"], errorMessage }, {})).toEqual(["name: Tell us your name."]);
  });

  test.each([
    [{ required: "Needed" }],
    [{ required: { a: "Needed", b: "Needed" } }],
    [{ _: "Needed" }],
    ["Needed"],
  ])("the words %j go to each missing field", (errorMessage) => {
    expect(linesOf({ required: ["a", "b"], errorMessage }, {})).toEqual(["a: Needed", "b: Needed"]);
  });

  test("a rule across fields inside a union marks its own field, and never passes untried", () => {
    const count = { anyOf: [{ type: "integer", maximum: { $data: "1/most" } }, { type: "null" }] };
    const oneOf = [object({ kind: { const: "a" }, most: integer, count }), object({ kind: { const: "b" } })];
    const validator = createRegistry({ $data: true }).compile({ oneOf });
    const given = { kind: "a", most: "5", count: "2" };
    const options = { coerce: "strings" };
    expect(standardOf(validator, options).validate(given)).toEqual({
      value: { kind: "a", most: 5, count: 2 },
    });
    expect(linesOf(validator, { ...given, count: "6" }, options)).toEqual([
      'count: Must be at most the value of "most".',
    ]);
  });

  test("no message repeats a value unless that is asked for", () => {
    const schema = object({
      a: { minLength: 9 },
      b: { enum: ["hunter3", "x"] },
      c: integer,
      d: { not: string },
    });
    const value = { a: "hunter2", b: "hunter2", c: "hunter2", d: "hunter2" };
    expect(linesOf(schema, value).join()).not.toMatch(/hunter2|Did you mean/);
    expect(
      linesOf(schema, value, { explain: { includeValues: true } })
        .join()
        .match(/hunter2/g),
    ).toHaveLength(4);
  });

  test("the words of a keyword of your own are kept", () => {
    const registry = createRegistry();
    registry.addKeyword("even", { validate: (value) => value % 2 === 0, error: () => "Pick an even one." });
    expect(linesOf(registry.compile({ even: true }), 1)).toEqual([": Pick an even one."]);
  });

  test("they take a language, and messages of your own", () => {
    const schema = object({ a: integer }, { required: ["b"] });
    const explain = { language: de, messages: { required: "Pflichtfeld" } };
    expect(linesOf(schema, { a: "" }, { explain })).toEqual([
      "b: Pflichtfeld",
      expect.stringMatching(/^a: .*Ganzzahl|ganze Zahl/),
    ]);
  });

  test("a list that is cut short has no issue about that", () => {
    expect(pathsOf({ items: string }, [1, 2, 3], { explain: { maxErrors: 2 } })).toEqual(["0", "1"]);
  });

  test("a long name is not repeated for each mistake under it", () => {
    const value = { ["a".repeat(60_000)]: [1, 2, 3] };
    expect(standardOf({ additionalProperties: { items: string } }).validate(value).issues).toHaveLength(1);
  });

  test.each([
    ["tagged", ["kind"], { kind: { const: "a" } }, { kind: { const: "b" } }],
    ["tagged by a member that may be absent", [], { kind: { const: "a" } }, { kind: { const: "b" } }],
    ["untagged", [], {}, { kind: integer }],
  ])("in a union that is %s, what a change would mend is not reported", (_, required, meant, other) => {
    const branches = [
      object({ ...other, count: string, size: false }, { required }),
      object(
        { ...meant, count: integer, name: { minLength: 2 }, size: { default: 1 } },
        { required: [...required, "size", "city"] },
      ),
    ];
    const value = { kind: "a", count: "2", name: "x", ...(required.length === 0 && { size: 2 }) };
    const options = { coerce: "strings", defaults: true };
    for (const schema of [{ oneOf: branches }, { anyOf: [{ type: "null" }, { oneOf: branches }] }])
      expect(pathsOf(schema, { ...value, city: "Oslo" }, options)).toEqual(["name"]);
  });

  test("a number in text that is out of range is said to be so", () => {
    const schema = { anyOf: [{ type: "null" }, { type: "integer", minimum: 1 }] };
    expect(linesOf(schema, "0", { coerce: "strings" })).toEqual([": Expected a number that is at least 1."]);
  });
});

describe("the value", () => {
  test("is transformed, and what was given is left alone", () => {
    const schema = object({ a: integer, b: { default: 1 } }, { additionalProperties: false });
    const given = Object.freeze({ a: "2", c: 3 });
    const options = { coerce: "strings", defaults: true, removeAdditional: true };
    expect(standardOf(schema, options).validate(given)).toEqual({ value: { a: 2, b: 1 } });
    expect(pathsOf(schema, given)).toEqual(["a", "c"]);
  });

  test("lacks the members that are blank, at any depth, and keeps its items", () => {
    const day = new Date(0);
    const given = { a: "", b: NaN, c: [{ d: "" }, ""], e: " ", f: null, g: 0, day };
    const { value } = standardOf(true, { blankAsMissing: true }).validate(given);
    expect(value).toStrictEqual({ c: [{}, ""], e: " ", f: null, g: 0, day });
    expect(given.c[0]).toEqual({ d: "" });
  });

  test("has a default for a blank, also for one that a hook has trimmed", () => {
    const before = (value) => (typeof value === "string" ? value.trim() : value);
    const schema = object({ a: { type: "integer", default: 1 }, b: { type: "string", default: "" } });
    const { validate } = standardOf(schema, { blankAsMissing: true, defaults: true, before });
    expect(validate({ a: "  " })).toEqual({ value: { a: 1, b: "" } });
  });

  test("goes through the after hook only once it is valid", () => {
    const after = (value, { format }) => (format === "date" ? new Date(value) : value);
    const { validate } = standardOf({ type: "string", format: "date" }, { after });
    expect(validate("1970-01-01")).toEqual({ value: new Date(0) });
    expect(validate(0).issues).toHaveLength(1);
  });

  test("is refused if it holds itself", () => {
    const cyclic = { a: "" };
    cyclic.self = cyclic;
    expect(() => standardOf(true, { blankAsMissing: true }).validate(cyclic)).toThrow(LimitError);
  });
});

describe("the JSON Schema", () => {
  const target = "draft-2020-12";
  const printed = (schema, options, side = "input") => {
    const { $schema: _, ...rest } = standardOf(schema, options).jsonSchema[side]({ target });
    return rest;
  };
  const order = object(
    {
      count: { type: "integer", minimum: 1, description: "How many" },
      size: { type: "string", default: "M" },
      isGift: { type: "boolean" },
      note: { type: "string", minLength: 2 },
      next: { $ref: "#" },
    },
    { required: ["count", "size"], additionalProperties: false },
  );

  test("of the output is the validator's, and so is that of the input if nothing is changed", () => {
    expect(printed(order, { coerce: true, defaults: true, blankAsMissing: true }, "output")).toEqual(order);
    expect(printed(order, {})).toEqual(order);
    const union = { oneOf: [string, integer] };
    expect(printed(union, { defaults: true })).toEqual(union);
  });

  test.each([
    [{ defaults: true }, [{ count: 1 }, { count: 1, next: { count: 1 } }], [{}, { count: "1" }]],
    [{ removeAdditional: true }, [{ count: 1, size: "", x: 1 }], [{ count: 1 }]],
    [
      { coerce: "strings" },
      [
        { count: "2", size: "S", isGift: "true" },
        { count: 2, size: "S", next: { count: "1e1", size: "" } },
      ],
      [
        { count: "two", size: "S" },
        { count: 0, size: "S" },
        { count: 1, size: 1 },
        { count: 1, size: "S", isGift: "yes" },
      ],
    ],
    [
      { coerce: true },
      [{ count: true, size: 5, isGift: 0 }],
      [
        { count: false, size: "S" },
        { count: 1, size: "S", isGift: 2 },
      ],
    ],
    [
      { blankAsMissing: true },
      [{ count: 1, size: "S", note: "", isGift: "", x: "" }],
      [
        { count: "", size: "S" },
        { count: 1, size: "S", x: 1 },
      ],
    ],
  ])("of the input, with %j, agrees with validate", (options, valid, invalid) => {
    const { validate, jsonSchema } = standardOf(order, options);
    const readers = ["draft-07", target].map((each) => compile(jsonSchema.input({ target: each })).is);
    for (const value of [...valid, ...invalid])
      expect([!validate(value).issues, ...readers.map((is) => is(value))], JSON.stringify(value)).toEqual(
        Array(3).fill(valid.includes(value)),
      );
  });

  test("of the input keeps a field's description beside its spellings", () => {
    expect(printed(order, { coerce: "strings" }).properties.count).toEqual({
      description: "How many",
      anyOf: [
        { type: "integer", minimum: 1 },
        { type: "string", pattern: expect.any(String) },
      ],
    });
  });

  test("of the input knows a default that another schema for the same object has", () => {
    const schema = {
      allOf: [{ required: ["a", "b"] }, { $ref: "#/$defs/a" }],
      $defs: { a: object({ a: { default: 1 } }) },
    };
    expect(printed(schema, { defaults: true }).required).toEqual(["b"]);
  });

  test("of the input lets the branches of a oneOf overlap", () => {
    const schema = { oneOf: [object({ a: integer }), object({ a: string })] };
    expect(compile(printed(schema, { coerce: "strings" })).is({ a: "1" })).toBe(true);
  });

  test("of the output is refused after a hook, and both are for $data", () => {
    expect(() => printed(order, { after: () => undefined }, "output")).toThrow('"after" hook');
    const validator = createRegistry({ $data: true }).compile(object({ a: { const: { $data: "1/b" } } }));
    for (const side of ["input", "output"])
      expect(() => printed(validator, { coerce: true }, side)).toThrow('The keyword "const" at');
  });
});

test.each([
  [() => standardSchema({ type: "string" }), "Expected a validator"],
  [() => standardOf(true, { blankAsMissing: "yes" }), "blankAsMissing"],
  [() => standardOf(true, { language: de }), "language"],
  [() => standardOf(true, { explain: { langauge: de } }), "langauge"],
])("a wrong argument is refused at once (%#)", (call, message) => expect(call).toThrow(message));
