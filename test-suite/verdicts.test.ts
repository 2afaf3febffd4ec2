import { createRegistry } from "jsonverdict";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import { describe, expect, test } from "vitest";
import { ENGINES, inEngine, readJson } from "./official.ts";

// Model-labelled from the specifications.
describe.each(ENGINES)("schemas that validators often get wrong: %s", (engine) => {
  test.each(readJson("test-suite/cases/verdicts.json"))("$description", async (group) => {
    const registry = createRegistry({ defaultDialect: group.dialect, assertFormats: group.assertFormats });
    for (const [uri, schema] of Object.entries(group.registry ?? {})) registry.registerSchema(schema, uri);
    const verdicts = await inEngine(engine)(group, registry);
    for (const { description, data, valid } of group.tests)
      expect(new Set(verdicts(data)), description).toEqual(new Set([valid]));
  });
});
