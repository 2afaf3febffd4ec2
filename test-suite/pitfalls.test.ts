import { describe, expect, test } from "vitest";
import {
  DIALECTS,
  errorsOf,
  outputOf,
  printedBy,
  refusalOf,
  registryWith,
  testVerdicts,
  thrownBy,
} from "./every-way.ts";

const [A, B] = ["https://example.com/a", "https://example.com/b"];
const VOCAB = "https://json-schema.org/draft/2020-12/vocab";

describe("verdicts", () => {
  const looped = {};
  Object.defineProperty(looped, "parent", { value: looped });
  class Vector {
    get negated() {
      return new Vector();
    }
  }
  const hiddenText = Object.defineProperty({}, "a", { value: "{" });
  const $vocabulary = {
    [`${VOCAB}/core`]: true,
    [`${VOCAB}/format-assertion`]: false,
    [`${VOCAB}/format-annotation`]: true,
  };
  testVerdicts([
    [
      "a non-enumerable back reference is not followed",
      { type: "object", properties: { parent: { $ref: "#" } } },
      [looped],
      [],
    ],
    [
      "a class's getter is not followed",
      { type: "object", properties: { negated: { $ref: "#" } } },
      [new Vector()],
      [],
    ],
    [
      "a custom keyword is not given what is no member",
      { properties: { a: { json: true } } },
      [hiddenText],
      [],
      { extend: (registry) => registry.addKeyword("json", { validate: (text) => !!JSON.parse(text) }) },
    ],
    [
      "format-assertion asserts wherever it is listed",
      { $schema: A, format: "ipv4" },
      [],
      ["x"],
      { schemas: { [A]: { $vocabulary } } },
    ],
    [
      "a meta-schema that is embedded in a registered document is found",
      { $schema: B, const: 1 },
      [1],
      [2],
      { schemas: { [A]: { $defs: { meta: { $id: B } } } } },
    ],
  ]);
});

describe("what would accept everything without a sound", () => {
  test("a promise is not a schema", () => {
    const { compile, getSchema } = registryWith({ schemas: { [A]: false } });
    expect(() => compile(getSchema(A))).toThrow(/Await/);
  });

  test("an asynchronous format is an error, as an asynchronous keyword is", () => {
    const registry = registryWith({ assertFormats: true });
    expect(() => {
      registry.addFormat("free", async () => false);
      registry.compile({ format: "free" }).is("x");
    }).toThrow(/asynchronous/);
  });

  test.each([
    ["a function", (number) => number % 2 === 0],
    ["a misspelt validate", { validator: () => false }],
  ])("addKeyword refuses %s", (_, definition) => {
    expect(() => registryWith().addKeyword("even", definition)).toThrow(TypeError);
  });

  test.each([["^a$"], [{ validate: () => true }]])("addFormat refuses %o at once", (format) => {
    expect(() => registryWith().addFormat("a", format)).toThrow(TypeError);
  });

  test("a misspelt option of a call is refused, as a registry's is", () => {
    expect(() => registryWith().compile(false)(1, { format: "BASIC" })).toThrow(/outputFormat/);
  });

  test("undefined in an enum does not let null in", () => {
    expect(
      registryWith()
        .compile({ enum: ["a", undefined] })
        .is(null),
    ).toBe(false);
  });
});

describe("registry", () => {
  test("a schema registered by its identifier outlives an equal one under another URI", () => {
    const registry = registryWith({ schemas: { [A]: { $id: B } } });
    registry.registerSchema({ $id: B });
    registry.unregisterSchema(A);
    expect(registry.hasSchema(B)).toBe(true);
  });

  test("the empty URI names no schema", () => {
    const registry = registryWith();
    registry.registerSchema({ $id: A });
    expect(registry.hasSchema("")).toBe(false);
  });

  test("a cursor is compiled with the registry as it is now", async () => {
    const registry = registryWith({ schemas: { [A]: { never: true } } });
    const cursor = await registry.getSchema(A);
    registry.addKeyword("never", { validate: () => false });
    expect([registry.compile(A).is(1), registry.compile(cursor).is(1)]).toEqual([false, false]);
  });

  test("getUnresolvedReferences lists an unusable dialect's neighbours instead of throwing", () => {
    const schemas = {
      [A]: { $vocabulary: { "urn:example:v": true } },
      [B]: { $schema: A },
      "urn:example:c": { $ref: "urn:example:none" },
    };
    expect(registryWith({ schemas }).getUnresolvedReferences()).toContainEqual({
      uri: "urn:example:none",
      location: "urn:example:c#/$ref",
    });
  });

  test("editing a keyword's definition later changes no validator", () => {
    const [registry, definition] = [registryWith(), { validate: () => true }];
    registry.addKeyword("a", definition);
    const validator = registry.compile({ a: 1 });
    definition.validate = () => false;
    expect(validator.is(1)).toBe(true);
  });
});

