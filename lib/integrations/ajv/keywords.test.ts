import { _, ValidationError as RealValidationError } from "ajv";
import Ajv, { ValidationError } from "jsonverdict/ajv";
import { describe, expect, test } from "vitest";
import { integer, logging, nil, object, onBoth, run, string, thrownBy } from "./fixtures/both.ts";

const quiet = { strictTypes: false, strictTuples: false };
const even = { keyword: "even", type: "number", schema: false, validate: (data) => data % 2 === 0 };
const trim = {
  keyword: "trim",
  type: "string",
  modifying: true,
  compile:
    () =>
    (data, { parentData, parentDataProperty }) => {
      parentData[parentDataProperty] = data.trim();
      return true;
    },
};

describe.each([true, false])("with allErrors %s", (allErrors) => {
  test("each function is called as Ajv calls it: once, in its turn, and with the data's context", () => {
    const spy = { spy: 1 };
    const schema = {
      properties: {
        b: spy,
        a: { items: [spy], additionalItems: { spy: 2 } },
        c: { not: { spy: 0 } },
        d: { spy: 0 },
        e: spy,
      },
      anyOf: [{ spy: 0 }, spy, { spy: 3 }],
      if: spy,
      then: { $ref: "#/definitions/x" },
      definitions: { x: { patternProperties: { b: spy } } },
    };
    const { calls } = onBoth((Class) => {
      const calls = [];
      const ajv = new Class({ ...quiet, allErrors, allowMatchingProperties: true });
      function validate(
        value,
        data,
        parentSchema,
        { instancePath, parentData, parentDataProperty, rootData },
      ) {
        calls.push([
          this === ajv,
          value,
          data,
          parentSchema,
          instancePath,
          parentData,
          parentDataProperty,
          rootData,
        ]);
        return value > 0;
      }
      ajv.addKeyword({ keyword: "spy", validate });
      return { ...run(ajv.compile(schema), { a: [1, 2], b: 3, c: 4, d: 5, e: 6 }), calls };
    });
    expect(calls).toHaveLength(allErrors ? 10 : 9);
  });

  test("errors come from the function, from its definition, or else are the usual one", () => {
    const schema = object({ a: { own: 1, worded: 1, silent: 1, range: [5, 6], even: true, maximum: 0 } });
    const keywords = [
      even,
      {
        keyword: "own",
        validate: function own() {
          own.errors = [
            { keyword: "mine", message: "first", params: {}, instancePath: "/z" },
            { message: "second" },
          ];
          return false;
        },
      },
      { keyword: "worded", error: { message: "must be so" }, validate: () => false },
      { keyword: "silent", errors: false, compile: () => () => undefined },
      { keyword: "range", type: "number", macro: ([minimum, maximum]) => ({ minimum, maximum }) },
    ];
    for (const [index, only] of keywords.entries()) {
      const named = keywords.map((each) => (allErrors || each === only ? each : each.keyword));
      const { errors } = onBoth((Class) => {
        const validate = new Class({ ...quiet, allErrors, verbose: index === 0, keywords: named }).compile(
          schema,
        );
        return run(validate, { a: allErrors ? 1 : -1 });
      });
      expect(errors.map(({ schemaPath }) => schemaPath)).toContain(`#/properties/a/${only.keyword}`);
    }
  });

  test.each([
    [{ items: { allOf: [{ trim: true }, { minLength: 2 }] } }, [" a ", " bb "]],
    [{ items: { trim: true, maxLength: 2 } }, [" a "]],
    [{ items: { trim: true }, uniqueItems: true }, ["a", " a"]],
    [{ contains: { allOf: [{ trim: true }, { const: "a" }] } }, [" b", " a"]],
  ])("later keywords of %j see what a modifying one has left", (schema, data) => {
    const result = onBoth((Class) =>
      run(new Class({ ...quiet, allErrors, keywords: [trim] }).compile(schema), data),
    );
    expect(allErrors && result.data).not.toEqual(data);
  });
});

