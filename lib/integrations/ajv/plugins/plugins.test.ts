import { _ } from "ajv";
import ajvErrors from "ajv-errors";
import ajvKeywords from "ajv-keywords";
import definitions from "ajv-keywords/dist/definitions/index.js";
import transformDefinition from "ajv-keywords/dist/definitions/transform.js";
import Ajv from "jsonverdict/ajv";
import { describe, expect, test } from "vitest";
import { integer, object, onBoth, run, string, thrownBy } from "../fixtures/both.ts";

function ajvOf(Class, options, messageOptions) {
  const ajv = new Class({ strict: false, allErrors: true, $data: true, ...options });
  return ajvErrors(ajvKeywords(ajv), messageOptions);
}

describe("ajv-errors", () => {
  const messagesFor = (schema, data, options, messageOptions) =>
    onBoth((Class) => run(ajvOf(Class, options, messageOptions).compile(schema), data)).errors.map(
      ({ instancePath, message }) => `${instancePath} ${message}`.trim(),
    );

  const form = object(
    { x: integer, y: integer },
    {
      required: ["a", "b", "c"],
      minProperties: 3,
      dependencies: { x: ["z"] },
      errorMessage: {
        _: "rest",
        properties: { x: "x is ${/x}, not ${0/none}" },
        dependencies: { x: "x needs z" },
        required: { b: "no b", a: "no a" },
        minProperties: "too few",
      },
    },
  );
  const told = ["too few", "x needs z", "no b", "no a", '/x x is "s", not undefined', "rest"];

  test("every form of errorMessage works in one schema", () => {
    expect(messagesFor(form, { x: "s", y: "s" }, { verbose: true })).toEqual(told);
    expect(messagesFor(form, { x: "s", y: "s" }, {}, { keepErrors: true }).slice(-6)).toEqual(told);
    expect(messagesFor(form, { x: "s", y: "s" }, { messages: false })).toHaveLength(6);
  });

  test.each([
    [true, "short;odd"],
    [' "and"\n', 'short "and"\nodd'],
  ])("singleError %j joins the messages of keywords", (singleError, message) => {
    const schema = { minLength: 3, pattern: "b", errorMessage: { minLength: "short", pattern: "odd" } };
    expect(messagesFor(schema, "a", {}, { singleError })).toEqual([message]);
  });

  test.each([
    [
      { items: [integer, integer], errorMessage: { items: ["first ${0/0}"] } },
      ["a", "b"],
      ["/1 must be integer", '/0 first "a"'],
    ],
    [{ additionalProperties: { not: true, errorMessage: "no ${0#}" } }, { "a/b": 1 }, ['/a~1b no "a/b"']],
    [
      { propertyNames: { minLength: 2, errorMessage: "${0} is short" } },
      { a: 1 },
      ['"a" is short', "property name must be valid"],
    ],
    [{ $ref: "#/definitions/n", errorMessage: "no", definitions: { n: integer } }, "a", ["no"]],
    [
      { allOf: [object({ a: integer }), { errorMessage: { properties: { a: "no" } } }] },
      { a: "a" },
      ["/a no"],
    ],
    [
      {
        allOf: [object({ a: object({ z: integer }), b: integer })],
        properties: { a: { errorMessage: { properties: { z: "no" } } } },
      },
      { a: { z: "a" }, b: "a" },
      ["/b must be integer", "/a/z no"],
    ],
    [
      { items: object({ a: integer }, { errorMessage: "no" }) },
      [1, { a: "a" }],
      ["/0 no", "/1/a must be integer"],
    ],
    [object({ a: { transform: ["trim"], minLength: 1, errorMessage: "blank" } }), { a: " " }, ["/a blank"]],
  ])("%j", (schema, data, messages) => {
    expect(messagesFor(schema, data)).toEqual(messages);
  });

  test("singleError adds nothing where no keyword has a message", () => {
    const schema = { required: ["a"], errorMessage: { required: { a: "no a" } } };
    expect(messagesFor(schema, {}, {}, { singleError: true })).toEqual(["no a"]);
  });

  test("the errors that a keyword's function makes are replaced, by their paths", () => {
    function pair() {
      pair.errors = [
        { keyword: "pair" },
        { keyword: "pair", instancePath: "/a/0" },
        { keyword: "pair", instancePath: "b" },
      ];
      return false;
    }
    const schema = { pair: true, errorMessage: { pair: "own", properties: { a: "member" } } };
    expect(messagesFor(schema, {}, { keywords: [{ keyword: "pair", validate: pair }] })).toEqual([
      "b undefined",
      "own",
      "/a member",
    ]);
  });

  test("an asynchronous schema rejects with the messages", async () => {
    const schema = { $async: true, ...string, errorMessage: "text, please" };
    const errors = await onBoth((Class) =>
      ajvOf(Class)
        .compile(schema)(1)
        .catch((error) => error.errors),
    );
    expect(errors).toMatchObject([{ message: "text, please" }]);
  });

  test.each([
    [{ errorMessage: "${x}" }, "Invalid JSON-pointer: x"],
    [{ errorMessage: "${1/x}" }, "Cannot access data 1 levels up, current level is 0"],
    [{ errorMessage: { type: {} } }, 'keyword "errorMessage" value is invalid at path "#"'],
  ])("%j is refused", (schema, message) => {
    expect(
      onBoth((Class) => thrownBy(() => ajvOf(Class, { $data: false }).compile({ ...string, ...schema }))),
    ).toMatch(message);
  });

  test("many errors under a long name are all replaced", () => {
    const schema = {
      additionalProperties: { items: { ...string, errorMessage: { type: "text" } } },
      errorMessage: { properties: { a: "a" } },
    };
    const validate = ajvOf(Ajv).compile(schema);
    validate({ ["n".repeat(400_000)]: Array(100_000).fill(1) });
    expect(validate.errors.filter(({ message }) => message === "text")).toHaveLength(100_000);
  });
});

