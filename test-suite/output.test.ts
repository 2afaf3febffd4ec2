import { join } from "node:path";
import { createRegistry } from "jsonverdict";
import { describe, expect, test } from "vitest";
import { unitsOf } from "./every-way.ts";
import { ALL_DRAFTS, DRAFTS, ENGINES, groupsOf, jsonFilesIn, readJson, registryFor } from "./official.ts";
import { withOutsideSet } from "./with-outside-set.ts";

/** A unit says what is wrong exactly if it fails. */
const isConsistent = (unit) => unit.valid === (unit.errors === undefined && unit.error === undefined);

withOutsideSet("json-schema-test-suite", "output", (suite) => {
  describe.each(["draft2019-09", "draft2020-12"])("the official output tests of %s", (draft) => {
    const folder = join(suite, "output-tests", draft);
    test.each(jsonFilesIn(join(folder, "content")))("%s", (file) => {
      for (const engine of ENGINES) {
        const registry = createRegistry({ engine });
        registry.registerSchema(readJson(join(folder, "output-schema.json")));
        for (const { schema, tests } of readJson(join(folder, "content", file))) {
          for (const { data, output } of tests) {
            expect(registry.compile(output.basic).is(registry.compile(schema)(data, "BASIC"))).toBe(true);
          }
        }
      }
    });
  });

  test.each(ALL_DRAFTS)(
    "every unit over %s satisfies outputUnit, and is the same in both engines",
    (draft) => {
      const checker = createRegistry({ assertFormats: true });
      const uri = checker.registerSchema(
        readJson(join(suite, "output-tests/draft2020-12/output-schema.json")),
      );
      const outputUnit = checker.compile(`${uri}#/$defs/outputUnit`);
      const registries = ENGINES.map((engine) => registryFor(suite, draft, { engine }));
      for (const { name, schema, tests } of groupsOf(suite, draft, "required")) {
        const [interpreted, generated] = registries.map((registry) => registry.compile(schema));
        for (const { data, valid } of tests) {
          for (const format of ["BASIC", "DETAILED", "VERBOSE"]) {
            const output = interpreted(data, format);
            expect(
              unitsOf(output).filter((unit) => !outputUnit.is(unit) || !isConsistent(unit)),
              name,
            ).toEqual([]);
            expect(valid || unitsOf(output).some(({ error }) => error), name).toBe(true);
            expect(generated(data, format), name).toEqual(output);
          }
        }
      }
    },
  );

  describe.each(ALL_DRAFTS)("the official annotation tests in %s", (draft) => {
    const release = Number(/\d+/.exec(draft)[0]);
    const applies = (compatibility = "3") =>
      compatibility.split(",").every((rule) => {
        const number = Number(/\d+/.exec(rule)[0]);
        return rule.startsWith("<=")
          ? release <= number
          : rule.startsWith("=")
            ? release === number
            : release >= number;
      });

    test.each(jsonFilesIn(join(suite, "annotations/tests")))("%s", async (file) => {
      for (const { description, compatibility, schema, tests } of readJson(
        join(suite, "annotations/tests", file),
      ).suite) {
        if (!applies(compatibility)) continue;
        const registry = createRegistry({ defaultDialect: DRAFTS[draft] });
        const uri = registry.registerSchema(schema, "https://annotations.example/case");
        for (const { instance, assertions } of tests) {
          for (const { location, keyword, expected } of assertions) {
            // The tests name a schema by its pointer in the document, and output by its canonical URI.
            const wanted = {};
            for (const [fragment, value] of Object.entries(expected)) {
              const { uri: canonical } = await registry.getSchema(uri + fragment);
              wanted[`${canonical}${canonical.includes("#") ? "" : "#"}/${keyword}`] = value;
            }
            for (const format of ["BASIC", "DETAILED", "VERBOSE"]) {
              const found = unitsOf(registry.compile(uri)(instance, format))
                .filter(
                  (unit) =>
                    "annotation" in unit &&
                    unit.instanceLocation === location &&
                    unit.keywordLocation.endsWith(`/${keyword}`),
                )
                .map((unit) => [unit.absoluteKeywordLocation, unit.annotation]);
              expect(Object.fromEntries(found), description).toEqual(wanted);
            }
          }
        }
      }
    });
  });
});