describe("a modifying keyword", () => {
  const replacing = (keyword, type, convert) => ({
    keyword,
    type,
    modifying: true,
    validate(_, data, __, { parentData, parentDataProperty }) {
      if (typeof data === "string") parentData[parentDataProperty] = convert(data);
      return true;
    },
  });
  function rename(_, data) {
    if ("old" in data) data.a = data.old;
    return delete data.old;
  }
  const keywords = [
    replacing("toDate", "string", (text) => new Date(text)),
    replacing("split", [], (text) => text.split(",")),
    replacing("parse", [], JSON.parse),
    { keyword: "rename", modifying: true, validate: rename },
  ];
  const list = { type: "array", items: integer, maxItems: 2 };
  const filled = object({ x: integer, y: { default: 0 } }, { required: ["y"] });

  test.each([
    ["may change the type", { ...string, toDate: 1 }, {}, "2020-01-01", new Date("2020-01-01")],
    [
      "follows the coercion beside it",
      { ...string, toDate: 1 },
      { coerceTypes: true },
      2020,
      new Date("2020"),
    ],
    [
      "precedes later coercion",
      { allOf: [{ split: 1 }, list] },
      { coerceTypes: "array" },
      "1,2,3",
      [1, 2, 3],
    ],
    [
      "precedes removal",
      object({ a: integer }, { rename: 1, additionalProperties: false }),
      { removeAdditional: true },
      { old: "x", z: 1 },
      { a: "x" },
    ],
    [
      "leaves a value to be trimmed and filled",
      { allOf: [{ parse: 1 }, filled] },
      { removeAdditional: "all", useDefaults: true },
      '{"x":1,"admin":true}',
      { x: 1, y: 0 },
    ],
    [
      "gets a default",
      object({ d: { ...string, default: "2020", toDate: 1 }, n: integer }),
      { useDefaults: true, coerceTypes: true },
      { n: "1" },
      { d: new Date("2020"), n: 1 },
    ],
    [
      "runs in the branch that coerces",
      { anyOf: [{ ...string, toDate: 1 }, nil] },
      { coerceTypes: true },
      2020,
      new Date("2020"),
    ],
  ])("%s", (_, v, options, before, after) => {
    const { data } = onBoth((Class) =>
      run(new Class({ ...quiet, allErrors: true, keywords, ...options }).compile(object({ v })), {
        v: before,
      }),
    );
    expect(data.v).toEqual(after);
  });
});

test("a keyword may call the validate function that called it, and each call keeps its own errors and root", () => {
  const [, seen] = onBoth((Class) => {
    const roots = [];
    const ajv = new Class({ allErrors: true, strict: false });
    ajv.addKeyword({
      keyword: "encoded",
      type: "string",
      validate(_, text, __, { rootData }) {
        const isValid = validate(JSON.parse(text));
        roots.push(structuredClone(rootData));
        return isValid;
      },
    });
    const validate = ajv.compile(object({ n: integer, inner: { encoded: true } }));
    const inputs = [
      { inner: "{}" },
      { n: "a", inner: '{"n":1}' },
      { inner: '{"n":"a"}' },
      { n: 1, inner: "{}" },
    ];
    return [inputs.map((data) => run(validate, data)), roots];
  });
  expect(seen).toHaveLength(4);
});

test("the keywords option may be a map", () => {
  expect(
    onBoth((Class) =>
      new Class({ logger: false, keywords: { even: { validate: (_, data) => data % 2 === 0 } } }).validate(
        { even: true },
        1,
      ),
    ),
  ).toBe(false);
});

test("before and post place a keyword, and valid fixes its verdict", () => {
  const order = onBoth((Class) => {
    const calls = [];
    const note = (keyword, more) => ({
      keyword,
      valid: true,
      modifying: true,
      validate: () => void calls.push(keyword),
      ...more,
    });
    const keywords = [
      note("last", { post: true }),
      note("b", { type: "number" }),
      note("a", { type: "number", before: "b" }),
    ];
    calls.push(new Class({ ...quiet, keywords }).validate({ items: { last: 1, a: 1, b: 1 } }, [0]));
    return calls;
  });
  expect(order).toEqual(["a", "b", "last", true]);
});

test("a keyword's value may be more than JSON, and compile is called once for it", () => {
  const given = [];
  const compile = (value, parentSchema) => {
    given.push([value, parentSchema]);
    return (data) => data instanceof value;
  };
  const schema = object({ at: { instanceOf: Date } });
  const validate = new Ajv().addKeyword({ keyword: "instanceOf", compile }).compile(schema);
  expect([{ at: new Date() }, { at: 1 }, {}].map((data) => validate(data))).toEqual([true, false, true]);
  expect(given).toEqual([[Date, schema.properties.at]]);
  expect(given[0][1]).toBe(schema.properties.at);
});

