// This file imports one dialect, and not the package's root.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { bundle } from "jsonverdict/bundle";
import { createRegistry } from "jsonverdict/draft-07";
import { expect, onTestFinished, test } from "vitest";

test("files without $schema are in the imported dialect, and their folder stays out of the bundle", async () => {
  const folder = mkdtempSync(join(tmpdir(), "bundle me-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, "list.json"), '{ "items": { "$ref": "an item.json" } }');
  writeFileSync(join(folder, "an item.json"), '{ "type": "string" }');

  const bundled = await bundle(join(folder, "list.json"));
  expect(bundled).toEqual({
    $schema: "http://json-schema.org/draft-07/schema#",
    $id: "list.json",
    items: { $ref: "an item.json" },
    definitions: { "an%20item.json": { $id: "an%20item.json", type: "string" } },
  });
  expect(createRegistry({ retrieve: false }).compile(bundled).is([1])).toBe(false);

  const externalSchemas = [join(folder, "an item.json")];
  const partial = await bundle(join(folder, "list.json"), { externalSchemas });
  expect(partial.definitions).toBeUndefined();
  expect(partial.$id).toMatch(/^file:.*list\.json$/);
});

test("a document behind a redirect goes by both URIs", async () => {
  const [main, old, moved] = ["main", "old", "new"].map((name) => `https://example.com/${name}`);
  const served = {
    [main]: () => ({ items: { $ref: "old" } }),
    [old]: () => Response.redirect(moved),
    [moved]: () => ({ type: "string" }),
  };
  const registry = createRegistry({ retrieve: (uri) => served[uri]() });

  const bundled = await bundle(main, { registry });
  expect(Object.keys(bundled.definitions)).toEqual([moved, old]);
  expect(createRegistry({ retrieve: false }).compile(bundled).is([1])).toBe(false);
  expect((await bundle(main, { registry, externalSchemas: [old] })).definitions).toBeUndefined();
});
