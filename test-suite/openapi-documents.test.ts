import { readFileSync } from "node:fs";
import { join } from "node:path";
import "jsonverdict/openapi-3-0";
import { createRegistry } from "jsonverdict/openapi-3-2";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { ENGINES, OUTPUT_FORMATS } from "./official.ts";
import { openApiSamples } from "./openapi-documents.ts";
import { withOutsideSet } from "./with-outside-set.ts";

withOutsideSet("openapi-documents", "OpenAPI's own documents", (folder) => {
  const registries = ENGINES.map((engine) => createRegistry({ engine }));
  test.each(openApiSamples(folder))("$file gets its verdict", ({ file, version, valid }) => {
    const document = parse(readFileSync(join(folder, file), "utf8"));
    for (const registry of registries) {
      const validator = registry.compile(
        `https://spec.openapis.org/oas/${version}/${version === "3.0" ? "schema" : "schema-base"}`,
      );
      for (const format of OUTPUT_FORMATS) expect(validator(document, format).valid).toBe(valid);
    }
  });
});