describe("strict", () => {
  test("checks a schema that a reference finds under an extension", () => {
    expect(
      refusalOf({ $ref: "#/x-parts/a", "x-parts": { a: { minLenght: 1 } } }, { strict: true }),
    ).toContain("minLength");
  });

  test("checks the subschemas of a file of OpenAPI parts, and not its names", () => {
    const schemas = {
      [A]: { openapi: "3.1.0", components: { schemas: { Pet: { $ref: "b#/Age" } } } },
      [B]: { Age: { type: "integer" } },
    };
    expect(registryWith({ strict: true, schemas }).compile(`${A}#/components/schemas/Pet`).is(1)).toBe(true);
  });

  test("refuses a format on a type that it says nothing about", () => {
    expect(refusalOf({ type: "integer", format: "date-time" }, { strict: true })).toContain("no effect");
  });
});

describe("OpenAPI 3.0", () => {
  test("a schema may refer to a file of parts", () => {
    const schemas = { [A]: { Age: { type: "integer" } } };
    expect(
      registryWith({ defaultDialect: DIALECTS["openapi-3-0"], schemas })
        .compile({ $ref: `${A}#/Age` })
        .is(1),
    ).toBe(true);
  });

  test("a document may refer to a file of parts", () => {
    const schemas = {
      [A]: { openapi: "3.0.3", components: { schemas: { Pet: { $ref: "b#/Age" } } } },
      [B]: { Age: { type: "integer" } },
    };
    expect(registryWith({ schemas }).compile(`${A}#/components/schemas/Pet`).is(1)).toBe(true);
  });
});

describe("output", () => {
  test("the meta-schema of OpenAPI 3.2 has the right locations", () => {
    const { output } = thrownBy(() =>
      registryWith().compile({ $schema: DIALECTS["openapi-3-2"], xml: { name: 1 } }),
    );
    expect(output.errors[0].keywordLocation).toMatch(/\/xml\/properties\/name\/type$/);
    expect(output.errors[0].absoluteKeywordLocation).toMatch(/\/xml\/properties\/name\/type$/);
  });

  test("dependencies does not both pass and fail", () => {
    const { errors } = outputOf({ dependencies: { a: {}, b: ["c"] } }, { a: 1, b: 1 }, "VERBOSE");
    expect(errors.map(({ valid }) => valid)).not.toContain(true);
  });

  test("minContains with no match does not also ask for one item", () => {
    expect(errorsOf({ contains: false, minContains: 2 }, []).join()).not.toContain("at least 1 item");
  });

  test("dependentSchemas: false names the property", () => {
    expect(errorsOf({ dependentSchemas: { old: false } }, { old: 1 })[0][2]).toContain('"old"');
  });

  test("a custom applicator that fails for a reason of its own says so", () => {
    const extend = (registry) =>
      registry.addKeyword("twoOf", {
        subschemas: "value",
        validate: (_, all, { apply }) => all.filter((_, subschema) => apply({ subschema })).length === 2,
      });
    expect(
      errorsOf({ twoOf: [true, true, true, false] }, 1, { extend }).map(([location]) => location),
    ).toContain("/twoOf");
  });

  test("the engine generated says what to do where eval is forbidden", () => {
    const program = `import { createRegistry } from "jsonverdict";
      try { createRegistry({ engine: "generated" }).compile({}); } catch (error) { console.log(error.message); }`;
    expect(printedBy(program, "--disallow-code-generation-from-strings")[0]).toMatch(/engine|interpreter/);
  });
});

