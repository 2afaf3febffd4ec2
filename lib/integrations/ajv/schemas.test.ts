import draft06 from "ajv/dist/refs/json-schema-draft-06.json" with { type: "json" };
import draft07 from "ajv/dist/refs/json-schema-draft-07.json" with { type: "json" };
import standaloneCode from "ajv/dist/standalone/index.js";
import { hasSchema } from "jsonverdict";
import Ajv, { MissingRefError } from "jsonverdict/ajv";
import Ajv2020 from "jsonverdict/ajv/2020";
import { describe, expect, test } from "vitest";
import { integer, logging, nil, object, onBoth, string, thrownBy } from "./fixtures/both.ts";

const holder = () => ({ $id: "http://example.com/a", definitions: { b: nil, c: { $id: "c", ...string } } });

test("a schema is found by its key, its $id, a fragment and an $id inside it", () => {
  const names = [
    "key",
    "key#",
    "http://example.com/a#",
    "key#/definitions/b",
    "http://example.com/c",
    "key#/definitions/x",
    "x",
  ];
  const found = onBoth((Class) => {
    const ajv = new Class().addSchema(holder(), "key");
    return names.map((name) => ajv.getSchema(name)?.schema);
  });
  expect(found).toEqual([holder(), holder(), holder(), nil, holder().definitions.c, undefined, undefined]);
});

test.each([
  "a key",
  "-1234",
  "Some:Name",
  "dir/file.json",
  "#/components/schemas/Pet",
  "file.json#/Pet",
  "#pet",
  "urn:a:b",
])("the key %j can be referred to", (key) => {
  const ajv = new Ajv().addSchema(nil, key);
  expect([ajv.validate(key, null), ajv.validate(key, 1), ajv.validate({ $ref: key }, 1)]).toEqual([
    true,
    false,
    false,
  ]);
  expect(ajv.errors[0].schemaPath).toBe(`${key}/type`);
});

test("schemas under fragments refer to each other, and one with no name has its parts found", () => {
  const verdicts = onBoth((Class) => {
    const ajv = new Class({
      schemas: { "#/c/List": { type: "array", items: { $ref: "#/c/Item" } }, "#/c/Item": nil },
    });
    const other = new Class().addSchema({ definitions: { a: nil } });
    return [
      ajv.validate("#/c/List", [null]),
      ajv.validate("#/c/List", [1]),
      other.validate("#/definitions/a", 1),
    ];
  });
  expect(verdicts).toEqual([true, false, false]);
});

test.each(["3.0.3", "3.1.0"])("an OpenAPI %s description is a schema like any other", (openapi) => {
  const Age = { ...integer, nullable: true, exclusiveMinimum: 0, example: 1 };
  const api = {
    openapi,
    components: { schemas: { Age, Ages: { items: [{ $ref: "#/components/schemas/Age" }] } } },
  };
  const verdicts = onBoth((Class) => {
    const ajv = new Class({ strict: false }).addSchema(api, "api");
    const ways = ["api#/components/schemas/Ages", { ...api, $ref: "#/components/schemas/Ages" }];
    return ways.flatMap((schema) => [[null], [0]].map((data) => ajv.validate(schema, data)));
  });
  expect(verdicts).toEqual([true, false, true, false]);
});

test("a subclass's addSchema gets each schema of a list", () => {
  const verdict = onBoth((Class) => {
    class Closing extends Class {
      addSchema(schema, ...rest) {
        return super.addSchema(
          schema.$id === "a" ? { ...schema, additionalProperties: false } : schema,
          ...rest,
        );
      }
    }
    return new Closing({ schemas: [{ $id: "a", type: "object" }] }).validate("a", { z: 1 });
  });
  expect(verdict).toBe(false);
});

