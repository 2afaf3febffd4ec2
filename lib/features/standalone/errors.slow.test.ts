import fc from "fast-check";
import { compile } from "jsonverdict";
import { toModule } from "jsonverdict/standalone";
import { expect, test } from "vitest";
import { runs, schemaAndInstances } from "../../../test-suite/arbitraries.ts";
import { ALL_DRAFTS, groupsOf, registryFor } from "../../../test-suite/official.ts";
import { readSample, storeEntries, storeRegistry } from "../../../test-suite/schemastore.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";
import { evaluated } from "./fixtures/evaluated.ts";

function expectSameErrors(name, validator, samples) {
  const source = toModule(validator, { errors: true });
  expect(source.includes("VERBOSE"), `${name} carries the reporter`).toBe(false);
  const { errors } = evaluated(source);
  expect(samples.map(errors), name).toEqual(samples.map((sample) => validator(sample, "BASIC").errors ?? []));
}

// oxlint-disable-next-line vitest/expect-expect -- `expectSameErrors` asserts
test("a module's routines give the library's errors for arbitrary schemas", () => {
  fc.assert(
    fc.property(schemaAndInstances, ([schema, samples]) => {
      const validator = compile(schema);
      expectSameErrors("", validator, samples);
    }),
    runs(500),
  );
});

withOutsideSet("json-schema-test-suite", "the official suite", (suite) => {
  // oxlint-disable-next-line vitest/expect-expect -- `expectSameErrors` asserts
  test.each(ALL_DRAFTS)("a module's errors are the library's in %s", (draft) => {
    const registry = registryFor(suite, draft, { engine: "interpreter" });
    for (const section of ["required", "optional", "format"] as const) {
      for (const { name, schema, assertsFormats, tests } of groupsOf(suite, draft, section)) {
        registry.configure({ assertFormats: assertsFormats });
        expectSameErrors(
          name,
          registry.compile(schema),
          tests.map(({ data }) => data),
        );
      }
    }
  });
});

withOutsideSet("schemastore", "SchemaStore", (folder) => {
  // oxlint-disable-next-line vitest/expect-expect -- `expectSameErrors` asserts
  test("a module's errors are the library's", () => {
    for (const entry of storeEntries(folder)) {
      const samples = entry.samples.filter(({ valid }) => !valid).map(({ file }) => readSample(folder, file));
      if (samples.length > 0)
        expectSameErrors(entry.uri, storeRegistry(folder, entry).compile(entry.uri), samples);
    }
  });
});