describe("more on documents", () => {
  test("a file of OpenAPI 3.1 parts may name one after a keyword", () => {
    const schemas = {
      [A]: { openapi: "3.1.0", components: { schemas: { Pet: { $ref: "b#/title" } } } },
      [B]: { title: { type: "string" } },
    };
    expect(registryWith({ schemas }).compile(`${A}#/components/schemas/Pet`).is("x")).toBe(true);
  });

  test("strict refuses an anchor that two schemas claim", () => {
    expect(refusalOf({ $defs: { x: { $anchor: "a" }, y: { $anchor: "a" } } }, { strict: true })).toContain(
      '"a"',
    );
  });

  test("a module's namespace is not a schema", async () => {
    const namespace = await import("data:text/javascript,export default { type: 'string' }");
    expect(() => registryWith().compile(namespace)).toThrow(/default/);
  });
});

describe("messages", () => {
  test("a misspelt dialect is not blamed on an import that is there", () => {
    expect(refusalOf({ $schema: "https://json-schema.org/draft-2020-12/schema" })).not.toContain(
      "has not been imported",
    );
  });

  test("the choices of a meta-schema are given as alternatives", () => {
    expect(refusalOf({ type: "strng" })).toMatch(
      /#\/type: must be one of .*"string", or must be of type array$/,
    );
  });

  test("an identifier in another draft's spelling is told which keyword to use", () => {
    expect(() => registryWith().registerSchema({ $schema: DIALECTS["draft-04"], $id: A })).toThrow('"id"');
  });
});

describe("what the optimizer and the error engine must not change", () => {
  const replacing = (keyword) => ({
    extend: (registry) => registry.addKeyword(keyword, { validate: () => true }),
  });
  const closed = { properties: { a: {} }, patternProperties: { "^b": {} }, additionalProperties: false };
  const tagged = (value) => ({ properties: { k: { const: value } }, required: ["k"] });

  for (const keyword of ["properties", "patternProperties"]) {
    testVerdicts(
      [
        [
          `additionalProperties spares what a replaced ${keyword} lists`,
          closed,
          [{ a: 1, b: 1 }],
          [{ c: 1 }],
        ],
      ],
      replacing(keyword),
    );
  }

  testVerdicts([
    [
      "anyOf passes before it reaches an endless branch",
      { anyOf: [{ required: ["a"] }, { ...tagged(1), $ref: "#" }, tagged(2)] },
      [{ a: 1, k: 1 }],
      [{}],
    ],
  ]);

  test("a cycle does not repeat an error", () => {
    const { errors } = registryWith().compile({ type: "string", $ref: "#" })(1, "BASIC");
    expect(errors.map(({ keywordLocation }) => keywordLocation)).toEqual(["/type", "/$ref"]);
  });

  test("a cycle under not leaves no annotation among the errors", () => {
    const validator = registryWith().compile({
      $defs: { endless: { not: { $ref: "#/$defs/endless" }, patternProperties: {} } },
      properties: { a: false, b: { $ref: "#/$defs/endless" } },
    });
    for (const format of ["BASIC", "DETAILED"] as const)
      expect(validator({ a: 1, b: {} }, format).errors.map((unit) => unit.keywordLocation)).toEqual([
        "/properties/a",
      ]);
  });

  test("a capped list is the start of the whole one", () => {
    const validator = registryWith().compile({ dependencies: { b: false, a: ["k"] } });
    const [capped, whole] = [1, 9].map(
      (maxErrors) => validator({ a: 1, b: 1 }, { outputFormat: "BASIC", maxErrors }).errors,
    );
    expect([capped, whole.length]).toEqual([whole.slice(0, 1), 2]);
  });

  test("a regex engine whose patterns keep a position is refused", () => {
    expect(refusalOf({ pattern: "a" }, { regex: (source) => new RegExp(source, "gu") })).toContain(
      "g or y flag",
    );
  });
});