test("one schema has one function, which has the schema itself", () => {
  const [ajv, schema, anonymous] = [new Ajv(), holder(), { ...nil }];
  const validate = ajv.compile(schema);
  expect([ajv.compile(schema), ajv.getSchema(schema.$id)].map((each) => each === validate)).toEqual([
    true,
    true,
  ]);
  expect(ajv.compile(anonymous)).toBe(ajv.compile(anonymous));
  expect(validate.schema).toBe(schema);
});

test("instances share nothing with each other or with the default registry", () => {
  new Ajv().addSchema(holder());
  expect([new Ajv().getSchema(holder().$id), hasSchema(holder().$id)]).toEqual([undefined, false]);
});

test("addUsedSchema false keeps compiled schemas apart", () => {
  const result = onBoth((Class) => {
    const ajv = new Class({ addUsedSchema: false });
    return [
      ...[nil, integer].map((each) => ajv.validate({ $id: "same", ...each }, 1)),
      ajv.getSchema("same"),
    ];
  });
  expect(result).toEqual([false, true, undefined]);
});

test.each([
  ["a key", () => "a"],
  ["a pattern", () => /^a/],
  ["the schema", (schema) => schema],
  ["nothing", () => undefined],
])("removeSchema takes %s, and compiled functions go on working", (_, which) => {
  const result = onBoth((Class) => {
    const schema = { $id: "a", ...nil };
    const ajv = new Class().addSchema([schema]).addMetaSchema({ $id: "also" });
    const before = ajv.compile({ $ref: "a" });
    const gone = ajv.removeSchema(which(schema)).getSchema("a");
    ajv.addSchema({ $id: "a", ...integer });
    return [gone, before(1), ajv.validate({ $ref: "a" }, 1), ajv.validate("a", 1), !!ajv.getSchema("also")];
  });
  expect(result).toEqual([undefined, false, true, true, true]);
});

test.each([
  ["an $id twice", (ajv) => ajv.addSchema({ $id: "a" }).compile({ $id: "a#" })],
  ["a key twice", (ajv) => ajv.addSchema({}, "k").addSchema({}, "k")],
  ["an invalid schema", (ajv) => ajv.addSchema({ type: 1 }, "k")],
  ["a list for a schema", (ajv) => ajv.compile([])],
  ["text for a schema", (ajv) => ajv.compile("a")],
  ["an unknown key", (ajv) => ajv.validate("k", 1)],
  ["an unknown $schema", (ajv) => ajv.compile({ $schema: "http://example.com/meta" })],
  ["a number for $schema", (ajv) => ajv.compile({ $schema: 1 })],
  ["a number to remove", (ajv) => ajv.removeSchema(1)],
  ["compileAsync without loadSchema", (ajv) => ajv.compileAsync({})],
  ["half a logger", (ajv) => new ajv.constructor({ logger: {} })],
])("%s is refused in Ajv's words", (_, use) => {
  expect(onBoth((Class) => thrownBy(() => use(new Class())))).toBeTypeOf("string");
});

test.each([{ $ref: "b.json#/c" }, { $id: "http://example.com/a", $ref: "b" }, { $ref: "#/definitions/b" }])(
  "%j throws a MissingRefError",
  (schema) => {
    const [isOfClass] = onBoth((Class) => {
      try {
        return [new Class().compile(schema)];
      } catch (error) {
        return [
          error instanceof (Class.MissingRefError ?? MissingRefError),
          error.message,
          error.missingRef,
          error.missingSchema,
        ];
      }
    });
    expect(isOfClass).toBe(true);
  },
);

test("a schema that fails leaves its $id free", () => {
  const ajv = new Ajv();
  for (const fault of [{ type: 1 }, { typo: 1 }, { $ref: "nowhere" }])
    expect(() => ajv.compile({ $id: "a", ...fault })).toThrow(/invalid|unknown|resolve/);
  expect(ajv.validate({ $id: "a", ...nil }, null)).toBe(true);
});

