import { createRegistry } from "jsonverdict";
import { compare } from "jsonverdict/compare";
import { sample } from "jsonverdict/sample";
import { expect, test } from "vitest";
import { ALL_DRAFTS, groupsOf, IMPOSSIBLE_TEST, registryFor, score } from "../../../test-suite/official.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";

/** The schema of just one value. It has no `const` for an array or an object, which the solver would only have to test. */
function spelledOut(value) {
  if (typeof value !== "object" || value === null) return { const: value };
  const { length } = Object.keys(value);
  if (Array.isArray(value))
    return {
      type: "array",
      ...(length > 0 && { prefixItems: value.map(spelledOut) }),
      minItems: length,
      items: false,
    };
  const properties = Object.fromEntries(
    Object.entries(value).map(([name, member]) => [name, spelledOut(member)]),
  );
  return { type: "object", properties, required: Object.keys(value), additionalProperties: false };
}

withOutsideSet("json-schema-test-suite", "the solver and the official suite", (suite) => {
  const plain = createRegistry();

  test.each(ALL_DRAFTS)("%s: each value is within its schema exactly if it is valid", async (draft) => {
    const judge = ({ schema }, registry) => {
      const validator = registry.compile(schema);
      return (value) =>
        [{ const: value }, spelledOut(value)].map((single) => {
          const { verdict, undecided } = compare(plain.compile(single), validator);
          if (verdict === "unknown") throw new Error(undecided[0].reason);
          return verdict === "compatible";
        });
    };
    for (const section of ["required", "optional", "format"]) {
      const { total, failures } = await score(suite, draft, section, judge);
      expect(total).toBeGreaterThan(0);
      expect(failures.filter((failure) => failure !== IMPOSSIBLE_TEST)).toEqual([]);
    }
  });

  test.each(ALL_DRAFTS)(
    "%s: each schema with a valid value has a sample, and each with an invalid one a break",
    (draft) => {
      const registry = registryFor(suite, draft);
      const missed = groupsOf(suite, draft, "required").filter(({ schema, tests }) => {
        const validator = registry.compile(schema);
        return tests.some(({ valid }) =>
          valid ? !sample(validator).found : compare(plain.compile(true), validator).verdict !== "breaking",
        );
      });
      expect(missed.map(({ name }) => name)).toEqual([]);
    },
  );
});
