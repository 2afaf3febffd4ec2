import { createRegistry } from "jsonverdict";
import { bundle } from "jsonverdict/bundle";
import { expect, test } from "vitest";
import { ALL_DRAFTS, DRAFTS, groupsOf, registryFor } from "../../../test-suite/official.ts";
import { readSample, storeEntries, storeRegistry } from "../../../test-suite/schemastore.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";

/** As text, in a registry that has nothing else, retrieves nothing and is not told the dialect. */
const alone = (bundled, options = {}) =>
  createRegistry({ retrieve: false, ...options }).compile(JSON.parse(JSON.stringify(bundled)));

function needsOtherDocuments(schema, defaultDialect) {
  try {
    createRegistry({ retrieve: false, defaultDialect }).compile(schema);
    return false;
  } catch {
    return true;
  }
}

withOutsideSet("json-schema-test-suite", "bundles of the official suite", (suite) => {
  test.each(ALL_DRAFTS)("every schema of %s gives the same verdicts alone", async (draft) => {
    const registry = registryFor(suite, draft);
    let multiDocument = 0;
    for (const { name, schema, tests } of [
      ...groupsOf(suite, draft, "required"),
      ...groupsOf(suite, draft, "optional"),
    ]) {
      const original = registry.compile(schema);
      const bundled = alone(await bundle(schema, { registry }));
      for (const { description, data } of tests)
        expect(bundled.is(data), `${name}: ${description}`).toBe(original.is(data));
      if (needsOtherDocuments(schema, DRAFTS[draft])) multiDocument++;
    }
    expect(multiDocument).toBeGreaterThanOrEqual(8);
  });
});

withOutsideSet("schemastore", "bundles of SchemaStore", (folder) => {
  const entries = storeEntries(folder).filter(({ documents }) => Object.keys(documents).length > 1);

  test.each(entries)("$uri gives its samples their published verdicts alone", async (entry) => {
    const bundled = await bundle(entry.uri, { registry: storeRegistry(folder, entry) });
    const validator = alone(bundled, { assertFormats: true });
    for (const { file, valid } of entry.samples)
      expect(validator.is(readSample(folder, file)), file).toBe(valid);
  });
});