describe("meta-schemas", () => {
  test("validateSchema leaves its errors, and the option logs or skips", () => {
    const [valid, text, lines] = onBoth((Class) => {
      const logged = [];
      new Class({ validateSchema: "log", ...logging(logged) }).compile({ title: 1 });
      new Class({ validateSchema: false, ...logging(logged) }).compile({
        $schema: "http://example.com/none",
        title: 1,
      });
      const ajv = new Class({ allErrors: true });
      return [
        ajv.validateSchema({ title: 1, minimum: "1" }),
        ajv.errorsText(undefined, { dataVar: "schema", separator: "; " }),
        logged,
        ajv.validateSchema({}),
        ajv.errorsText(),
      ];
    });
    expect([valid, text]).toEqual([false, "schema/title must be string; schema/minimum must be number"]);
    expect(lines).toEqual(["error: schema is invalid: data/title must be string"]);
  });

  test.each([
    ["extends a draft", { $schema: draft07.$id, allOf: [{ $ref: draft07.$id }] }],
    ["describes itself", { ...draft07, $schema: "urn:example:titled" }],
  ])("one of the user's that %s judges the schemas that name it", (_, base) => {
    const results = onBoth((Class) => {
      const meta = { ...base, $id: "urn:example:titled", title: "Titled", required: ["title"] };
      const ajv = new Class({
        strictTypes: false,
        validateSchema: base.allOf ? true : "log",
        logger: false,
      }).addMetaSchema(meta);
      const schema = { $schema: "urn:example:titled", ...nil };
      return [ajv.validateSchema(schema), ajv.validate({ ...schema, title: "" }, 1), ajv.errorsText()];
    });
    expect(results).toEqual([false, false, "data must be null"]);
  });

  test("the published ones can be added, looked up and made the default", () => {
    const ajv = new Ajv({ defaultMeta: "http://json-schema.org/draft-04/schema#" }).addMetaSchema(draft06);
    expect(ajv.validate({ type: "number", minimum: 1, exclusiveMinimum: true }, 1)).toBe(false);
    expect(
      [draft06.$id, "http://json-schema.org/schema"].map((uri) => ajv.validate(uri, { type: 1 })),
    ).toEqual([false, false]);
  });
});

describe("drafts", () => {
  test("one instance takes them all", () => {
    const ajv = new Ajv({ strictTypes: false, strictTuples: false });
    ajv.addSchema({
      $schema: "http://json-schema.org/draft-04/schema#",
      id: "old",
      maximum: 1,
      exclusiveMaximum: true,
    });
    const validate = ajv.compile({
      $schema: "https://json-schema.org/draft/2020-12/schema",
      prefixItems: [{ $ref: "old" }],
    });
    expect([[0], [1]].map((data) => validate(data))).toEqual([true, false]);
  });

  test("the siblings of $ref apply, and nullable works", () => {
    const schema = {
      $ref: "#/definitions/a",
      maximum: 1,
      definitions: { a: { ...integer, nullable: true } },
    };
    const verdicts = onBoth((Class) =>
      [false, true].flatMap((ignoreKeywordsWithRef) =>
        [null, 2].map((data) => new Class({ logger: false, ignoreKeywordsWithRef }).validate(schema, data)),
      ),
    );
    expect(verdicts).toEqual([true, false, true, true]);
  });

  test("a class's own keywords apply in a schema of an earlier draft", () => {
    const schema = { $schema: draft07.$id, prefixItems: [nil], items: integer, unevaluatedProperties: false };
    const verdicts = onBoth((Class) => {
      const validate = new Class({ strict: false }).addMetaSchema(draft07).compile(schema);
      return [[null, 1], [1], { a: 1 }].map((data) => validate(data));
    }, "2020");
    expect(verdicts).toEqual([true, false, false]);
  });
});

test("formats are only those that are added, in each of Ajv's forms", () => {
  const formats = {
    any: true,
    text: "^a",
    pattern: /^a/,
    test: (data) => data === "a",
    even: { type: "number", validate: (data) => data % 2 === 0 },
  };
  const verdicts = onBoth((Class) =>
    [true, false].map((validateFormats) =>
      [...Object.keys(formats), "email"].flatMap((format) => {
        const validate = new Class({ strict: false, logger: false, formats, validateFormats }).compile({
          format,
        });
        return ["a", "b", 1].filter((data) => !validate(data));
      }),
    ),
  );
  expect(verdicts).toEqual([["b", "b", "b", 1], []]);
  expect(() => new Ajv().addFormat("odd", {})).toThrow(TypeError);
});

