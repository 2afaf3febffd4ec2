import { join } from "node:path";
import { getSchema, hasSchema } from "jsonverdict";
import { expect, test } from "vitest";
import { jsonFilesIn, readJson } from "./official.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("meta-schemas", "the built-in meta-schemas", (folder) => {
  const files = jsonFilesIn(folder, true).filter((file) => !file.includes("output/"));
  const isHyperSchema = (file) => file.endsWith("meta/hyper-schema.json");

  test.each(files.filter((file) => !isHyperSchema(file)))("%s is the official one", async (file) => {
    const official = readJson(join(folder, file));
    expect((await getSchema(official.$id ?? official.id)).value).toEqual(official);
  });

  for (const file of files.filter(isHyperSchema)) {
    test(`${file} is not built in, because it is about links and not validation`, () => {
      expect(hasSchema(readJson(join(folder, file)).$id)).toBe(false);
    });
  }
});
