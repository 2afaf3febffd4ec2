import { readFileSync } from "node:fs";
import { join } from "node:path";
import { bundle } from "jsonverdict/bundle";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import { createRegistry } from "jsonverdict/openapi-3-2";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { openApiSamples } from "../../../../test-suite/openapi-documents.ts";
import { withOutsideSet } from "../../../../test-suite/with-outside-set.ts";
import { objectsIn } from "../../../dialects/openapi/objects.ts";
import { folder } from "../../../documents/retrieval/fixtures/places.ts";
import { aligned, completed, ENTRY, fragmentOf, instanceFor, randomOf, split } from "./fixtures/split.ts";

const seed = Number(process.env.FUZZ_SEED ?? 1);
const scale = Number(process.env.FUZZ_SCALE ?? 1);
/** Some of the examples refer to it. */
const externalSchemas = ["https://example.com/api/openapi.json"];

const published = createRegistry();
const isValid = (document) => {
  const version = document.openapi.slice(0, 3);
  const name = version === "3.0" ? "schema" : "schema-base";
  return published.compile(`https://spec.openapis.org/oas/${version}/${name}`).is(document);
};

/** Sets each Schema Object of the original against the one in its place in the bundle, which has to work alone. */
function compareVerdicts(original, bundled, paths, random, tally) {
  const [before, after] = [original, JSON.parse(JSON.stringify(bundled))].map((document) => {
    const registry = createRegistry({ retrieve: false });
    registry.registerSchema(document, "urn:example:api");
    return (path) => registry.compile(`urn:example:api#${fragmentOf(path)}`);
  });
  for (const { kind, path, value } of objectsIn(original, "document", false)) {
    if (kind !== "schema") continue;
    const [expected, actual] = [before(path), after(paths.get(value))];
    for (const slips of [0, 0, 0, 0.05, 0.1, 0.2, 0.4, 1]) {
      const instance = instanceFor(value, original, random, slips);
      tally[expected.is(instance) ? "valid" : "invalid"]++;
      if (actual.is(instance) !== expected.is(instance)) tally.changed.push(fragmentOf(path));
    }
  }
}

const emptyTally = () => ({ bundles: 0, files: 0, valid: 0, invalid: 0, changed: [] });

async function splitAndBundle(original, random, share, tally) {
  const files = split(original, random, share);
  const registry = createRegistry({ limits: { documents: 10_000 } });
  const bundled = await bundle(folder(files).url(ENTRY), { registry, externalSchemas });
  const { differences, paths } = aligned(original, bundled);
  expect(differences).toEqual([]);
  expect(isValid(bundled)).toBe(true);
  compareVerdicts(original, bundled, paths, random, tally);
  expect(tally.changed).toEqual([]);
  tally.bundles++;
  tally.files += Object.keys(files).length;
  return bundled;
}

async function isUnchanged(document) {
  const bundled = await bundle(document, { registry: createRegistry({ retrieve: false }), externalSchemas });
  return JSON.stringify(bundled) === JSON.stringify(document);
}

withOutsideSet("openapi-documents", "bundles of OpenAPI documents", (set) => {
  const read = (file) => parse(readFileSync(join(set, file), "utf8"));
  const samples = openApiSamples(set).filter(({ file }) => file.includes("/pass/"));

  test.each(samples)("$file comes out as it is", async ({ file }) => {
    expect(await isUnchanged(read(file))).toBe(true);
  });

  test("the specification's examples, split at random, are valid and give the same verdicts", async (context) => {
    const random = randomOf(seed);
    const tally = emptyTally();
    for (const { file } of samples)
      for (let round = 0; round < 10 * scale; round++)
        await splitAndBundle(completed(read(file)), random, random.pick([0.2, 0.5, 0.9]), tally);
    await context.annotate(JSON.stringify({ documents: samples.length, ...tally }));
    expect(Math.min(tally.valid, tally.invalid)).toBeGreaterThan(1000);
    expect(tally.files).toBeGreaterThan(3 * tally.bundles);
  });

  test("a bundle with one reference astray is found out", async () => {
    const original = read("3.0/pass/petstore.yaml");
    const bundled = await splitAndBundle(original, randomOf(seed), 0.5, emptyTally());
    bundled.components.schemas.Pet = { $ref: "#/components/schemas/Error" };
    const { differences, paths } = aligned(original, bundled);
    const tally = emptyTally();
    compareVerdicts(original, bundled, paths, randomOf(seed), tally);
    expect(differences).not.toEqual([]);
    expect(tally.changed).not.toEqual([]);
  });
});

withOutsideSet("real-apis", "Stripe's document, split into files and bundled", (set) => {
  test("is valid and gives the same verdicts", async (context) => {
    const original = JSON.parse(readFileSync(join(set, "stripe.json"), "utf8"));
    expect(await isUnchanged(original)).toBe(true);
    const tally = emptyTally();
    await splitAndBundle(original, randomOf(seed), 0.05, tally);
    await context.annotate(JSON.stringify(tally));
    expect(Math.min(tally.valid, tally.invalid)).toBeGreaterThan(3000);
    expect(tally.files).toBeGreaterThan(500);
  });
});
