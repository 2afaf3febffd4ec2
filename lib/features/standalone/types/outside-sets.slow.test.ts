import fc from "fast-check";
import { compile } from "jsonverdict";
import { toTypes } from "jsonverdict/standalone";
import { expect, test } from "vitest";
import { runs, schemaAndInstances } from "../../../../test-suite/arbitraries.ts";
import { ALL_DRAFTS, groupsOf, registryFor } from "../../../../test-suite/official.ts";
import { readSample, storeEntries, storeRegistry } from "../../../../test-suite/schemastore.ts";
import { typeCheck } from "../../../../test-suite/type-check.ts";
import { withOutsideSet } from "../../../../test-suite/with-outside-set.ts";

/** Types that do not compile or that refuse a valid sample, and the share of invalid samples that are refused. */
function judged(cases) {
  const verdicts = typeCheck(cases.map(({ validator, samples }) => ({ types: toTypes(validator), samples })));
  const outcomes = cases.flatMap(({ name, validator, samples }, index) =>
    samples.map((sample, at) => ({
      name,
      isValid: validator.is(sample),
      refusal: verdicts[index].refusals[at],
    })),
  );
  const invalid = outcomes.filter(({ isValid }) => !isValid);
  return {
    wrong: [
      ...verdicts.flatMap(({ faults }, index) => faults.map((fault) => `${cases[index].name}: ${fault}`)),
      ...outcomes.flatMap(({ name, isValid, refusal }) => (isValid && refusal ? `${name}: ${refusal}` : [])),
    ],
    refused: invalid.filter(({ refusal }) => refusal).length / invalid.length,
  };
}

withOutsideSet("schemastore", "SchemaStore", (folder) => {
  test("the types compile, admit every valid sample, and refuse many of the others", () => {
    const { wrong, refused } = judged(
      storeEntries(folder).map((entry) => ({
        name: entry.uri,
        validator: storeRegistry(folder, entry).compile(entry.uri),
        samples: entry.samples.map(({ file }) => readSample(folder, file)),
      })),
    );
    expect(wrong).toEqual([]);
    expect(refused).toBeGreaterThan(2 / 3);
  });
});

withOutsideSet("json-schema-test-suite", "the official suite", (suite) => {
  test("the types of every draft compile, and admit every valid instance", () => {
    const cases = ALL_DRAFTS.flatMap((draft) => {
      const registry = registryFor(suite, draft);
      return groupsOf(suite, draft, "required").map(({ name, schema, tests }) => ({
        name,
        validator: registry.compile(schema),
        samples: tests.map(({ data }) => data),
      }));
    });
    expect(judged(cases).wrong).toEqual([]);
  });
});

test("the types of arbitrary schemas compile, and admit every valid instance", () => {
  const cases = fc.sample(schemaAndInstances, runs(1000)).map(([schema, samples]) => ({
    name: JSON.stringify(schema, (_, part) => (typeof part === "bigint" ? Number(part) : part)),
    validator: compile(schema),
    samples: samples.filter(isPlainJson),
  }));
  const { wrong, refused } = judged(cases);
  expect(wrong).toEqual([]);
  expect(refused).toBeGreaterThan(0.1);
});

/** In a literal, TypeScript holds a member such as `toString` to the method that a union's other alternatives have. */
const isPlainJson = (value) =>
  typeof value === "object" && value !== null
    ? Object.entries(value).every(([name, member]) => !(name in {}) && isPlainJson(member))
    : value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value);
