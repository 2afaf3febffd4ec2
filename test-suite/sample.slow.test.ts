import { sample } from "jsonverdict/sample";
import { expect, test } from "vitest";
import { readSample, storeEntries, storeRegistry } from "./schemastore.ts";
import { expectShare } from "./shares.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("schemastore", "samples of SchemaStore's schemas", (folder) => {
  test.each([
    { assertFormats: false, fill: false },
    { assertFormats: false, fill: true },
    { assertFormats: true, fill: false },
    { assertFormats: true, fill: true },
  ])(
    "99% get one, and each is valid, with assertFormats $assertFormats and fill $fill",
    ({ assertFormats, fill }) => {
      const entries = storeEntries(folder);
      const misses = entries.flatMap((entry) => {
        const validator = storeRegistry(folder, entry, { assertFormats }).compile(entry.uri);
        const result = sample(validator, { seed: 1, fill });
        if (result.found) {
          expect(validator.is(JSON.parse(JSON.stringify(result.value))), entry.uri).toBe(true);
          return [];
        }
        if (result.reason === "unsatisfiable")
          expect(
            entry.samples.filter(({ file }) => validator.is(readSample(folder, file))),
            entry.uri,
          ).toEqual([]);
        return `${entry.uri}: ${JSON.stringify(result)}`;
      });
      expectShare(99, entries.length, misses);
    },
  );
});
