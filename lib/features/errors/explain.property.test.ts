import fc from "fast-check";
import { InvalidSchemaError } from "jsonverdict";
import { explain, explainOutput } from "jsonverdict/errors";
import { expect, test } from "vitest";
import {
  anySchema,
  instances,
  javaScriptValues,
  possiblyEndlessSchema,
  runs,
  schemaAndInstances,
} from "../../../test-suite/arbitraries.ts";
import { expectSound, validatorOf } from "./fixtures/explained.ts";

const compiled = (schema) => validatorOf(schema, { validateSchemas: false });

test("explain is empty exactly for valid instances, and each location exists", () => {
  const property = fc.property(schemaAndInstances, ([schema, values]) => {
    const validator = compiled(schema);
    for (const value of values) {
      const problems = explain(validator, value);
      expect(problems.length === 0).toBe(validator.is(value));
      expectSound(problems, value);
    }
  });
  fc.assert(property, runs(500));
});

test("a low maxErrors gives the start of the same list", () => {
  const heads = (problems) =>
    problems.slice(0, 1).map(({ instanceLocation, message }) => [instanceLocation, message]);
  const property = fc.property(schemaAndInstances, ([schema, values]) => {
    const validator = compiled(schema);
    for (const value of values)
      expect(heads(explain(validator, value, { maxErrors: 1 }))).toEqual(heads(explain(validator, value)));
  });
  fc.assert(property, runs(100));
});

test("our own output, in any format, is explained as the instance is", () => {
  const property = fc.property(
    schemaAndInstances,
    fc.constantFrom("BASIC", "DETAILED", "VERBOSE"),
    ([schema, values], format) => {
      const validator = compiled(schema);
      for (const value of values)
        expect(explainOutput(validator(value, format), validator, value)).toEqual(explain(validator, value));
    },
  );
  fc.assert(property, runs(300));
});

test("any JavaScript value is explained", () => {
  const property = fc.property(anySchema, fc.array(javaScriptValues), (schema, values) => {
    const validator = compiled(schema);
    for (const value of values) expect(explain(validator, value).length === 0).toBe(validator.is(value));
  });
  fc.assert(property, runs(200));
});

test("an endless cycle that the verdict does not enter does not stop the explanation", () => {
  const property = fc.property(possiblyEndlessSchema, instances, (schema, value) => {
    const validator = compiled(schema);
    let isValid;
    try {
      isValid = validator.is(value);
    } catch {
      expect(() => explain(validator, value)).toThrow(InvalidSchemaError);
      return;
    }
    expect(explain(validator, value).length === 0).toBe(isValid);
  });
  fc.assert(property, runs(300));
});
