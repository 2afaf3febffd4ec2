import { describe, expect, test } from "vitest";
import { ALL_DRAFTS, groupsOf, registryFor } from "./official.ts";
import { printedOrRefused, readAlone, readByAjv, TARGETS } from "./printed.ts";
import { withOutsideSet } from "./with-outside-set.ts";

const OUTCOMES = {
  "draft-07": {
    served: 1649,
    format: 2,
    minContains: 4,
    maxContains: 14,
    unevaluatedItems: 14,
    unevaluatedProperties: 22,
  },
  "draft-2020-12": { served: 1700, format: 2, contentEncoding: 1, contentMediaType: 2 },
};

function tally(outcomes) {
  const counts = {};
  for (const outcome of outcomes) counts[outcome] = (counts[outcome] ?? 0) + 1;
  return counts;
}

withOutsideSet("json-schema-test-suite", "the official suite through ~standard.jsonSchema", (suite) => {
  const cases = ALL_DRAFTS.flatMap((draft) => {
    const registry = registryFor(suite, draft);
    return ["required", "optional", "format"].flatMap((section) =>
      groupsOf(suite, draft, section).map((group) => {
        registry.configure({ assertFormats: group.assertsFormats });
        return { ...group, draft, section, original: registry.compile(group.schema) };
      }),
    );
  });

  describe.each(TARGETS)("as %s", (target) => {
    const all = cases.map((each) => ({ ...each, printed: printedOrRefused(each.original, target) }));
    const served = all.filter(({ printed }) => typeof printed !== "string");
    const differences = (groups, read, isExcused = () => false) =>
      groups.flatMap((group) => {
        const is = read(group);
        return group.tests
          .filter(({ data }) => is(data) !== group.original.is(data) && !isExcused(group, data))
          .map(({ description }) => `${group.name}: ${description}`);
      });

    test("a schema is refused only for a keyword that the docs list", () => {
      expect(tally(all.map(({ printed }) => (typeof printed === "string" ? printed : "served")))).toEqual(
        OUTCOMES[target],
      );
    });

    test("what is served stands alone, passes the meta-schema and gives the same verdicts", () => {
      const read = ({ printed, assertsFormats }) => readAlone(printed, assertsFormats).is;
      expect(differences(served, read)).toEqual([]);
    });

    test("Ajv gives those verdicts too, unless it is as wrong about the original", () => {
      const groups = served.filter(
        ({ draft, section }) => section === "required" && /draft(?:4|7|2020)/.test(draft),
      );
      const isWrongAnyway = ({ schema, draft, original }, data) =>
        readByAjv(schema, draft)(data) !== original.is(data);
      expect(differences(groups, ({ printed }) => readByAjv(printed, target), isWrongAnyway)).toEqual([]);
    });
  });
});
