import { join } from "node:path";
import { getSchema } from "jsonverdict";
import { expect, test } from "vitest";
import { jsonFilesIn, readJson } from "./official.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("meta-schemas", "the built-in meta-schemas", (folder) => {
  test.each(jsonFilesIn(folder, true).filter((file) => !file.includes("output/")))(
    "%s is the official one",
    async (file) => {
      const official = readJson(join(folder, file));
      expect((await getSchema(official.$id ?? official.id)).value).toEqual(official);
    },
  );
});
