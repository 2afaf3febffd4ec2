import { describe, expect, test } from "vitest";
import { DIALECTS, dialects, refusalOf, registryWith, testVerdicts } from "../../../test-suite/every-way.ts";

const META = "https://example.com/meta";

describe.each(dialects("draft-2019-09", "draft-2020-12"))("a meta-schema written in %s", (_, draft) => {
  const listing = (names, others = {}) => ({
    $schema: draft,
    $id: META,
    $vocabulary: {
      ...Object.fromEntries(names.map((name) => [draft.replace(/schema$/, `vocab/${name}`), true])),
      ...others,
    },
  });
  const using = (metaSchema) => ({ schemas: { [META]: metaSchema } });
  const schema = { $schema: META, properties: { a: false }, required: ["b"] };

  testVerdicts([
    ["can leave out validation", schema, [{}], [{ a: 1 }], using(listing(["core", "applicator"]))],
    ["can leave out the applicators", schema, [{ a: 1, b: 1 }], [{}], using(listing(["core", "validation"]))],
    [
      "keeps every keyword if it lists no vocabularies",
      schema,
      [{ b: 1 }],
      [{}, { a: 1, b: 1 }],
      using({ $schema: draft }),
    ],
    [
      "hides minContains from contains along with its vocabulary",
      { $schema: META, contains: true, minContains: 2 },
      [[1]],
      [[]],
      using(listing(["core", "applicator"])),
    ],
    [
      "may list an unknown vocabulary as optional",
      schema,
      [{ b: 1 }],
      [{}],
      using(listing(["core", "validation"], { "urn:example:v": false })),
    ],
    [
      "may describe itself",
      schema,
      [{ b: 1 }],
      [{}],
      using({ ...listing(["core", "validation"]), $schema: META }),
    ],
    [
      "may be bundled with the schema",
      { ...schema, $defs: { meta: listing(["core", "validation"]) } },
      [{ a: 1, b: 1 }],
      [{}],
    ],
  ]);

  test("cannot require an unknown vocabulary", () => {
    const refusal = refusalOf(schema, using(listing(["core"], { "urn:example:v": true })));
    expect(refusal).toMatch(/^InvalidSchemaError: .*urn:example:v.*addVocabulary/);
  });

  test("judges every subschema through its dynamic anchor", () => {
    const anchor = draft.includes("2019") ? { $recursiveAnchor: true } : { $dynamicAnchor: "meta" };
    const setup = using({ $schema: draft, ...anchor, $ref: draft, required: ["title"] });
    expect(refusalOf({ $schema: META, title: "a", not: {} }, setup)).toContain(
      '#/not: must have the property "title"',
    );
  });

  test("may be registered after its schemas, and replaced", () => {
    const registry = registryWith({ schemas: { "urn:example:a": schema, [META]: listing(["core"]) } });
    expect(registry.compile("urn:example:a").is({})).toBe(true);
    registry.unregisterSchema(META);
    expect(() => registry.compile("urn:example:a")).toThrow(META);
    registry.registerSchema(listing(["core", "validation"]));
    expect(registry.compile("urn:example:a").is({})).toBe(false);
  });
});

testVerdicts([
  [
    "a meta-schema written in draft-07 gives its schemas the keywords of draft-07",
    { $schema: `${META}#`, items: [{ const: 1 }], unevaluatedItems: false },
    [[1, 2]],
    [[2]],
    { schemas: { [META]: { $schema: DIALECTS["draft-07"] } } },
  ],
]);

test("meta-schemas that only name each other define no dialect", () => {
  const schemas = { [META]: { $schema: "urn:example:b" }, "urn:example:b": { $schema: META } };
  expect(refusalOf({ $schema: META }, { schemas })).toMatch(
    /^InvalidSchemaError: .*not based on any known dialect/,
  );
});
