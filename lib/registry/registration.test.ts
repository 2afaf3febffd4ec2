import { describe, expect, test } from "vitest";
import { DIALECTS, printedBy, registryWith, thrownBy } from "../../test-suite/every-way.ts";

const [A, B, C] = ["a", "b", "c"].map((name) => `https://example.com/${name}`);
const accepted = (validator, ...instances) => instances.filter(validator.is);

describe("registerSchema", () => {
  test.each([
    ["the identifier", [{ $id: `${A}#` }], A],
    ["the retrieval URI", [true, A], A],
    ["the retrieval URI before the identifier", [{ $id: B }, A], A],
    ["draft-04's identifier", [{ $schema: DIALECTS["draft-04"], id: A }], A],
    ["the identifier of the dialect that it is given", [{ id: A }, undefined, DIALECTS["draft-04"]], A],
    ["a relative identifier as it is", [{ $id: "shop/item.json" }], "shop/item.json"],
  ])("returns %s", (_, args, uri) => {
    const { registerSchema, hasSchema, getAllRegisteredSchemaUris, compile } = registryWith();
    expect(hasSchema(uri)).toBe(false);
    expect(registerSchema(...args)).toBe(uri);
    expect([hasSchema(uri), getAllRegisteredSchemaUris(), compile(uri).is(1)]).toEqual([true, [uri], true]);
  });

  test.each([
    ["a schema with no URI", [{ type: "null" }], /no "\$id"/],
    ["what is no schema", [[], B], /object or a boolean/],
    ["other content under a taken URI", [{ const: 2 }, A], /already registered.*unregisterSchema/],
    ["other content under a taken identifier", [{ $id: A }], /already registered/],
    ["other content under a meta-schema's URI", [{ $id: DIALECTS["draft-07"] }], /Choose another URI/],
  ])("refuses %s, and changes nothing", (_, args, message) => {
    const registry = registryWith({ schemas: { [A]: { const: 1 } } });
    expect(thrownBy(() => registry.registerSchema(...args))).toMatchObject({
      name: "InvalidSchemaError",
      message: expect.stringMatching(message),
    });
    expect(registry.getAllRegisteredSchemaUris()).toEqual([A]);
    expect(accepted(registry.compile(A), 1, 2)).toEqual([1]);
  });

  test("takes equal content twice, and keeps the validator", () => {
    const registry = registryWith({ schemas: { [A]: { minimum: 1, maximum: 2 } } });
    const validator = registry.compile(A);
    expect(registry.registerSchema({ maximum: 2, minimum: 1 }, A)).toBe(A);
    expect(registry.compile(A)).toBe(validator);
  });

  test("lets $schema outrank the dialect that it is given, and that the registry's", () => {
    const registry = registryWith({ defaultDialect: DIALECTS["draft-07"] });
    registry.registerSchema({ const: 1 }, A, DIALECTS["draft-04"]);
    registry.registerSchema({ $schema: DIALECTS["draft-06"], const: 1 }, B, DIALECTS["draft-04"]);
    expect([A, B].map((uri) => registry.compile(uri).is(2))).toEqual([true, false]);
  });

  test.each([[[A, B]], [[B, A]]])("takes schemas that refer to each other in the order %j", (order) => {
    const schemas = { [A]: { type: "array", items: { $ref: "b" } }, [B]: { maxItems: 1, $ref: "a" } };
    const registry = registryWith();
    for (const uri of order) registry.registerSchema(schemas[uri], uri);
    expect(accepted(registry.compile(A), [[], []], [[[], []]])).toEqual([[[], []]]);
  });

  test("keeps two documents that claim one identifier apart", () => {
    const claiming = (value) => ({ $id: C, $ref: `${C}#/$defs/own`, $defs: { own: { const: value } } });
    const { compile } = registryWith({ schemas: { [A]: claiming(1), [B]: claiming(2) } });
    const validators = [A, B, claiming(3), { anyOf: [{ $ref: A }, { $ref: B }] }].map((schema) =>
      compile(schema),
    );
    expect(validators.map((validator) => accepted(validator, 1, 2, 3))).toEqual([[1], [2], [3], [1, 2]]);
  });
});

describe("unregisterSchema", () => {
  test.each([A, B])("forgets a document by %s, with every URI that it had", (uri) => {
    const registry = registryWith({ schemas: { [A]: { $id: B, $defs: { c: { $id: C } } } } });
    expect([A, B, C].filter(registry.hasSchema)).toEqual([A, B, C]);
    registry.unregisterSchema(uri);
    expect([A, B, C].filter(registry.hasSchema)).toEqual([]);
    expect(registry.getAllRegisteredSchemaUris()).toEqual([]);
  });

  test.each([A, DIALECTS["draft-07"]])("leaves %s as it was", (uri) => {
    const registry = registryWith();
    registry.unregisterSchema(uri);
    expect(registry.hasSchema(uri)).toBe(uri !== A);
  });
});

