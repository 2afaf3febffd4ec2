import { transform } from "jsonverdict/transform";
import { expect, test } from "vitest";
import { ALL_DRAFTS, score } from "../../../test-suite/official.ts";
import { withOutsideSet } from "../../../test-suite/with-outside-set.ts";

const keep = (value) => value;
const FITTING = { coerce: true, removeAdditional: true, before: keep, after: keep };

withOutsideSet("json-schema-test-suite", "over the official suite", (suite) => {
  test.each(ALL_DRAFTS)("nothing throws, and only defaults change a valid instance: %s", async (draft) => {
    const { total, failures } = await score(suite, draft, "required", ({ schema }, registry) => {
      const validator = registry.compile(schema);
      return (instance) => {
        transform(validator, instance, { ...FITTING, defaults: true });
        const isValid = validator.is(instance);
        if (isValid)
          expect(JSON.stringify(transform(validator, instance, FITTING))).toBe(JSON.stringify(instance));
        return [isValid];
      };
    });
    expect(failures).toEqual([]);
    expect(total).toBeGreaterThan(600);
  });
});
