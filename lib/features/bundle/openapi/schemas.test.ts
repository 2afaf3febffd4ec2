import "jsonverdict";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import { describe, expect, test } from "vitest";
import { DRAFTS } from "../../../../test-suite/official.ts";
import {
  AT,
  bundled,
  bundleOf,
  registryOf,
  sameVerdicts,
  schemaAt,
  to,
  withSchemas,
} from "./fixtures/descriptions.ts";

const STRING = { type: "string" };
const WEB = "https://example.com/";

describe("identifiers", () => {
  test("and anchors of other files give way to pointers", async () => {
    expect(
      await sameVerdicts({
        "api.json": withSchemas("3.1", { Main: { anyOf: [to("a.json#it"), to("b.json#it")] } }),
        "a.json": {
          $id: `${WEB}a`,
          $defs: { A: { $anchor: "it", items: to("c"), type: "array" }, C: { $id: "c", ...STRING } },
        },
        "b.json": { $anchor: "it", type: "null" },
      }),
    ).toEqual({
      Main: { anyOf: [schemaAt("A"), schemaAt("b")] },
      A: { items: schemaAt("c"), type: "array" },
      b: { type: "null" },
      c: STRING,
    });
  });

  test("of the entry document stay, and what is referred to from under one gets one", async () => {
    const schemas = await sameVerdicts({
      "api.json": withSchemas("3.1", {
        Main: { $id: "main", items: to("a.json"), properties: { b: to("#/items") } },
        Leaf: { $id: `${WEB}leaf`, ...STRING },
      }),
      "a.json": { properties: { a: to("b.json") }, type: "object" },
      "b.json": { not: to("api.json#/components/schemas/Leaf") },
    });
    expect(schemas.Main).toEqual({
      $id: "main",
      items: to("urn:jsonverdict:schema:a"),
      properties: { b: to("#/items") },
    });
    expect(schemas.b).toEqual({ $id: "urn:jsonverdict:schema:b", not: to(`${WEB}leaf`) });
  });

  test("hide the document's own schemas, unless it has $self", async () => {
    const schemas = (address) => ({ Main: { $id: `${WEB}main`, items: to(address) }, Leaf: STRING });
    const leaf = "#/components/schemas/Leaf";
    await expect(
      bundleOf({ "api.json": withSchemas("3.1", schemas(`${AT}api.json${leaf}`)) }),
    ).rejects.toThrow(/items\/\$ref: .*Give that schema an absolute "\$id"/);
    await sameVerdicts({
      "api.json": withSchemas("3.2", schemas("a"), { $self: `${WEB}api` }),
      [`${WEB}a`]: { not: to(`api${leaf}`) },
    });
  });
});

describe("dynamic scope", () => {
  const list = { type: "array", items: { $dynamicRef: "#item" }, $defs: { any: { $dynamicAnchor: "item" } } };
  const strings = { $ref: "list.json", $defs: { item: { $dynamicAnchor: "item", ...STRING } } };

  test.each([to("strings.json"), { $id: "main", ...strings }, { anyOf: [to("strings.json#/$defs/item")] }])(
    "holds from %j",
    async (Main) => {
      const schemas = await sameVerdicts({
        "api.json": withSchemas("3.1", { Main }),
        "list.json": list,
        "strings.json": strings,
      });
      expect(schemas.list.items).toEqual(list.items);
    },
  );

  test.each([true, false])(
    "holds for $recursiveRef where $recursiveAnchor is %s",
    async ($recursiveAnchor) => {
      const shared = { $schema: DRAFTS["draft2019-09"], $recursiveAnchor };
      const schemas = await sameVerdicts({
        "api.json": withSchemas("3.1", { Main: to("strict.json") }),
        "strict.json": { ...shared, $ref: "tree.json", not: { required: ["b"] } },
        "tree.json": { ...shared, properties: { a: { $recursiveRef: "#" } } },
      });
      expect("$id" in schemas.tree).toBe($recursiveAnchor);
    },
  );

  test("that spans a document is refused", async () => {
    await expect(
      bundleOf({ "api.json": withSchemas("3.1", { Main: strings }), "list.json": list }),
    ).rejects.toThrow(/Main\/\$defs\/item: the dynamic anchor "item"/);
  });
});