describe("a validator for a URI", () => {
  const schemas = { [A]: { $ref: "b" }, [B]: { format: "email", short: true } };

  test("is reused", async () => {
    const registry = registryWith({ schemas });
    expect(await registry.validate(new URL(A))).toBe(registry.compile(A));
  });

  test.each([
    [
      "a schema that it refers to is replaced",
      (registry) => {
        registry.unregisterSchema(B);
        registry.registerSchema(false, B);
      },
    ],
    ["an option changes", (registry) => registry.setShouldValidateFormat(true)],
    ["a keyword is added", (registry) => registry.addKeyword("short", { validate: () => false })],
    ["a format is replaced", (registry) => registry.addFormat("email", /^$/), "a@example.com"],
  ])("is compiled anew after %s, and the old one stays as it was", (_, change, email) => {
    const registry = registryWith({ schemas, assertFormats: email !== undefined });
    const before = registry.compile(A);
    change(registry);
    expect([before, registry.compile(A)].map(({ is }) => is(email ?? "x"))).toEqual([true, false]);
  });

  test("is gone once a schema that it needs is, and back when that is", () => {
    const registry = registryWith({ schemas });
    registry.compile(A);
    registry.unregisterSchema(B);
    expect(() => registry.compile(A)).toThrow(B);
    registry.registerSchema(true, B);
    expect(registry.compile(A).is(1)).toBe(true);
  });
});

describe("a schema passed by value", () => {
  test("can be referred back to, and is not registered", () => {
    const registry = registryWith({ schemas: { [B]: { items: { $ref: "a" } } } });
    expect(accepted(registry.compile({ $id: A, type: "array", $ref: "b" }), [[]], [1])).toEqual([[[]]]);
    expect(registry.hasSchema(A)).toBe(false);
    expect(() => registry.compile(B)).toThrow(A);
  });

  test("is read again each time", () => {
    const { compile } = registryWith();
    const schema = { $id: A, const: 1 };
    expect([compile(schema).is(1), compile(Object.assign(schema, { const: 2 })).is(1)]).toEqual([
      true,
      false,
    ]);
  });

  test("keeps nothing alive", () => {
    const program = `
      import { validate } from "jsonverdict";
      async function use() {
        const schema = { $id: "${A}", default: {} };
        const validator = await validate(schema);
        const copy = validator(1, "BASIC").annotations[0].annotation;
        return [schema, validator, copy].map((held) => new WeakRef(held));
      }
      const references = await use();
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(references.filter((reference) => reference.deref()).length);`;
    expect(printedBy(program, "--expose-gc")).toEqual(["0"]);
  });
});

describe("validate", () => {
  const { validate } = registryWith({
    schemas: { [A]: { type: "null", $defs: { one: { $anchor: "one", const: 1 } } } },
  });

  test("tells its forms apart by the count of arguments", async () => {
    expect(await validate(A)).toBeTypeOf("function");
    expect(await validate(A, undefined)).toStrictEqual({ valid: false });
    expect(await validate(A, null)).toStrictEqual({ valid: true });
  });

  test.each(["BASIC", { outputFormat: "BASIC" }])("takes %j for the format", async (format) => {
    expect((await validate(A, 1, format)).errors).toMatchObject([{ keywordLocation: "/type" }]);
  });

  test.each(["#/$defs/one", "#one"])("starts at the fragment %s", async (fragment) => {
    expect((await validate(A + fragment, 2, "BASIC")).errors).toMatchObject([
      { keywordLocation: "/const", absoluteKeywordLocation: `${A}#/$defs/one/const` },
    ]);
  });

  test("rejects rather than throws", async () => {
    await expect(validate({ type: 1 })).rejects.toMatchObject({ name: "InvalidSchemaError" });
    await expect(validate(B, 1)).rejects.toMatchObject({ name: "RetrievalError", uri: B });
  });
});

test("getUnresolvedReferences lists what leads nowhere, used or not, until it is registered", () => {
  const $defs = {
    a: { $ref: "b#/not" },
    b: { $ref: "#/nothing" },
    c: { $ref: "#" },
    d: { const: { $ref: "data" } },
  };
  const registry = registryWith({ schemas: { [A]: { $defs }, "urn:example:d": { $schema: C } } });
  const dangling = { uri: `${A}#/nothing`, location: `${A}#/$defs/b/$ref` };
  expect(new Set(registry.getUnresolvedReferences())).toEqual(
    new Set([
      { uri: `${B}#/not`, location: `${A}#/$defs/a/$ref` },
      dangling,
      { uri: C, location: "urn:example:d#/$schema" },
    ]),
  );
  registry.registerSchema({ not: true }, B);
  registry.registerSchema({}, C);
  expect(registry.getUnresolvedReferences()).toEqual([dangling]);
});