test("a keyword may compile its value with the same instance", () => {
  const ajv = new Ajv(quiet);
  ajv.addKeyword({
    keyword: "parsed",
    type: "string",
    compile: (schema) =>
      (
        (validate) => (text) =>
          validate(JSON.parse(text))
      )(ajv.compile(schema)),
  });
  expect(["1", "1.5"].map((text) => ajv.validate({ parsed: integer }, text))).toEqual([true, false]);
});

test("a macro may use itself and references, and stays off other types", () => {
  const verdicts = onBoth((Class) => {
    const macro = (depth) => (depth === 0 ? { $ref: "#/definitions/leaf" } : { items: { deep: depth - 1 } });
    const ajv = new Class({ ...quiet, keywords: [{ keyword: "deep", type: ["array", "number"], macro }] });
    const validate = ajv.compile({ deep: 2, definitions: { leaf: integer } });
    return [[[1]], [[1.5]], [["a"]]].map((data) => validate(data));
  });
  expect(verdicts).toEqual([true, false, true]);
  const endless = new Ajv({ keywords: [{ keyword: "again", macro: () => ({ again: true }) }] });
  expect(() => endless.compile({ again: true })).toThrow("the macro expands without end");
});

test("unevaluatedProperties heeds a keyword in a branch", () => {
  const schema = { anyOf: [object({ a: { even: true } }), true], unevaluatedProperties: false };
  const verdicts = onBoth(
    (Class) => [2, 3].map((a) => new Class({ ...quiet, keywords: [even] }).validate(schema, { a })),
    "2019",
  );
  expect(verdicts).toEqual([true, false]);
});

test("passContext gives a keyword the caller's this, and a caller may give the context", () => {
  const seen = onBoth((Class) => {
    const calls = [];
    function validate(_, { instancePath, rootData }) {
      return calls.push([this, instancePath, rootData]) > 0;
    }
    const ajv = new Class({
      ...quiet,
      passContext: true,
      keywords: [{ keyword: "spy", schema: false, validate }],
    });
    ajv
      .compile({ items: { spy: true } })
      .call({ user: 1 }, [0], { instancePath: "/outer", rootData: "root" });
    return calls;
  });
  expect(seen).toEqual([[{ user: 1 }, "/outer/0", "root"]]);
});

test("the $comment option tells each comment that data reaches", () => {
  const lines = onBoth((Class) => {
    const told = [];
    const schema = object({ a: { $comment: "of a" }, b: { $comment: "of b" } });
    new Class({ $comment: (comment, path, root) => told.push(comment, path, root === schema) }).validate(
      schema,
      { a: 1 },
    );
    new Class({ $comment: true, ...logging(told) }).validate(schema, { b: 1 });
    return told;
  });
  expect(lines).toEqual(["of a", "#/properties/a/$comment", true, "log: of b"]);
});

test.each([
  [{ keyword: "type" }],
  [{ keyword: "3d" }],
  [{ keyword: [] }],
  [{ keyword: "k", type: "text" }],
  [{ keyword: "k", metaSchema: string }],
  [{ keyword: "k", schemaType: "string", validate: () => true }],
  [{ keyword: "k", dependencies: ["a", "b"], validate: () => true }],
  [{ keyword: "k", async: true, validate: async () => true }],
])("the definition %j is refused in Ajv's words", (definition) => {
  expect(onBoth((Class) => thrownBy(() => new Class().addKeyword(definition).compile({ k: 1 })))).toBeTypeOf(
    "string",
  );
});

test("keywords can be listed, looked up and removed, standard ones too", () => {
  const results = onBoth((Class) => {
    const ajv = new Class(quiet).addVocabulary(["note", { ...even, implements: ["unit"] }]);
    const before = ajv.compile({ even: true, note: 1, unit: "m", minimum: 2 });
    const known = ["even", "minimum", "title", "other"].map((name) => !!ajv.getKeyword(name));
    ajv.removeKeyword("even").removeKeyword("minimum");
    const refusals = [{ even: true }, { minimum: 1 }].map((schema) => thrownBy(() => ajv.compile(schema)));
    ajv.addKeyword({ keyword: "minimum", validate: (limit, data) => data.length >= limit });
    return [known, refusals, [0, 3, 4].map((data) => before(data)), ajv.validate({ minimum: 2 }, "a")];
  });
  expect(results).toEqual([
    [true, true, false, false],
    ['strict mode: unknown keyword: "even"', 'strict mode: unknown keyword: "minimum"'],
    [false, false, true],
    false,
  ]);
});

