import addFormats from "ajv-formats";
import ajvKeywords from "ajv-keywords";
import draft07 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import Ajv from "jsonverdict/ajv";
import { afterEach, expect, test } from "vitest";
import { integer, logging, object, onBoth, run, string, thrownBy } from "./fixtures/both.ts";

const quiet = { strict: false, logger: false };

test.each([{}, { $id: "https://a.example/meta" }])(
  "a schema as the option meta is applied, with %j",
  (id) => {
    const meta = { ...id, title: "meta", type: "object", required: ["title"] };
    const results = onBoth((Class) => [
      thrownBy(() => new Class({ meta }).compile(integer)),
      new Class({ meta }).validate({ title: "a", ...integer }, "x"),
    ]);
    expect(results).toEqual(["schema is invalid: data must have required property 'title'", false]);
  },
);

test("with meta: false a schema goes unchecked, until its meta-schema is added", () => {
  const results = onBoth((Class) => {
    const lines = [];
    const ajv = new Class({ meta: false, ...logging(lines) });
    const before = [ajv.validate({ ...integer, title: 1 }, "x"), ajv.validateSchema({ type: 1 }), [...lines]];
    return [before, thrownBy(() => ajv.addMetaSchema(draft07).compile({ title: 1 }))];
  });
  expect(results).toEqual([
    [false, true, Array(2).fill("warn: meta-schema not available")],
    "schema is invalid: data/title must be string",
  ]);
});

test("useDefaults fills in a tuple's items that are undefined or missing between others", () => {
  const schema = { items: [{ default: 1 }, { ...integer, default: 2 }, {}] };
  const results = onBoth((Class) => {
    const validate = new Class({ ...quiet, useDefaults: true }).compile(schema);
    return [[undefined], [undefined, undefined, 3], Object.assign([], { 2: 3 })].map((data) => [
      validate(data),
      data,
    ]);
  });
  expect(results.flat(2)).toEqual([true, 1, 2, true, 1, 2, 3, true, 1, 2, 3]);
});

test.each([
  [{ ...integer, default: 1 }, true],
  [
    object({ a: { $ref: "#/definitions/a" } }, { definitions: { a: { default: 1, not: { $ref: "#" } } } }),
    true,
  ],
  [object({ a: { $ref: "#/definitions/a" } }, { definitions: { a: { ...integer, default: 1 } } }), false],
  [{ default: 1 }, false],
])(
  "under useDefaults, whether strict mode refuses the default of %j as one of a root is %s",
  (schema, isRefused) => {
    expect(onBoth((Class) => thrownBy(() => new Class({ useDefaults: true }).compile(schema)))).toBe(
      isRefused ? "strict mode: default is ignored in the schema root" : undefined,
    );
  },
);

test.each([
  [{ $comment: "a", ...string }, 1],
  [object({ a: { $comment: "a", ...string, minLength: 1 }, b: { $comment: "b" } }), { a: 1, b: 1 }],
  [{ anyOf: [{ $comment: "a", ...string, const: 1 }, { $comment: "" }] }, 2],
])("the $comment hook is called ahead of any failure in %j", (schema, data) => {
  const [, calls] = onBoth((Class) => {
    const comments = [];
    const validate = new Class({ ...quiet, $comment: (text, path) => comments.push([text, path]) }).compile(
      schema,
    );
    return [run(validate, data), comments];
  });
  expect(calls).toHaveLength(1);
});

test("with unicode: false, a length is in code units", () => {
  const schema = object({ a: { maxLength: 1 }, b: { minLength: { $data: "1/n" } } });
  const results = onBoth((Class) => {
    const validate = new Class({ ...quiet, unicode: false, $data: true }).compile(schema);
    return [{ a: "😀" }, { b: "😀", n: 2 }, { b: "😀", n: 3 }].map((data) => run(validate, data));
  });
  expect(results.map(({ valid }) => valid)).toEqual([false, true, false]);
});

test("with jsPropertySyntax, a path is JavaScript", () => {
  const properties = {
    a: { items: [false], additionalItems: integer },
    'b "c"': false,
    0: false,
    k: { where: 1 },
  };
  const [errors, seen] = onBoth((Class) => {
    const paths = [];
    const where = {
      keyword: "where",
      schema: false,
      validate: (_, { instancePath }) => paths.push(instancePath),
    };
    const ajv = new Class({ ...quiet, allErrors: true, jsPropertySyntax: true, keywords: [where] });
    const data = { a: [1, "x"], 'b "c"': 1, 0: 1, k: 1, "o'/": [1] };
    return [run(ajv.compile({ properties, additionalProperties: { items: false } }), data).errors, paths];
  });
  expect([errors.map(({ instancePath }) => instancePath), seen]).toEqual([
    ["['o'/'][0]", '["0"]', ".a[1]", ".a[0]", '["b \\"c\\""]'],
    [".k"],
  ]);
});

