import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { explain } from "jsonverdict/errors";
import { expect, test, vi } from "vitest";
import { runs, schemaAndInstances } from "../../../test-suite/arbitraries.ts";
import { Diagnosis } from "./diagnosis/diagnosis.ts";
import { validatorOf } from "./fixtures/explained.ts";

/** What a new validator says of each instance, and what one says that has explained them all again and again. */
function freshAndSeasoned(schema, instances) {
  const compiled = () => validatorOf(schema, { validateSchemas: false });
  const explainAll = (validatorFor) =>
    [true, false].map((includeValues) =>
      instances.map((instance) => explain(validatorFor(), instance, { includeValues })),
    );
  const [fresh, veteran] = [explainAll(compiled), compiled()];
  return [[fresh, fresh, fresh], [1, 2, 3].map(() => explainAll(() => veteran))];
}

const most = { maximum: 5 };

test.each([
  [{ items: { properties: { "a/b": most } } }, [[{ "a/b": 6 }], [{}, { "a/b": 7.5 }]]],
  [{ additionalProperties: most }, [{ a: 6 }, { 0: 7 }, { "~": 8 }]],
  [{ type: "integer" }, ["a", 1.5, null, [], {}, NaN, undefined]],
  [{ enum: ["green", "red"] }, ["x", "gren", "red ", 1]],
  [{ minItems: 3 }, [[], [1], [1, 2]]],
  [
    { required: ["name", "size"], properties: { name: true, size: true } },
    [{ name: 1 }, { size: 1 }, {}, { size: 1, nmae: 1 }],
  ],
  [{ properties: { retries: true }, additionalProperties: most }, [{ other: 6 }, { retrise: 6 }]],
  [{ items: most, allOf: [{ prefixItems: [{ minimum: 1 }] }] }, [[1, 6], [6]]],
  [{ patternProperties: { a: most, b: { minimum: 1 } } }, [{ a: 6 }, { ab: 6 }]],
  [{ items: most, errorMessage: { items: { 0: "First" } } }, [[1, 6], [6]]],
  [
    { properties: { n: most }, if: { required: ["a"] }, then: { properties: { n: { minimum: 1 } } } },
    [{ n: 6 }, { n: 6, a: 1 }],
  ],
  [
    { properties: { n: most }, dependentSchemas: { a: { properties: { n: { minimum: 1 } } } } },
    [{ n: 6 }, { n: 6, a: 1 }],
  ],
  [
    {
      properties: { 0: { $ref: "#/$defs/most", minimum: 1 } },
      items: { $ref: "#/$defs/most" },
      $defs: { most },
    },
    [{ 0: 6 }, [6]],
  ],
])("earlier mistakes do not change what is said under %j", (schema, instances) => {
  const [fresh, seasoned] = freshAndSeasoned(schema, instances);
  expect(seasoned).toEqual(fresh);
});

test("nor under any other schema", () => {
  fc.assert(
    fc.property(schemaAndInstances, ([schema, values]) => {
      const [fresh, seasoned] = freshAndSeasoned(schema, values);
      expect(seasoned).toEqual(fresh);
    }),
    runs(60),
  );
});

test("a simple mistake that has been met before needs no diagnosis", () => {
  const validator = createRegistry().compile({ items: { properties: { n: most }, required: ["n"] } });
  for (let round = 0; round < 3; round++) for (const item of [{ n: 6 }, {}]) explain(validator, [item]);
  const diagnosis = vi.spyOn(Diagnosis.prototype, "mistakesAt");
  expect(explain(validator, [{ n: 1 }, { n: 9 }])).toMatchObject([{ path: [1, "n"], params: { value: 9 } }]);
  expect(explain(validator, [{ n: 1 }, {}])).toMatchObject([{ path: [1], params: { property: "n" } }]);
  expect(diagnosis).not.toHaveBeenCalled();
  diagnosis.mockRestore();
});