test("a name alone does not switch off the keyword of another draft", () => {
  const ajv = new Ajv({ ...quiet, keywords: ["prefixItems"] });
  const schema = { prefixItems: [nil] };
  const $schema = "https://json-schema.org/draft/2020-12/schema";
  expect([schema, { $schema, ...schema }].map((each) => ajv.validate(each, [1]))).toEqual([true, false]);
});

test("a keyword fails if it gives no errors of its own, and may not give a promise unannounced", () => {
  const empty = () => !(empty.errors = []);
  const keywords = [
    { keyword: "empty", validate: empty },
    { keyword: "late", validate: async () => false },
  ];
  const ajv = new Ajv({ keywords, formats: { late: async () => false } });
  expect([ajv.validate({ empty: 1 }, 0), ajv.errorsText()]).toEqual([
    false,
    'data must pass "empty" keyword validation',
  ]);
  expect(() => ajv.validate({ late: 1 }, 0)).toThrow('"async: true"');
  expect(() => ajv.validate({ ...string, format: "late" }, "")).toThrow("asynchronous");
});

test("a compile that gives no function is refused", () => {
  const ajv = new Ajv().addKeyword({ keyword: "forgetful", compile: () => undefined });
  expect(() => ajv.compile({ forgetful: true })).toThrow("must give a function");
});

test("a code keyword throws when a schema uses it, and not before", () => {
  const ajv = new Ajv().addKeyword({
    keyword: "odd",
    code: (context) => context.fail(_`${context.data} % 2 === 0`),
  });
  expect(ajv.validate(integer, 2)).toBe(true);
  expect(() => ajv.compile(object({ a: { odd: true } }))).toThrow(
    /"odd" at "#\/properties\/a".*"validate", "compile" or "macro"/,
  );
});

describe("an $async schema", () => {
  const settled = (promise) =>
    promise.then(
      (data) => ({ data }),
      ({ message, errors, ajv, validation }) => ({ message, errors, ajv, validation }),
    );

  test("resolves to the data, or rejects with the errors", async () => {
    const program = (Class) =>
      Promise.all([1, "a"].map((data) => settled(new Class().validate({ $async: true, ...integer }, data))));
    expect(await onBoth(program)).toMatchObject([{ data: 1 }, { errors: [{ keyword: "type" }] }]);
    await expect(new Ajv().compile({ $async: true, ...nil })(1)).rejects.toBeInstanceOf(ValidationError);
  });

  test.each([true, false])("awaits keywords and formats one by one, with allErrors %s", async (allErrors) => {
    const schema = {
      $async: true,
      properties: {
        a: { items: { anyOf: [{ known: 1 }, { known: 2 }] } },
        b: { format: "known" },
        c: { known: "throws" },
      },
    };
    const [, calls] = await onBoth(async (Class) => {
      const events = [];
      async function known(value, data) {
        events.push(`start ${value} ${data}`);
        await new Promise(setImmediate);
        events.push("end");
        if (value === "throws")
          throw new RealValidationError([{ keyword: "known", message: "is unknown", params: {} }]);
        return value === data;
      }
      const ajv = new Class({
        ...quiet,
        allErrors,
        keywords: [{ keyword: "known", async: true, validate: known }],
      });
      const validate = ajv
        .addFormat("known", { async: true, validate: (data) => known("x", data) })
        .compile(schema);
      const results = [];
      for (const data of [
        { a: [1, 2], b: "x" },
        { a: [3], b: "y" },
      ])
        results.push(await settled(validate(data)));
      // Ajv takes a keyword's own errors from its own class alone.
      return [results, events, allErrors && (await settled(validate({ c: 1 })))];
    });
    expect(calls.slice(0, 4)).toEqual(["start 1 1", "end", "start 1 2", "end"]);
  });

  test("rejects with whatever else a keyword throws", async () => {
    const ajv = new Ajv({
      keywords: [{ keyword: "k", async: true, validate: () => Promise.reject(new RangeError("down")) }],
    });
    await expect(ajv.validate({ $async: true, k: 1 }, 0)).rejects.toThrow(RangeError);
  });
});