test.each([{}, { coerceTypes: true }, { allErrors: true, $data: true }])(
  "with strictNumbers: false and %j, NaN and the infinities are numbers",
  (options) => {
    const number = { type: "number" };
    const schemas = [
      number,
      integer,
      { ...number, nullable: true, maximum: 5 },
      { exclusiveMinimum: 5 },
      { multipleOf: 2 },
      { format: "int32" },
    ];
    const results = onBoth((Class) => {
      const ajv = addFormats(new Class({ logger: false, strictNumbers: false, ...options }));
      return schemas.map((schema) =>
        [NaN, Infinity, -Infinity, 6, "6", {}].map((v) => run(ajv.compile(object({ v: schema })), { v })),
      );
    });
    expect(results[0].slice(0, 4).map(({ valid }) => valid)).toEqual([true, true, true, true]);
    expect(new Ajv({ strictNumbers: false }).validate(number, undefined)).toBe(false);
  },
);

const NAMES = ["JSONVERDICT_PORT", "JSONVERDICT_NAME"];
const [PORT, NAME] = NAMES;
afterEach(() => NAMES.forEach((name) => delete process.env[name]));

test.each([
  [{ coerceTypes: true }, "80", { ...integer, minimum: 1 }, true],
  [{ coerceTypes: true }, "0", { ...integer, minimum: 1 }, false],
  [{ coerceTypes: "array" }, "80", { type: "array", items: integer }, true],
  [{ coerceTypes: true, useDefaults: true }, undefined, { ...integer, default: 80 }, true],
  [{ useDefaults: true }, undefined, { ...string, default: "80" }, true],
  [{ useDefaults: true }, undefined, { ...integer, default: 80 }, false],
])(
  "process.env, which holds only strings, under %j with %j against %j is valid: %s",
  (options, port, schema, valid) => {
    for (const name of [string, { ...string, transform: ["trim"] }]) {
      const inner = object({ [PORT]: schema, [NAME]: name }, { required: [PORT] });
      const results = onBoth((Class) =>
        [
          [inner, process.env],
          [object({ env: inner }), { env: process.env }],
        ].map(([whole, data]) => {
          delete process.env[PORT];
          Object.assign(process.env, { [NAME]: " a " }, port && { [PORT]: port });
          const ajv = ajvKeywords(addFormats(new Class(options)));
          return [ajv.validate(whole, data), ajv.errors, process.env[PORT], process.env[NAME]];
        }),
      );
      expect(results.map(([verdict]) => verdict)).toEqual([valid, valid]);
    }
  },
);

test.each([{}, { type: "object" }, { type: "object", validate: () => true }])(
  "a keyword of the user's named discriminator, with %j, is not that of the option",
  (definition) => {
    const schema = { type: "object", discriminator: { propertyName: "a", mapping: {} } };
    expect(
      onBoth((Class) =>
        new Class().addKeyword({ keyword: "discriminator", ...definition }).validate(schema, {}),
      ),
    ).toBe(true);
  },
);

test("compile and macro are told the schema's path, and whether it lies in a branch", () => {
  const definitions = { x: object({ z: { k: 1 } }) };
  const properties = {
    "a b": { items: [{ k: 2 }] },
    c: { $ref: "#/definitions/x" },
    e: { anyOf: [{ k: 3 }] },
    f: { m: 4 },
  };
  const told = onBoth((Class) => {
    const places = {};
    const note = (value, _, { schemaPath, compositeRule }) =>
      void (places[value] = [schemaPath.str, `${schemaPath}`, !!compositeRule]);
    const keywords = [
      { keyword: "k", compile: (...given) => note(...given) ?? (() => true) },
      { keyword: "m", macro: (...given) => note(...given) ?? true },
    ];
    new Class({ ...quiet, keywords }).compile({ k: 0, properties, definitions });
    return places;
  });
  expect(told[2]).toEqual(['.properties["a b"].items[0]', '.properties["a b"].items[0]', false]);
});
