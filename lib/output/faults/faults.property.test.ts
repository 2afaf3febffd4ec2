import fc from "fast-check";
import { createRegistry, InvalidSchemaError } from "jsonverdict";
import { expect, test } from "vitest";
import {
  anySchema,
  instances,
  javaScriptValues,
  possiblyEndlessSchema,
  runs,
} from "../../../test-suite/arbitraries.ts";
import { ENGINES } from "../../../test-suite/official.ts";
import { workingsOf } from "../../registry/validator.ts";
import { basic } from "../basic.ts";
import { issuesOf } from "../issues.ts";
import { report } from "../reporter/reporter.ts";

const samples = fc.array(fc.oneof(instances, javaScriptValues), { minLength: 1, maxLength: 20, size: "max" });
const limitsOf = (maxErrors) => ({ maxErrors, outputUnits: Infinity });

const NEEDS_THE_TREE = /\/(?:anyOf|oneOf|dependentRequired|unevaluated)/;

function reported(validator, value, limits) {
  const { engine } = workingsOf(validator);
  const { root, isTruncated } = report(engine, value, "errors", limits);
  return {
    output: { ...basic(root), ...(isTruncated && { truncated: true }) },
    issues: issuesOf(root, engine.planner),
  };
}

// With "interpreter" routines run as closures, and with "generated" as code.
test.each(ENGINES)("with the engine %s, routines find the reporter's errors and no others", (engine) => {
  const registry = createRegistry({ engine });
  const seen = new Set();
  fc.assert(
    fc.property(anySchema, samples, fc.constantFrom(1, 2, 1000), (schema, values, maxErrors) => {
      const validator = registry.compile(schema);
      const { finder } = workingsOf(validator);
      const limits = limitsOf(maxErrors);
      for (const value of values) {
        const found = { output: finder.basic(value, limits), issues: finder.issues(value, limits) };
        const expected = validator.is(value) ? {} : reported(validator, value, limits);
        // The issues of these keywords are left to the reporter.
        const isLeft = ({ keywordLocation }) => NEEDS_THE_TREE.test(keywordLocation);
        if (!found.issues && finder.basic(value, limitsOf(maxErrors + 1))?.errors.some(isLeft))
          delete expected.issues;
        expect(found).toEqual(expected);
        seen.add(found.output?.truncated ? "truncated" : !!found.output);
      }
    }),
    runs(1500),
  );
  expect(seen).toEqual(new Set([false, true, "truncated"]));
});

test.each(ENGINES)("with the engine %s, an endless cycle changes nothing in that", (engine) => {
  const registry = createRegistry({ engine });
  function fails(validator, value) {
    try {
      return !validator.is(value);
    } catch (error) {
      if (error instanceof InvalidSchemaError) return false;
      throw error;
    }
  }
  fc.assert(
    fc.property(possiblyEndlessSchema, samples, (schema, values) => {
      const validator = registry.compile(schema);
      for (const value of values.filter((each) => fails(validator, each))) {
        const found = {
          output: validator(value, "BASIC"),
          issues: validator["~standard"].validate(value).issues,
        };
        expect(found).toEqual(reported(validator, value, limitsOf(1000)));
      }
    }),
    runs(500),
  );
});
