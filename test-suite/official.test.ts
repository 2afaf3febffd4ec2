import { spawnSync } from "node:child_process";
import { restoreValidator } from "jsonverdict";
import { toModule } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { ALL_DRAFTS, ENGINES, IMPOSSIBLE_TEST, inEngine, OUTPUT_FORMATS, score } from "./official.ts";
import { withOutsideSet } from "./with-outside-set.ts";

const importSource = (source) =>
  import(`data:text/javascript;base64,${Buffer.from(source).toString("base64")}`);

const REQUIRED = { draft4: 618, draft6: 839, draft7: 927, "draft2019-09": 1259, "draft2020-12": 1299 };

withOutsideSet("json-schema-test-suite", "the official suite", (suite) => {
  describe.each(ALL_DRAFTS)("%s", (draft) => {
    test.each(ENGINES)("required tests pass in every output format: %s", async (engine) => {
      const { total, failures } = await score(suite, draft, "required", inEngine(engine));
      expect(failures).toEqual([]);
      expect(total).toBeGreaterThanOrEqual(REQUIRED[draft]);
    });

    test.each(ENGINES)("optional tests pass, but for the one that tells 1.0 from 1: %s", async (engine) => {
      const { failures } = await score(suite, draft, "optional", inEngine(engine));
      expect(failures).toEqual(draft === "draft4" ? [IMPOSSIBLE_TEST] : []);
    });

    test.each(ENGINES)("format tests pass: %s", async (engine) => {
      const { total, failures } = await score(suite, draft, "format", inEngine(engine));
      expect(failures).toEqual([]);
      expect(total).toBeGreaterThan(200);
    });

    test("required tests pass through standalone modules, with the same output", async () => {
      const { failures } = await score(suite, draft, "required", async ({ schema }, registry) => {
        // Its BASIC errors come from generated finders, and a module's from the walker.
        registry.configure({ engine: "generated" });
        const original = registry.compile(schema);
        const { is, validate } = await importSource(toModule(original, { output: true }));
        return (instance) => {
          for (const format of OUTPUT_FORMATS)
            expect(validate(instance, format)).toEqual(original(instance, format));
          return [is(instance)];
        };
      });
      expect(failures).toEqual([]);
    });

    test("required tests pass through restored validators", async () => {
      const { failures } = await score(suite, draft, "required", ({ schema }, registry) => {
        const original = registry.compile(schema);
        const restored = restoreValidator(original.serialize());
        return (instance) => {
          expect(restored(instance, "VERBOSE")).toEqual(original(instance, "VERBOSE"));
          return [restored.is(instance)];
        };
      });
      expect(failures).toEqual([]);
    });
  });

  test("the built package passes where code generation is forbidden", () => {
    const flags = ["--disallow-code-generation-from-strings", "--import", "tsx"];
    const { status, stdout } = spawnSync(process.execPath, [...flags, "test-suite/report.ts"], {
      encoding: "utf8",
    });
    expect(stdout).toContain("1299/1299");
    expect(status).toBe(0);
  });
});