test("a format that is added late holds in a shared schema that has been compiled", () => {
  const ajv = new Ajv({ strict: false, logger: false }).addSchema({ format: "late" }, "shared");
  const before = ajv.compile({ $ref: "shared" });
  expect([before("b"), ajv.addFormat("late", /a/).validate({ $ref: "shared" }, "b")]).toEqual([true, false]);
});

test("code.regExp runs the patterns, and the other options for code do nothing", () => {
  const regExp = (source, flags) => new RegExp(source, `${flags}i`);
  const ajv = new Ajv({
    code: { regExp, es5: true, lines: true, optimize: 2 },
    inlineRefs: false,
    loopEnum: 1,
    loopRequired: 1,
  });
  expect(ajv.validate({ ...string, pattern: "^a$" }, "A")).toBe(true);
});

test("a pattern that would stall Ajv does not", () => {
  expect(new Ajv().validate({ ...string, pattern: "^(a+)+$" }, `${"a".repeat(100)}!`)).toBe(false);
});

describe("compileAsync", () => {
  const documents = {
    "http://example.com/a": { type: "array", items: { $ref: "b#/definitions/b" } },
    "http://example.com/b": {
      $schema: "http://example.com/meta",
      definitions: { b: { anyOf: [nil, { $ref: "root" }] } },
    },
    "http://example.com/meta": { type: "object" },
  };
  const loading = (Class, asked) =>
    new Class({
      async loadSchema(uri) {
        asked.push(uri);
        return documents[uri] ?? Promise.reject(new Error("not found"));
      },
    });

  test("loads each document and meta-schema once, also for calls at the same time", async () => {
    const [asked, verdicts] = await onBoth(async (Class) => {
      const uris = [];
      const ajv = loading(Class, uris);
      const schemas = [
        object({ a: { $ref: "a" } }, { $id: "http://example.com/root" }),
        { $ref: "http://example.com/a" },
      ];
      const [validate] = await Promise.all(schemas.map((schema) => ajv.compileAsync(schema)));
      // Ajv may ask for a meta-schema twice.
      return [
        Class === Ajv ? uris : [...new Set(uris)],
        [[null, { a: [] }], [1]].map((a) => validate({ a })),
      ];
    });
    expect([asked, verdicts]).toEqual([Object.keys(documents), [true, false]]);
  });

  test.each([
    ["http://example.com/none", "not found"],
    ["http://example.com/meta#/none", "is loaded but"],
  ])("rejects for %s", async ($ref, reason) => {
    const message = await onBoth((Class) =>
      loading(Class, [])
        .compileAsync({ $ref })
        .catch((error) => error.message),
    );
    expect(message).toContain(reason);
  });

  test("leaves the $id of a schema that it could not compile free", async () => {
    const ajv = loading(Ajv, []);
    await expect(ajv.compileAsync({ $id: "urn:a", $ref: "http://example.com/none" })).rejects.toThrow(
      "not found",
    );
    expect(ajv.validate({ $id: "urn:a", ...nil }, null)).toBe(true);
  });
});

describe("what it cannot do throws, with the way forward:", () => {
  test("JSON Type Definition", () => {
    expect(() => new Ajv({ jtd: true })).toThrow(/JSON Type Definition.*ajv\/dist\/jtd/);
    expect(() => new Ajv().compile({ elements: string })).toThrow(/JSON Type Definition/);
  });

  test("standalone code", () => {
    const ajv = new Ajv2020({ code: { source: true } });
    expect(() => standaloneCode(ajv, ajv.compile(nil))).toThrow("jsonverdict/standalone");
  });
});
