import { expect, test } from "vitest";
import { withOutsideSet } from "../../test-suite/with-outside-set.ts";
import { compare, MODES } from "./agreement.ts";
import { officialCases, storeCases, withDataReferences } from "./cases.ts";

withOutsideSet("json-schema-test-suite", "beside Ajv on the official suite", (suite) => {
  test("verdicts and errors agree", () => {
    const figures = compare([...officialCases(suite)], {});
    expect(figures).toMatchObject({ unconfirmed: [], verdicts: 1 });
    expect(figures.compared).toBeGreaterThan(4500);
    expect(figures.errorSets).toBeGreaterThan(0.99);
    expect(figures.firstErrors).toBeGreaterThan(0.99);
  });

  test("they agree when the values of keywords come from the data", () => {
    const figures = compare([...withDataReferences(officialCases(suite))], { $data: true });
    expect(figures).toMatchObject({ unconfirmed: [], verdicts: 1, errorSets: 1, firstErrors: 1 });
    expect(figures.compared).toBeGreaterThan(2000);
  });
});

// Ajv takes minutes to compile all of it in each mode. `npm run bench -- -m ajv-agreement` does that.
withOutsideSet("schemastore", "beside Ajv on the small schemas of SchemaStore", (folder) => {
  const cases = [...storeCases(folder, 5, 4000)];
  test.each(MODES)("verdicts, errors and data agree with %j", (options) => {
    const figures = compare(cases, options);
    expect(figures.unconfirmed).toEqual([]);
    expect(figures.compared).toBeGreaterThan(400);
    // With "all", Ajv also removes what an `if` or a failed branch does not name, and nothing shows that as a bug.
    const least = options.removeAdditional === "all" ? 0.95 : 0.99;
    const { verdicts, errorSets, firstErrors, data } = figures;
    expect(Math.min(verdicts, errorSets, firstErrors, data)).toBeGreaterThan(least);
  });
});