describe("dialects", () => {
  const old = {
    $schema: DRAFTS.draft7,
    $id: `${WEB}old`,
    items: [to("#/definitions/a", { type: "null" })],
    definitions: { a: STRING },
  };

  test("are named where they are not the document's", async () => {
    const schemas = await sameVerdicts({
      "api.json": withSchemas("3.1", { Main: to("old.json") }),
      "old.json": old,
    });
    expect(schemas.a).toEqual({ $schema: DRAFTS.draft7, ...STRING });
  });

  test("differ between a document with jsonSchemaDialect and its files", async () => {
    const schemas = await sameVerdicts({
      "api.json": withSchemas(
        "3.1",
        { Main: { allOf: [to("a.json"), to("old.json")] } },
        { jsonSchemaDialect: DRAFTS.draft7 },
      ),
      "a.json": { prefixItems: [{ maxLength: 0 }], properties: { a: { ...old, $id: "inner" } } },
      "old.json": old,
    });
    expect([schemas.a.$schema, schemas.old.$schema]).toEqual([
      "https://spec.openapis.org/oas/3.1/dialect/base",
      undefined,
    ]);
  });

  test.each(Object.values(DRAFTS))("%s comes into 3.0 where it means the same", async ($schema) => {
    const file = {
      $schema,
      $comment: "Hi",
      type: "object",
      properties: { a: to("#/definitions/a") },
      additionalProperties: false,
      definitions: { a: STRING },
    };
    expect(
      await sameVerdicts({ "api.json": withSchemas("3.0", { Main: to("a.json") }), "a.json": file }),
    ).toEqual({
      Main: {
        "x-$comment": "Hi",
        type: "object",
        properties: { a: schemaAt("a") },
        additionalProperties: false,
      },
      a: STRING,
    });
  });

  test("3.0 gets objects for boolean schemas", async () => {
    const file = { $schema: DRAFTS.draft7, properties: { a: true, b: false } };
    const { Main } = await sameVerdicts({
      "api.json": withSchemas("3.0", { Main: to("a.json") }),
      "a.json": file,
    });
    expect(Main.properties).toEqual({ a: {}, b: { not: {} } });
  });

  test.each([
    { const: 1 },
    { type: ["string", "null"] },
    { type: "null" },
    { exclusiveMinimum: 1 },
    { nullable: true },
    { required: [] },
    { minimum: 1, $ref: "#" },
  ])("%j of 2020-12 is refused in 3.0", async (schema) => {
    const files = {
      "api.json": withSchemas("3.0", { Main: to("a.json") }),
      "a.json": { $schema: DRAFTS["draft2020-12"], not: schema },
    };
    await expect(bundleOf(files)).rejects.toThrow(
      new RegExp(`a.json#/not/${Object.keys(schema)[0]}: .*not mean the same`),
    );
  });

  test("a schema of a 3.0 document comes into 3.1 on the same terms", async () => {
    const files = (A) => ({
      "api.json": withSchemas("3.1", { Main: to("old.json#/components/schemas/A") }),
      "old.json": withSchemas("3.0", { A }),
    });
    expect(await sameVerdicts(files(STRING))).toEqual({ Main: STRING });
    for (const changed of [{ nullable: true }, { exclusiveMinimum: true }])
      await expect(bundleOf(files({ ...STRING, ...changed }))).rejects.toThrow(/written for OpenAPI 3.0/);
  });
});

