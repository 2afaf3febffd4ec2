import { describe, expect, test } from "vitest";
import { withOutsideSet } from "../../test-suite/with-outside-set.ts";
import { compare, MODES } from "./agreement.ts";
import { officialCases, storeCases } from "./cases.ts";

function expectAgreement(cases, options, least) {
  const figures = compare(cases, options);
  expect(figures.unconfirmed).toEqual([]);
  expect(figures.compared).toBeGreaterThan(least);
  expect(figures.verdicts).toBeGreaterThan(Object.keys(options).length > 0 ? 0.99 : 0.9999);
  expect(figures.errorSets).toBeGreaterThan(0.99);
  expect(figures.firstErrors).toBeGreaterThan(0.95);
  expect(figures.data).toBeGreaterThan(0.99);
}

withOutsideSet("json-schema-test-suite", "beside Ajv on the official suite", (suite) => {
  test("verdicts and errors agree", () => expectAgreement([...officialCases(suite)], {}, 4500));
});

// Ajv takes minutes to compile all of it in each mode. `npm run bench -- -m ajv-agreement` does that.
withOutsideSet("schemastore", "beside Ajv on the small schemas of SchemaStore", (folder) => {
  const cases = [...storeCases(folder, 10, 6000)];
  describe.each(MODES)("with %j", (options) => {
    test("verdicts, errors and data agree", () => expectAgreement(cases, options, 50));
  });
});
