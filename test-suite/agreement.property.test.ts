// VERBOSE follows the schema as written, keyword by keyword, so it is the reference for the optimised engines.

import fc from "fast-check";
import { createRegistry, InvalidSchemaError } from "jsonverdict";
import { expect, test } from "vitest";
import { anySchema, instances, javaScriptValues, possiblyEndlessSchema, runs } from "./arbitraries.ts";
import { ENGINES, OUTPUT_FORMATS } from "./official.ts";

const registries = ENGINES.map((engine) => createRegistry({ engine }));

function outcome(validate) {
  try {
    return validate();
  } catch (error) {
    if (error instanceof InvalidSchemaError) return "endless";
    throw error;
  }
}

/** Checks that all ways of asking agree, and gives the outcomes that they agreed on. */
function agreedOutcomes(schemas, values, count) {
  const seen = new Set();
  fc.assert(
    fc.property(
      schemas,
      fc.array(values, { minLength: 1, maxLength: 30, size: "max" }),
      (schema, samples) => {
        const validators = registries.map((registry) => registry.compile(schema));
        for (const sample of samples) {
          const outcomes = validators.flatMap((validator) => [
            outcome(() => validator.is(sample)),
            ...OUTPUT_FORMATS.map((format) => outcome(() => validator(sample, format).valid)),
          ]);
          if (new Set(outcomes).size > 1) throw new Error(`They disagree: ${outcomes.join(" ")}`);
          if (outcomes[0] === false && validators[0](sample, "BASIC").errors.length === 0)
            throw new Error("No error is given.");
          seen.add(outcomes[0]);
        }
      },
    ),
    runs(count),
  );
  return seen;
}

test("both engines and all output formats agree on JSON", () => {
  expect(agreedOutcomes(anySchema, instances, 1000)).toEqual(new Set([true, false]));
});

test("they agree on any JavaScript value", () => {
  expect(agreedOutcomes(anySchema, javaScriptValues, 1000)).toEqual(new Set([true, false]));
});

test("they agree on which instances enter an endless cycle", () => {
  expect(agreedOutcomes(possiblyEndlessSchema, instances, 500)).toEqual(new Set([true, false, "endless"]));
});

test("BASIC, which the error engine gives, lists the errors that DETAILED nests, and cuts them off at the same place", () => {
  const ownErrors = ({ errors = [], ...unit }) => [
    ...(unit.error ? [unit] : []),
    ...errors.flatMap(ownErrors),
  ];
  const samples = fc.array(fc.oneof(instances, javaScriptValues), {
    minLength: 1,
    maxLength: 20,
    size: "max",
  });
  fc.assert(
    fc.property(
      fc.oneof(anySchema, possiblyEndlessSchema),
      samples,
      fc.constantFrom(1, 2, 1000),
      (schema, values, maxErrors) => {
        for (const validator of registries.map((registry) => registry.compile(schema))) {
          for (const value of values.filter((each) => outcome(() => validator.is(each)) === false)) {
            const [basic, detailed] = ["BASIC", "DETAILED"].map((outputFormat) =>
              validator(value, { outputFormat, maxErrors }),
            );
            expect([basic.errors, basic.truncated]).toEqual([ownErrors(detailed), detailed.truncated]);
          }
        }
      },
    ),
    runs(1500),
  );
});

test("with little room for results, BASIC has only true errors, and says if any is missing", () => {
  const samples = fc.array(instances, { minLength: 10, maxLength: 10 });
  fc.assert(
    fc.property(anySchema, samples, fc.integer({ min: 1, max: 12 }), (schema, values, outputUnits) => {
      const roomy = registries[0].compile(schema);
      for (const engine of ENGINES) {
        const validator = createRegistry({ engine, limits: { outputUnits } }).compile(schema);
        for (const value of values.filter((each) => !roomy.is(each))) {
          const [{ valid, errors, truncated }, all] = [
            validator(value, "BASIC"),
            roomy(value, "BASIC").errors,
          ];
          expect(valid).toBe(false);
          if (truncated) expect(all).toEqual(expect.arrayContaining(errors));
          else expect(errors).toEqual(all);
        }
      }
    }),
    runs(700),
  );
});
