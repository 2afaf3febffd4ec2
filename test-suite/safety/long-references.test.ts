import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { capped } from "./fixtures/capped.ts";
import { ENGINES, FORMATS, outcomesOf } from "./fixtures/outcomes.js";
import { chain, definition, SHORT_OUTPUT } from "./fixtures/shapes.ts";

const links = Object.entries({
  $ref: (next) => next,
  "$ref beside a bound": (next, index) => ({ ...next, maximum: index + 1 }),
  allOf: (next) => ({ allOf: [next] }),
  anyOf: (next) => ({ anyOf: [next, { type: "null" }] }),
  oneOf: (next) => ({ oneOf: [next, { type: "null" }] }),
  not: (next) => ({ not: { not: next } }),
  if: (next) => ({ if: next, else: false }),
  unevaluatedProperties: (next) => ({ ...next, unevaluatedProperties: false }),
});

describe.each(links)("definitions linked by %s", (_, link) => {
  const judge = (length, last, instances) =>
    capped("outcomes", { schema: chain(length, link, last), instances, options: SHORT_OUTPUT });

  test("give the verdict in a chain of 200", async () => {
    expect(await judge(200, { type: "integer" }, [0, {}])).toEqual([true, false]);
  });

  test("give the verdict or name the limit in a chain of 3,000", async () => {
    const [valid, invalid] = await judge(3000, { type: "integer" }, [0, {}]);
    for (const outcome of [valid].flat()) expect(outcome).toBeOneOf([true, "limits.depth"]);
    for (const outcome of [invalid].flat()) expect(outcome).toBeOneOf([false, "limits.depth"]);
  });

  test.each([1, 2, 200])("are an invalid schema in a cycle of %i", async (length) => {
    expect(await judge(length, definition(0), [0, {}])).toEqual(["InvalidSchemaError", "InvalidSchemaError"]);
  });

  test("are refused in a cycle of 3,000", async () => {
    for (const outcome of (await judge(3000, definition(0), [0])).flat())
      expect(outcome).toBeOneOf(["InvalidSchemaError", "limits.depth"]);
  });
});

describe("a cycle that consumes no input", () => {
  test.each([
    { $ref: "#" },
    { $schema: "http://json-schema.org/draft-04/schema#", $ref: "#" },
    { $schema: "https://json-schema.org/draft/2019-09/schema", $recursiveAnchor: true, $recursiveRef: "#" },
    { $dynamicAnchor: "self", $dynamicRef: "#self" },
    { dependentSchemas: { a: { $ref: "#" } } },
    { $ref: "#", unevaluatedProperties: { type: "integer" } },
  ])("is an invalid schema in %j", (schema) => {
    expect(outcomesOf({ schema, instances: [{ a: 0 }] })).toEqual(["InvalidSchemaError"]);
  });

  test("is an invalid schema across documents", () => {
    const registered = [
      { $id: "urn:example:a", $ref: "urn:example:b" },
      { $id: "urn:example:b", $ref: "urn:example:a" },
    ];
    expect(outcomesOf({ schema: "urn:example:a", registered, instances: [NaN] })).toEqual([
      "InvalidSchemaError",
    ]);
  });

  const schema = {
    type: "object",
    properties: { a: definition(0) },
    $defs: { k0: definition(1), k1: definition(0) },
  };

  test("does no harm to instances that stay out of it", () => {
    expect(outcomesOf({ schema, instances: [{}, { a: 0 }, 0] })).toEqual([true, "InvalidSchemaError", false]);
  });

  test.each(ENGINES)("is named by the %s engine", (engine) => {
    const validator = createRegistry({ engine }).compile(schema);
    for (const format of FORMATS)
      expect(() => validator({ a: 0 }, format)).toThrow(
        /cycle.*\$defs\/k0.*\$defs\/k1|cycle.*\$defs\/k1.*\$defs\/k0/,
      );
  });

  test("does not compile under strict", () => {
    expect(() => createRegistry({ strict: true }).compile(schema)).toThrow(/cycle/);
  });
});
