import fc from "fast-check";
import { expect, test, vi } from "vitest";
import { anySchema, instances, runs } from "../../test-suite/arbitraries.ts";
import { dialects, refusalOf, registryWith } from "../../test-suite/every-way.ts";
import { builtInDialect } from "../dialects/catalog.ts";
import { META_CHECKS } from "./meta-checks.generated.ts";
import { builtInMetaValidator } from "./meta-validators.ts";

vi.mock("./meta-validators.ts", { spy: true });

const DRAFTS = dialects("draft-04", "draft-2020-12");

test.each(DRAFTS)("%s compiles its meta-schema only to say what is wrong with a schema", (_, $schema) => {
  vi.clearAllMocks();
  registryWith().compile({ $schema, title: "Fine" });
  expect(builtInMetaValidator).not.toHaveBeenCalled();
  expect(refusalOf({ $schema, title: 1 })).toContain("#/title: must be of type string");
  expect(builtInMetaValidator).toHaveBeenCalledOnce();
});

test.each(DRAFTS)("the check that the build made for %s agrees with the meta-schema", (_, uri) => {
  const keyword = fc.constantFrom(...builtInDialect(uri).keywords.keys());
  const anyUse = fc.tuple(keyword, instances).map(([name, value]) => ({ [name]: value }));
  const nested = anyUse.map((schema) => ({ properties: { a: { anyOf: [schema] } } }));
  const [check, validator] = [META_CHECKS.get(uri), builtInMetaValidator(uri, "interpreter")];
  const verdicts = new Set();
  fc.assert(
    fc.property(fc.oneof(anyUse, anyUse, nested, anySchema), (schema) => {
      verdicts.add(check(schema));
      expect(check(schema)).toBe(validator(schema, "VERBOSE").valid);
    }),
    runs(600),
  );
  expect(verdicts).toEqual(new Set([true, false]));
});