describe("ajv-keywords", () => {
  const cases = { a: object({ x: { ...integer, default: 1 } }), 1: { required: ["y"] } };
  test.each([
    [{ typeof: ["undefined", "function"] }, [undefined, () => 1], [null]],
    [{ instanceof: "Date" }, [new Date(0)], [{}]],
    [{ regexp: "/^a/i" }, ["Ab", 1], ["ba"]],
    [{ regexp: { pattern: "^.$" } }, ["😀"], ["ab"]],
    [{ patternRequired: ["^a", "b$"] }, [{ ab: 1 }, []], [{ a: 1 }, { b: 1 }]],
    [{ deepRequired: ["/a/0/b", "/c~1d"] }, [{ a: [{ b: null }], "c/d": 0 }], [{ a: [{}], "c/d": 0 }, {}]],
    [{ range: [1, 2], allRequired: false, properties: {} }, [1], [3]],
    [{ deepProperties: { "/a/0": { const: { $data: "/v/b" } } } }, [{ a: [1], b: 1 }], [{ a: [1], b: 2 }]],
    [{ uniqueItemProperties: ["id"] }, [[{ id: 1 }, { id: 2 }]], [[{ id: 1 }, { id: 1 }]]],
    [{ transform: ["trimLeft", "toEnumCase"], enum: ["pH", 1] }, [" PH", 1], ["ph "]],
    [
      { select: { $data: "0/k" }, selectCases: cases, selectDefault: false },
      [{}, { k: "a", x: "2" }, { k: "a" }],
      [{ k: 1 }, { k: "z" }, { k: [] }],
    ],
    [{ select: "a", selectCases: { a: { transform: ["trim"], minLength: 1 } } }, [" a"], [" "]],
  ])("%j", (schema, valid, invalid) => {
    const results = onBoth((Class) => {
      const validate = ajvOf(Class, { useDefaults: true, coerceTypes: true }).compile(
        schema.typeof ? { items: schema } : object({ v: schema }),
      );
      return [...valid, ...invalid].map((v) => {
        const data = schema.typeof ? [v] : structuredClone({ v });
        return [validate(data), validate.errors, data];
      });
    });
    expect(results.map(([verdict]) => verdict)).toEqual([
      ...valid.map(() => true),
      ...invalid.map(() => false),
    ]);
  });

  test("a branch has the errors of the value that it saw, though a later one transforms that", () => {
    const anyOf = [{ not: { const: "a" } }, { transform: ["toUpperCase"], pattern: "^x" }];
    const { errors } = onBoth((Class) => run(ajvOf(Class).compile(object({ a: { anyOf } })), { a: "a" }));
    expect(errors.map(({ keyword }) => keyword)).toEqual(["not", "pattern", "anyOf"]);
  });

  test("a transform that a program has replaced or added is the one that runs", ({ onTestFinished }) => {
    const table = transformDefinition.transform;
    const { trim } = table;
    onTestFinished(() => void (delete table.twice, Object.assign(table, { trim })));
    Object.assign(table, { trim: (text) => text.replaceAll("-", ""), twice: (text) => text + text });
    const { data } = onBoth((Class) =>
      run(ajvOf(Class).compile({ items: { transform: ["trim", "twice"] } }), [" a-"]),
    );
    expect(data).toEqual([" a a"]);
  });

  test("a definition may be given another message", () => {
    const definition = {
      ...definitions().find(({ keyword }) => keyword === "regexp"),
      error: { message: "mine" },
    };
    const { errors } = onBoth((Class) =>
      run(new Class({ keywords: [definition] }).compile({ ...string, regexp: "/a/" }), "b"),
    );
    expect(errors[0].message).toBe("mine");
  });

  test("the case that select takes counts for unevaluatedProperties", () => {
    const schema = object(
      { k: string },
      { select: { $data: "0/k" }, selectCases: cases, unevaluatedProperties: false },
    );
    const verdicts = onBoth(
      (Class) =>
        [
          { k: "a", x: 1 },
          { k: "b", x: 1 },
        ].map((data) => ajvOf(Class).validate(schema, data)),
      "2019",
    );
    expect(verdicts).toEqual([true, false]);
  });

  test("dynamicDefaults fills in, but not in a branch", () => {
    const filling = { dynamicDefaults: { n: { func: "randomint", args: { max: 1 } } } };
    const { data } = onBoth((Class) =>
      run(ajvOf(Class, { useDefaults: true }).compile(object({ a: filling, b: { anyOf: [filling] } })), {
        a: {},
        b: {},
      }),
    );
    expect(data).toEqual({ a: { n: 0 }, b: {} });
  });

  test("the definitions work as the option keywords, in strict mode", () => {
    const schema = object(
      { k: { ...string, regexp: "/a/" } },
      { select: { $data: "0/k" }, selectCases: cases },
    );
    const { valid } = onBoth((Class) =>
      run(new Class({ $data: true, strictTypes: true, keywords: definitions() }).compile(schema), {
        k: "a",
        x: "x",
      }),
    );
    expect(valid).toBe(false);
  });

  test.each([
    [{ regexp: "abc" }, "cannot parse string into RegExp"],
    [{ deepRequired: [""] }, "empty JSON pointer not allowed"],
    [{ transform: ["toEnumCase"] }, 'transform: "toEnumCase" requires "enum"'],
    [{ transform: ["toEnumCase"], enum: ["a", "A"] }, "values to be unique"],
    [{ typeof: "bigint" }, 'keyword "typeof" value is invalid'],
    [{ select: {}, selectCases: {} }, "select value must be"],
    [{ selectCases: {} }, "parent schema must have dependencies of selectCases: select"],
  ])("%j is refused", (schema, message) => {
    expect(onBoth((Class) => thrownBy(() => ajvOf(Class).compile(schema)))).toMatch(message);
  });

  test("where the plugin passes what its documentation refuses, the documentation holds", () => {
    const ajv = ajvOf(Ajv);
    expect(ajv.validate({ deepRequired: ["/user/id"] }, { user: null })).toBe(false);
    expect(() => ajv.compile({ deepRequired: ["user"] })).toThrow("not a JSON Pointer");
    const validate = ajv.compile({ regexp: "/a/g" });
    expect([validate("a"), validate("a")]).toEqual([true, true]);
  });
});

describe("someone else's code keyword of the same name is refused", () => {
  const theirs = [...definitions(), ajvOf(Ajv).getKeyword("errorMessage")].filter(({ code }) => code);
  const SAMPLES = {
    errorMessage: "m",
    typeof: "string",
    regexp: "/a/",
    transform: [],
    patternRequired: [],
    deepRequired: [],
    select: "a",
  };

  test.each(Object.entries(SAMPLES))("%s", (keyword, value) => {
    const real = theirs.find((each) => each.keyword === keyword);
    const code = (cxt) => cxt.fail(_`${cxt.data} === 1`);
    const throwing = () => Reflect.get(undefined, "a");
    for (const definition of [
      { keyword, code },
      { ...real, code },
      { ...real, code: throwing },
    ]) {
      const ajv = new Ajv({ strict: false }).addKeyword(definition);
      expect(() => ajv.compile({ [keyword]: value, selectCases: {} })).toThrow("which generates code");
    }
    expect(
      new Ajv({ strict: false }).addKeyword(real).validate({ [keyword]: value, selectCases: {} }, "a"),
    ).toBe(true);
  });
});
