import { createRegistry } from "jsonverdict";
import { toModule } from "jsonverdict/standalone";
import { transform } from "jsonverdict/transform";
import { describe, expect, test } from "vitest";
import { dialects, errorsOf, expectVerdicts, testVerdicts } from "../../test-suite/every-way.ts";

const request = { direction: "request" };
const id = { type: "integer", readOnly: true };
const user = {
  properties: { id, password: { writeOnly: true }, name: { readOnly: false } },
  required: ["id", "password", "name"],
};
const [sent, received, whole] = [
  { password: "", name: "" },
  { id: 1, name: "" },
  { id: 1, password: "", name: "" },
];

describe.each([...dialects("openapi-3-0", "openapi-3-0"), ...dialects("draft-07")])(
  "in %s",
  (_, defaultDialect) => {
    testVerdicts(
      [
        ["a request has no readOnly property", user, [sent], [received, whole, { name: "" }], request],
        ["a response has no writeOnly property", user, [received], [sent, whole], { direction: "response" }],
        ["with no direction both are annotations", user, [whole], [sent, received]],
      ],
      { defaultDialect },
    );
  },
);

describe.each(dialects("draft-04", "draft-06"))("%s", (_, defaultDialect) => {
  testVerdicts([["has no readOnly", user, [whole], [sent], { ...request, defaultDialect }]]);
});

const $defs = { id, declares: { properties: { id } }, demands: { required: ["id", "name"] } };
const to = (name) => ({ $ref: `#/$defs/${name}` });
const named = { name: "" };

describe("in a request", () => {
  testVerdicts(
    Object.entries({
      "readOnly counts through $ref and allOf": {
        ...$defs.demands,
        properties: { id: { allOf: [to("id")] } },
      },
      "a base may declare what its heir requires": { ...to("declares"), ...$defs.demands },
      "an heir may declare what its base requires": { ...to("demands"), ...$defs.declares },
      "so may a sibling": { allOf: [to("demands"), to("declares")] },
      "a branch does not require it": { ...$defs.declares, oneOf: [to("demands"), { type: "null" }] },
      "nor does a consequence": { ...$defs.declares, if: true, then: to("demands") },
      "nor a dependency": { ...$defs.declares, required: ["name"], dependentRequired: { name: ["id"] } },
      "a pattern may declare it": { patternProperties: { "^i": id }, ...$defs.demands },
      "not still asks whether it is there": {
        ...$defs.declares,
        required: ["name"],
        not: { required: ["id"] },
      },
      "and so does if": { ...$defs.declares, required: ["name"], if: { required: ["id"] }, then: false },
    }).map(([behaviour, schema]) => [behaviour, { ...schema, $defs }, [named], [{}, { ...named, id: 1 }]]),
    request,
  );

  test("a schema still requires the property of the objects that do not withhold it", () => {
    const schema = { $defs, prefixItems: [{ allOf: [to("demands"), to("declares")] }, to("demands")] };
    expectVerdicts(schema, [[named, { ...named, id: 1 }]], [[named, named]], request);
  });

  test("recursion works", () => {
    const schema = {
      properties: { id, child: { $ref: "#" } },
      required: ["id"],
      anyOf: [true, { $ref: "#" }],
    };
    expectVerdicts(schema, [{ child: {} }], [{ child: { id: 1 } }], request);
  });

  test("a serialized validator holds the documents that say what is withheld", () => {
    const { compile, registerSchema, restoreValidator } = createRegistry(request);
    const text = compile({ properties: { id: { $ref: registerSchema(id, "urn:example:id") } } }).serialize();
    expect(restoreValidator(text).is({ id: 1 })).toBe(false);
  });

  test("the error names the property", () => {
    expect(errorsOf(user, whole, request)).toEqual([
      ["/properties/id", "/id", 'the property "id" is not allowed'],
    ]);
  });

  test("its default is not filled in", () => {
    const validator = createRegistry(request).compile({ properties: { id: { ...id, default: 1 } } });
    expect(transform(validator, {}, { defaults: true })).toEqual({});
  });
});

test("a serialized validator and a standalone module keep direction, lenient and assertContent", async () => {
  const validator = createRegistry({
    ...request,
    lenient: true,
    assertFormats: true,
    assertContent: false,
  }).compile({
    $schema: "http://json-schema.org/draft-07/schema#",
    properties: { id, data: { type: "string", nullable: true, contentEncoding: "base64" } },
    required: ["id"],
  });
  const restored = createRegistry({ direction: "response", assertContent: true }).restoreValidator(
    validator.serialize(),
  );
  const module = await import(`data:text/javascript,${encodeURIComponent(toModule(validator))}`);
  for (const { is } of [restored, module])
    expect([{ data: null }, { data: "%" }, { id: 1 }].map(is)).toEqual([true, true, false]);
});
