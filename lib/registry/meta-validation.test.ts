import { InvalidSchemaError } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { DIALECTS, dialects, refusalOf, registryWith, thrownBy } from "../../test-suite/every-way.ts";

const A = "urn:example:a";

describe.each(dialects())("the message says where a schema is wrong in %s", (_, defaultDialect) => {
  test.each([
    [{ minLength: -1 }, "/minLength: must be at least 0"],
    [{ title: 5 }, "/title: must be of type string, not number"],
    [
      { properties: { "a b": { required: true } } },
      "/properties/a%20b/required: must be of type array, not boolean",
    ],
    [{ items: { maximum: "9" } }, "/items/maximum: must be of type number, not string"],
    [{ definitions: { unused: { type: "text" } } }, "/definitions/unused/type: must be one of "],
  ])("%j", (schema, fault) => {
    expect(refusalOf(A, { defaultDialect, schemas: { [A]: schema } })).toContain(`${A}#${fault}`);
  });
});

test("a fault that several vocabularies find is told once", () => {
  expect(refusalOf({ $id: A, not: 1 })).toBe(
    `InvalidSchemaError: Invalid schema at ${A}#/not: must be of type object or boolean, not number`,
  );
});

test("the message lists ten faults and counts the rest", () => {
  const lines = refusalOf({ allOf: Array.from({ length: 13 }, () => ({ title: 1 })) }).split("\n");
  expect([lines.length, lines.at(-1).trim()]).toEqual([12, "and 3 more"]);
});

test("the output is in the format that is asked for, and the message is the same in all", () => {
  const [flag, basic] = ["FLAG", undefined].map((metaSchemaOutputFormat) =>
    thrownBy(() => registryWith({ metaSchemaOutputFormat }).compile({ title: 1 })),
  );
  expect(flag).toBeInstanceOf(InvalidSchemaError);
  expect(flag.output).toStrictEqual({ valid: false });
  expect(basic.output.errors).toMatchObject([
    {
      instanceLocation: "/title",
      absoluteKeywordLocation: "https://json-schema.org/draft/2020-12/meta/meta-data#/properties/title/type",
    },
  ]);
  expect(flag.message).toBe(basic.message);
});

test("an embedded resource is judged by its own meta-schema", () => {
  const inner = { $schema: DIALECTS["draft-04"], id: A, exclusiveMinimum: 1, minimum: 1 };
  expect(refusalOf({ $defs: { inner } })).toContain(`${A}#/exclusiveMinimum: must be of type boolean`);
});

test("a broken document stops only the schemas that reach it, every time", () => {
  const { compile } = registryWith({
    schemas: { [A]: { title: 1, $defs: { fine: true } }, "urn:example:b": true },
  });
  expect(compile("urn:example:b").is(1)).toBe(true);
  expect(() => compile({ $ref: `${A}#/$defs/fine` })).toThrow(`${A}#/title`);
  expect(() => compile(A)).toThrow(`${A}#/title`);
});

test("validateSchemas turns the check off, and on again", () => {
  const registry = registryWith({ validateSchemas: false, schemas: { [A]: { title: 1 } } });
  expect(registry.compile(A).is(1)).toBe(true);
  registry.setShouldValidateSchema(true);
  expect(() => registry.compile(A)).toThrow(InvalidSchemaError);
});

test("assertFormats does not reach the meta-schema", () => {
  const schema = { $ref: "#/$defs/a b", $defs: { "a b": { pattern: "\\_" } } };
  expect(registryWith({ assertFormats: true }).compile(schema).is("_")).toBe(true);
});
