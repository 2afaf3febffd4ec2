import { expect, test } from "vitest";
import { ENGINES, OUTPUT_FORMATS } from "./official.ts";
import { readSample, storeEntries, storeRegistry } from "./schemastore.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("schemastore", "SchemaStore", (folder) => {
  test.each(storeEntries(folder))("$uri compiles, and its samples get their published verdicts", (entry) => {
    for (const engine of ENGINES) {
      const validator = storeRegistry(folder, entry, { engine }).compile(entry.uri);
      expect(validator.engine).toBe(engine);
      for (const { file, valid } of entry.samples) {
        const sample = readSample(folder, file);
        for (const format of OUTPUT_FORMATS)
          expect(validator(sample, format).valid, `${file} ${format}`).toBe(valid);
      }
    }
  });
});
