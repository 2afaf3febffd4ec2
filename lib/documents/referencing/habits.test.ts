// What published schemas and schema builders do, although no specification has it.

import { bundle } from "jsonverdict/bundle";
import Type from "typebox";
import { describe, expect, test } from "vitest";
import {
  DIALECTS,
  dialects,
  expectVerdicts,
  printedBy,
  refusalOf,
  registryWith,
  testVerdicts,
} from "../../../test-suite/every-way.ts";

const text = { type: "string" };

describe.each(["http://json-schema.org/schema#", "https://json-schema.org/schema"])(
  "$schema: %s",
  ($schema) => {
    const schema = { $schema, prefixItems: [text], items: { type: "integer" } };
    testVerdicts([
      ["is the default dialect", schema, [["a", 1]], [[1]]],
      ["whichever that is", schema, [[1]], [["a"]], { defaultDialect: DIALECTS["draft-07"] }],
      ["in a registered document too", { $ref: "urn:a" }, [["a"]], [[1]], { schemas: { "urn:a": schema } }],
    ]);

    test("and a bundle says which", async () => {
      const registry = registryWith({ defaultDialect: DIALECTS["draft-07"], schemas: { "urn:a": schema } });
      expectVerdicts(await bundle({ $schema, allOf: [{ $ref: "urn:a" }] }, { registry }), [[1]], [["a"]]);
    });
  },
);

describe.each(dialects("draft-06", "draft-07"))("in %s, an identifier under $defs", (_, defaultDialect) => {
  const cyclic = Type.Cyclic(
    {
      Bin: Type.Object({ parts: Type.Array(Type.Ref("Part")) }),
      Part: Type.Union([Type.String(), Type.Ref("Bin")]),
    },
    "Bin",
  );
  const bins = [[{ parts: ["a", { parts: [] }] }], [{ parts: [{ parts: [1] }] }]];
  const simple = { $defs: { Bin: { $id: "Bin", ...text } }, $ref: "Bin" };

  testVerdicts(
    [
      ["is found, as TypeBox writes it", cyclic, ...bins],
      ["below the root too", { items: cyclic }, bins[0].map((bin) => [bin]), bins[1].map((bin) => [bin])],
      [
        "and in a registered document",
        "https://example.com/a",
        ...bins,
        { schemas: { "https://example.com/a": cyclic } },
      ],
      ["yields to a schema that has the URI", simple, [1], ["a"], { schemas: { Bin: { type: "integer" } } }],
      [
        "is the base of what it holds",
        {
          $defs: {
            a: {
              $defs: {
                b: { $id: "sub/b", definitions: { text }, not: { not: { $ref: "#/definitions/text" } } },
              },
            },
          },
          $ref: "sub/b",
        },
        ["a"],
        [1],
      ],
    ],
    { defaultDialect },
  );

  test("names nothing for other documents", () => {
    expect(refusalOf({ $ref: "Bin" }, { defaultDialect, schemas: { other: simple } })).toContain(
      "Cannot resolve Bin",
    );
  });

  test("survives serializing and bundling", async () => {
    const registry = registryWith({ defaultDialect });
    const restored = registry.restoreValidator(registry.compile(cyclic).serialize());
    expect(bins.flat().map(restored.is)).toEqual([true, false]);
    expectVerdicts(await bundle(cyclic, { registry }), ...bins);
  });
});

test("jsonSchemaDialect holds only inside its OpenAPI document", () => {
  const schema = { prefixItems: [text] };
  const schemas = {
    "https://example.com/api": {
      openapi: "3.1.0",
      jsonSchemaDialect: DIALECTS["draft-07"],
      components: { schemas: { inside: schema, outside: { $ref: "list" } } },
    },
    "https://example.com/list": schema,
  };
  expectVerdicts("https://example.com/api#/components/schemas/inside", [[1]], [], { schemas });
  expectVerdicts("https://example.com/api#/components/schemas/outside", [["a"]], [[1]], { schemas });
});

describe("a published schema that the package does not carry", () => {
  const DATED = "https://spec.openapis.org/oas/3.1/schema/2031-01-01";
  const OTHERS = [
    "https://spec.openapis.org/oas/3.1/schema-draft-07/2031-01-01",
    "https://json-schema.org/draft/2020-12/meta/hyper-schema",
    "https://json-schema.org/draft/2019-09/hyper-schema",
    "http://json-schema.org/draft-07/hyper-schema",
  ];

  test.each([DATED, ...OTHERS])("can be registered: %s", ($id) => {
    const { compile, registerSchema } = registryWith();
    registerSchema({ $id, ...text });
    expect(["a", {}].map(compile({ $ref: $id }).is)).toEqual([true, false]);
  });

  test.each(OTHERS)("can be retrieved: %s", async (uri) => {
    const validator = await registryWith({ retrieve: () => text }).validate(uri);
    expect(["a", {}].map(validator.is)).toEqual([true, false]);
  });

  test("a dated one can be retrieved where its version has not been imported", () => {
    const program = `import { createRegistry } from "jsonverdict";
      console.log(String((await createRegistry({ retrieve: () => false }).validate("${DATED}")).is(1)));`;
    expect(printedBy(program)).toEqual(["false"]);
  });

  test("a dated dialect takes the place of the one that stood in for it", () => {
    const $schema = "https://spec.openapis.org/oas/3.1/dialect/2031-01-01";
    const { compile, registerSchema } = registryWith({ schemas: { "urn:a": { $schema, ...text } } });
    expect(compile("urn:a").is(1)).toBe(false);
    registerSchema({ $id: $schema, $schema: DIALECTS["draft-2020-12"], required: ["title"] });
    expect(() => compile("urn:a")).toThrow('must have the property "title"');
  });
});
