import { explain, explainOutput } from "jsonverdict/errors";
import { expect, test } from "vitest";
import { ALL_DRAFTS, groupsOf, registryFor } from "../../../test-suite/official.ts";
import { readSample, storeEntries, storeRegistry } from "../../../test-suite/schemastore.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";
import { expectSound } from "./fixtures/explained.ts";

function expectExplained(validator, instance, label) {
  const problems = explain(validator, instance);
  expect(problems.length === 0, label).toBe(validator.is(instance));
  expectSound(problems, instance, label);
  expect(explainOutput(validator(instance, "BASIC"), validator, instance), label).toEqual(problems);
  return problems;
}

withOutsideSet("json-schema-test-suite", "explain on the official suite", (suite) => {
  test.each(ALL_DRAFTS)(
    "in %s it is empty exactly for valid instances, and each location exists",
    (draft) => {
      const registry = registryFor(suite, draft);
      const groups = ["required", "optional", "format"].flatMap((section) => groupsOf(suite, draft, section));
      expect(groups).not.toHaveLength(0);
      for (const { name, schema, assertsFormats, tests } of groups) {
        registry.configure({ assertFormats: assertsFormats });
        const validator = registry.compile(schema);
        for (const { description, data } of tests)
          expectExplained(validator, data, `${name}: ${description}`);
      }
    },
  );
});

withOutsideSet("schemastore", "explain on SchemaStore", (folder) => {
  const entries = storeEntries(folder).filter(({ samples }) => samples.some(({ valid }) => !valid));
  test.each(entries)("the failing samples of $uri have problems that exist", (entry) => {
    const validator = storeRegistry(folder, entry, { validateSchemas: false }).compile(entry.uri);
    for (const { file } of entry.samples.filter(({ valid }) => !valid))
      expect(expectExplained(validator, readSample(folder, file), file)).not.toHaveLength(0);
  });
});
