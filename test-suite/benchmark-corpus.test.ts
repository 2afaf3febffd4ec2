import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createRegistry } from "jsonverdict";
import { expect, test } from "vitest";
import { ENGINES, readJson } from "./official.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("benchmark-corpus", "the benchmark corpus", (folder) => {
  test.each(readdirSync(folder))("every document of %s is valid", (name) => {
    const lines = readFileSync(join(folder, name, "instances.jsonl"), "utf8")
      .trim()
      .split("\n");
    for (const engine of ENGINES) {
      const validator = createRegistry({ engine }).compile(readJson(join(folder, name, "schema.json")));
      expect(lines.filter((line) => !validator.is(JSON.parse(line)))).toEqual([]);
    }
  });
});
