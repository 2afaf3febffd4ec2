import { expect, test } from "vitest";
import { runs } from "./arbitraries.ts";
import { printedOrRefused, readAlone, TARGETS } from "./printed.ts";
import { readSample, storeEntries, storeRegistry } from "./schemastore.ts";
import { withOutsideSet } from "./with-outside-set.ts";

/** Compiling each result takes most of the time, so one schema in five is read back. `FUZZ_SCALE=5` reads all. */
const STRIDE = Math.ceil(5 / runs(1).numRuns);

/** The sample has none of these, but the whole of SchemaStore may. */
const DOCUMENTED = /^draft-07 (?:unevaluated\w+|m..Contains)$|^draft-2020-12 content\w+$/;

withOutsideSet("schemastore", "SchemaStore through ~standard.jsonSchema", (folder) => {
  test("each schema is served in both targets with the same verdicts, or is refused as the docs say", () => {
    let served = 0;
    for (const [index, entry] of storeEntries(folder).entries()) {
      const original = storeRegistry(folder, entry, { validateSchemas: false }).compile(entry.uri);
      const results = TARGETS.map((target) => ({ target, printed: printedOrRefused(original, target) }));
      const refusals = results.flatMap(({ target, printed }) =>
        typeof printed === "string" ? `${target} ${printed}` : [],
      );
      expect(
        refusals.filter((refusal) => !DOCUMENTED.test(refusal)),
        entry.uri,
      ).toEqual([]);
      served += results.length - refusals.length;

      if (index % STRIDE !== 0) continue;
      const samples = entry.samples.map(({ file }) => readSample(folder, file));
      for (const { target, printed } of results.filter((each) => typeof each.printed !== "string"))
        expect(samples.map(readAlone(printed, true).is), `${entry.uri} as ${target}`).toEqual(
          samples.map(original.is),
        );
    }
    expect(served).toBeGreaterThanOrEqual(2 * 307);
  });
});