describe("a discriminator", () => {
  const propertyName = "kind";
  const pointer = (name) => schemaAt(name).$ref;
  const mappingOf = async (schemas, files) =>
    (await bundled({ "api.json": withSchemas("3.2", schemas), ...files })).components.schemas.Pet
      .discriminator;

  test("has its references rewritten, and brings what only they lead to", async () => {
    const mapping = {
      a: "./Cat.json",
      b: "Dog.json",
      c: "Fish",
      d: "../api.json#/components/schemas/Fish",
      e: pointer("Fish"),
    };
    expect(
      await mappingOf(
        { Pet: to("x/Pet.json"), Fish: {} },
        {
          "x/Pet.json": { discriminator: { propertyName, mapping, defaultMapping: "Dog.json" } },
          "x/Cat.json": {},
          "x/Dog.json": {},
        },
      ),
    ).toEqual({
      propertyName,
      mapping: { a: pointer("Cat"), b: pointer("Dog"), c: "Fish", d: pointer("Fish"), e: pointer("Fish") },
      defaultMapping: pointer("Dog"),
    });
  });

  test("gets a mapping for each branch whose name was its tag and has changed", async () => {
    const files = {
      "Cat.json": {},
      "Dog.json": {},
      "Big%20Fish.json": {},
      "bird.json": {},
      "Rat.json": { properties: { kind: { const: "r" } } },
    };
    const Pet = { oneOf: Object.keys(files).map((name) => to(name)), discriminator: { propertyName } };
    expect((await mappingOf({ Pet, Cat: {}, Rat: {}, Bird: to("bird.json") }, files)).mapping).toEqual({
      Cat: pointer("Cat-2"),
      "Big Fish": pointer("Big_Fish"),
    });
  });

  test("keeps its tags where one file is only an alias of another", async () => {
    const Pet = { oneOf: [to("Cat.json"), to("Animal.json")], discriminator: { propertyName } };
    const { components } = await bundled({
      "api.json": withSchemas("3.1", { Animal: to("Animal.json"), Cat: to("Cat.json"), Pet }),
      "Animal.json": to("Cat.json"),
      "Cat.json": STRING,
    });
    expect(components.schemas).toEqual({
      Animal: schemaAt("Cat"),
      Cat: STRING,
      Pet: { ...Pet, oneOf: [schemaAt("Cat"), schemaAt("Animal")] },
    });
  });

  test("follows a renamed branch that its mapping names", async () => {
    const Pet = { oneOf: [to("Cat.json")], discriminator: { propertyName, mapping: { cat: "Cat" } } };
    expect(
      (await mappingOf({ Pet: to("Pet.json"), Cat: {} }, { "Pet.json": Pet, "Cat.json": {} })).mapping,
    ).toEqual({ cat: pointer("Cat-2") });
  });

  test("in a parent brings the schemas beside it that build on it", async () => {
    const pets = withSchemas("3.2", {
      Pet: { discriminator: { propertyName, mapping: { dog: "Dog" } } },
      Cat: { allOf: [schemaAt("Pet")] },
      Lion: { allOf: [schemaAt("Cat")] },
      Dog: { allOf: [schemaAt("Pet")] },
    });
    expect(
      (await mappingOf({ Pet: to("pets.json#/components/schemas/Pet"), Lion: {} }, { "pets.json": pets }))
        .mapping,
    ).toEqual({
      dog: pointer("Dog"),
      Lion: pointer("Lion-2"),
    });
  });
});

describe("one schema of a document", () => {
  const entry = "api.json#/components/schemas/Main";

  test.each([
    ["3.0", "definitions"],
    ["3.1", "$defs"],
  ])("of %s becomes a schema with %s", async (version, keyword) => {
    const files = {
      "api.json": withSchemas(version, {
        Main: { items: to("a.json") },
        Leaf: STRING,
        Unused: to("missing.json"),
      }),
      "a.json": {
        $schema: DRAFTS.draft4,
        anyOf: [to("api.json#/components/schemas/Leaf"), { type: "integer" }],
      },
    };
    const schema = await bundleOf(files, { entry });
    expect(Object.keys(schema[keyword])).toEqual(["Main", "a", "Leaf"]);
    const { is } = registryOf({}).compile(schema);
    expect([is(["a", 1]), is([null])]).toEqual([true, false]);
  });

  test("has to be one", async () => {
    await expect(
      bundleOf({ "api.json": withSchemas("3.1", {}) }, { entry: "api.json#/info" }),
    ).rejects.toThrow(/no Schema Object/);
  });
});
