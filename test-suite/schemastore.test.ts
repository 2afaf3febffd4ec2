import { expect, test } from "vitest";
import { ENGINES, OUTPUT_FORMATS } from "./official.ts";
import { differenceFor, readSample, storeEntries, storeRegistry } from "./schemastore.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("schemastore", "SchemaStore", (folder) => {
  test.each(storeEntries(folder))("$uri compiles, and its samples get their verdicts", (entry) => {
    const validators = ENGINES.map((engine) => storeRegistry(folder, entry, { engine }).compile(entry.uri));
    expect(validators.map(({ engine }) => engine)).toEqual(ENGINES);
    for (const { file, valid } of entry.samples) {
      const sample = readSample(folder, file);
      const difference = differenceFor(file);
      if (difference) {
        const asPublished = storeRegistry(folder, entry, difference.options).compile(entry.uri);
        expect(asPublished.is(sample), `${file} differs only because ${difference.reason}`).toBe(!valid);
      }
      for (const format of OUTPUT_FORMATS) {
        const outputs = validators.map((validator) => validator(sample, format));
        expect(
          outputs.map((output) => output.valid),
          `${file} ${format}`,
        ).toEqual([valid, valid]);
        if (format === "BASIC" && !valid) expect(outputs[1], file).toEqual(outputs[0]);
      }
    }
  });
});
