import { registerSchema, validate } from "@hyperjump/json-schema/draft-2020-12";
import { explain, explainOutput, formatProblems } from "jsonverdict/errors";
import { describe, expect, test } from "vitest";
import cases from "../../../../test-suite/cases/messages.json" with { type: "json" };
import { validatorOf } from "../fixtures/explained.ts";

const rewritten = (output, rewrite) => JSON.parse(JSON.stringify(output, rewrite));
const withHash = (pointer) => `#${encodeURI(pointer)}`;

const SPELLINGS = {
  "as the specification has it": (_, value) => value,
  "without absoluteKeywordLocation": (key, value) => (key === "absoluteKeywordLocation" ? undefined : value),
  "without keywordLocation": (key, value) => (key === "keywordLocation" ? undefined : value),
  "with a leading #": (key, value) =>
    key === "keywordLocation" || key === "instanceLocation"
      ? withHash(value)
      : key === "absoluteKeywordLocation"
        ? undefined
        : value,
};

const failing = (...units) => ({
  valid: false,
  errors: units.map(([keywordLocation, instanceLocation, error]) => ({
    keywordLocation,
    instanceLocation,
    error,
  })),
});

const textOf = (output, schema, instance, options?) =>
  formatProblems(explainOutput(output, validatorOf(schema, { assertFormats: false }), instance, options));

describe.each(["BASIC", "DETAILED", "VERBOSE"])("%s", (format) => {
  test.each(Object.keys(SPELLINGS))("%s gives what explain does", (spelling) => {
    for (const { schema, data } of cases) {
      const validator = validatorOf(schema);
      const output = rewritten(validator(data, format), SPELLINGS[spelling]);
      expect(explainOutput(output, validator, data)).toEqual(explain(validator, data));
    }
  });

  test.each(Object.keys(SPELLINGS))("%s is believed about a format that ours does not assert", (spelling) => {
    const $defs = { day: { type: "string", format: "date" } };
    const schema = { properties: { "é/": { anyOf: [{ $ref: "#/$defs/day" }, { type: "null" }] } }, $defs };
    const instance = { "é/": "soon" };
    const output = rewritten(validatorOf(schema)(instance, format), SPELLINGS[spelling]);
    expect(textOf(output, schema, instance)).toBe('/é~1: Expected a valid date, but found "soon".');
  });
});

test.each(["BASIC", "DETAILED"])("Hyperjump's %s output gives what explain does", async (format) => {
  for (const [index, { schema, data }] of cases.entries()) {
    const uri = `https://example.com/${format}/${index}`;
    registerSchema(schema, uri);
    const validator = validatorOf(schema);
    expect(explainOutput(await validate(uri, data, format), validator, data)).toEqual(
      explain(validator, data),
    );
  }
});

describe("the output decides what is wrong", () => {
  const schema = {
    properties: { a: { type: "null" }, b: { type: "null" } },
    additionalProperties: false,
    "x-odd": true,
  };
  const instance = { a: true, b: true, c: 1 };
  const [a, b, c] = formatProblems(explain(validatorOf(schema), instance)).split("\n");

  test.each([
    ["valid output", { valid: true }, ""],
    ["only the first error", failing(["", ""], ["/properties", ""], ["/properties/b/type", "/b"]), b],
    [
      "a stray property at its object",
      failing(["/properties/a/type", "/a"], ["/additionalProperties", ""]),
      `${a}\n${c}`,
    ],
    ["no units", { valid: false }, `${a}\n${b}\n${c}`],
    [
      "a keyword that only the other validator knows",
      failing(["/x-odd", "", "must be odd"]),
      "(root): must be odd",
    ],
  ])("%s", (_, output, text) => expect(textOf(output, schema, instance)).toBe(text));

  test("a location that our schema or the instance lacks is reported at the nearest that exists", () => {
    expect(textOf(failing(["/other/rule", "/a/b", "is wrong"]), {}, { a: 1 })).toBe("/a: is wrong");
  });

  test("the other validator's words stay out with the values", () => {
    expect(textOf(failing(["/x-odd", "", "2 is even"]), schema, 2, { includeValues: false })).toBe(
      '(root): Does not satisfy "x-odd".',
    );
  });

  test("output that says no more than invalid is never explained as valid", () => {
    expect(textOf({ valid: false }, {}, 1)).toBe("(root): Does not match the schema.");
  });

  test("a property that is reported as unevaluated is explained by the branch that declares it", () => {
    const optional = { anyOf: [true, { properties: { a: { type: "null" } } }], unevaluatedProperties: false };
    expect(textOf(failing(["/unevaluatedProperties", "/a"]), optional, { a: true })).toBe(a);
  });

  test("anything but output is refused", () => expect(() => textOf([], {}, 1)).toThrow(TypeError));
});

test("a misspelled name is reported although the output has only what follows from it", () => {
  const then = { properties: { parts: { type: "null" } } };
  const validator = validatorOf({ required: ["id"], if: { properties: { kind: { const: "leaf" } } }, then });
  const instance = { knid: "group", parts: [] };
  const problems = explainOutput(validator(instance, "BASIC"), validator, instance);
  expect(problems.map(({ params }) => params.property)).toEqual(["id", "knid"]);
});
