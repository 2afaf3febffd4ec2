import { BASIC, createRegistry, restoreValidator } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { de } from "jsonverdict/errors/de";
import { toTypes } from "jsonverdict/standalone";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";

const OPENAPI_3_0 = "https://spec.openapis.org/oas/3.0/dialect";
const pet = { $ref: "#/definitions/Pet" };
const definitions = {
  Pet: { type: "object", required: ["name"], properties: { name: { type: "string" } } },
  Id: { type: "integer", readOnly: true },
};

const compile = (member, options, more) =>
  createRegistry({ defaultDialect: OPENAPI_3_0, ...options }).compile({
    properties: { member },
    definitions,
    ...more,
  });

describe.each([
  ["anyOf", { anyOf: [pet] }, { name: "Rex" }],
  ["oneOf", { oneOf: [pet, { type: "string" }], discriminator: { propertyName: "name" } }, "Rex"],
  ["allOf and type", { type: "object", allOf: [pet] }, { name: "Rex" }],
  ["$ref", pet, { name: "Rex" }],
  ["enum", { type: "string", enum: ["a"] }, "a"],
  ["not", { not: { enum: [null, 1] }, anyOf: [{ type: "integer" }] }, 2],
])("nullable beside %s", (_, schema, good) => {
  const member = { ...schema, nullable: true };

  test.each(["interpreter", "generated"])("admits null and nothing else new, in the %s engine", (engine) => {
    const validator = compile(member, { looseNullable: true, engine });
    const instances = [null, good, 1].map((value) => ({ member: value }));
    for (const each of [validator, restoreValidator(validator.serialize())]) {
      expect(instances.map(each.is)).toEqual([true, true, false]);
      expect(instances.map((instance) => each(instance, BASIC).valid)).toEqual([true, true, false]);
    }
    expect(
      compile({ ...member, nullable: false }, { looseNullable: true, engine }).is({ member: null }),
    ).toBe(false);
  });

  test("is null in the types", () => {
    expect(toTypes(compile(member, { looseNullable: true }))).toMatch(/member\?: .*\bnull\b/);
    expect(toTypes(compile(member))).not.toMatch(/member\?: .*\bnull\b/);
  });

  test("without the option, the message says why null is refused, and says so of no other value", () => {
    const validator = compile(member);
    for (let round = 0; round < 6; round++) {
      expect(explain(validator, { member: 1 })[0].message).not.toContain("nullable");
      expect(explain(validator, { member: null })[0].message).toMatch(/"nullable": true.*looseNullable/);
    }
    expect(explain(validator, { member: null }, { language: de })[0].message).toContain(
      "Die Option looseNullable",
    );
  });
});

test("the message is not given where nullable has done its part", () => {
  const validator = compile({ allOf: [{ type: "string", nullable: true }, { type: "string" }] });
  expect(explain(validator, { member: null })[0].message).not.toContain("nullable");
});

test("errors keep their locations and their words", () => {
  const validator = compile({ allOf: [pet], nullable: true }, { looseNullable: true });
  expect(explain(validator, { member: { name: 1 } })).toMatchObject([
    { instanceLocation: "/member/name", keyword: "type" },
  ]);
  expect(validator({ member: {} }, BASIC).errors.map(({ keywordLocation }) => keywordLocation)).toContain(
    "/properties/member/allOf/0/$ref/required",
  );
});

test("it works in any dialect, where strict then takes it", () => {
  const registry = createRegistry({ looseNullable: true, strict: true });
  const validator = registry.compile({ $ref: "#/$defs/a", nullable: true, $defs: { a: { const: 1 } } });
  expect([null, 1, 2].map(validator.is)).toEqual([true, true, false]);
  expect(
    compile({ ...pet, nullable: true }, { looseNullable: true, strict: true }).is({ member: null }),
  ).toBe(true);
});

test("direction and the transform see through it", () => {
  const id = { allOf: [{ $ref: "#/definitions/Id" }], nullable: true };
  const request = compile(id, { looseNullable: true, direction: "request" }, { required: ["member"] });
  expect([{}, { member: 1 }, { member: null }].map(request.is)).toEqual([true, false, false]);
  const validator = compile(id, { looseNullable: true });
  expect(
    [{ member: "1" }, { member: null }].map((each) => transform(validator, each, { coerce: true })),
  ).toEqual([{ member: 1 }, { member: null }]);
});
