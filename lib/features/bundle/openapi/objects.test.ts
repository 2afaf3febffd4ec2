import { LimitError, RetrievalError } from "jsonverdict";
import { bundle, dereference } from "jsonverdict/bundle";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import { createRegistry } from "jsonverdict/openapi-3-2";
import { describe, expect, test } from "vitest";
import {
  answering,
  api,
  AT,
  bundled,
  bundleOf,
  getting,
  schemaAt,
  to,
  withSchemas,
} from "./fixtures/descriptions.ts";

const STRING = { type: "string" };

describe("components", () => {
  test("are made of every kind, and a reference keeps its summary and description", async () => {
    const { paths, components } = await bundled({
      "api.json": api("3.2", { paths: { "/": to("paths/root.json", { summary: "Root" }) } }),
      "paths/root.json": getting({
        parameters: [to("../parts.json#/limit", { description: "At most" })],
        requestBody: to("../parts.json#/Body"),
        responses: { 200: to("../parts.json#/Fine") },
        callbacks: { done: to("../parts.json#/Done") },
        security: [{ "../parts.json#/Key": [] }],
      }),
      "parts.json": {
        limit: { name: "limit", in: "query", schema: to("#/Count"), examples: { one: to("#/One") } },
        Count: { type: "integer" },
        One: { value: 1 },
        Body: { content: { "text/plain": to("#/Text") } },
        Text: {},
        Fine: { description: "", headers: { ETag: to("#/ETag") }, links: { next: to("#/Next") } },
        ETag: { schema: STRING },
        Next: { operationId: "next" },
        Done: { "{$url}": to("paths/root.json") },
        Key: { type: "http", scheme: "basic" },
        Unused: to("missing.json"),
      },
    });
    expect(paths["/"]).toEqual(to("#/components/pathItems/root", { summary: "Root" }));
    expect(components.pathItems.root.get).toMatchObject({
      parameters: [to("#/components/parameters/limit", { description: "At most" })],
      security: [{ Key: [] }],
    });
    expect(
      Object.entries(components)
        .map(([map, named]) => `${map}/${Object.keys(named).join()}`)
        .sort()
        .join(" "),
    ).toBe(
      "callbacks/Done examples/One headers/ETag links/Next mediaTypes/Text parameters/limit pathItems/root requestBodies/Body responses/Fine schemas/Count securitySchemes/Key",
    );
  });

  test("that only refer to a file keep their names and take its content, however it is spelled", async () => {
    const { components } = await bundled({
      "api.json": withSchemas("3.0", {
        Pet: to("index.json#/Pet"),
        Animal: to("./x/../pet.json#"),
        Id: STRING,
      }),
      "index.json": { Pet: to("pet.json") },
      "pet.json": {
        properties: { id: to("api.json#/components/schemas/Id"), a: to("#"), b: to("%70et.json") },
      },
    });
    expect(components.schemas).toEqual({
      Pet: { properties: { id: schemaAt("Id"), a: schemaAt("Pet"), b: schemaAt("Pet") } },
      Animal: schemaAt("Pet"),
      Id: STRING,
    });
  });

  test("have names that are readable, allowed and distinct", async () => {
    const names = [
      "a/Pet.json",
      "b/Pet.schema.json",
      "Café au lait.json",
      "猫.json",
      "user/index.json",
      "__proto__.json",
    ];
    const { components } = await bundled({
      "api.json": withSchemas("3.1", { Pet: { anyOf: names.map((name) => to(encodeURI(name))) } }),
      ...Object.fromEntries(names.map((name) => [name, STRING])),
    });
    expect(Object.keys(components.schemas)).toEqual([
      "Pet",
      "Pet-2",
      "Pet-3",
      "Cafe_au_lait",
      "schema",
      "user",
      "__proto__",
    ]);
  });

  test("hold a target inside another once", async () => {
    const { components } = await bundled({
      "api.json": withSchemas("3.0", { Main: { anyOf: [to("Pet.json#/properties/id"), to("Pet.json")] } }),
      "Pet.json": {
        properties: { id: STRING, tag: to("#/definitions/Tag") },
        definitions: { Tag: {}, Unused: {} },
      },
    });
    expect(components.schemas).toEqual({
      Main: { anyOf: [schemaAt("Pet_id"), schemaAt("Pet")] },
      Pet_id: STRING,
      Pet: { properties: { id: schemaAt("Pet_id"), tag: schemaAt("Tag") } },
      Tag: {},
    });
  });

  test("give no meaning to a pointer of the entry document that had none", async () => {
    const { components } = await bundled({
      "api.json": withSchemas("3.1", { Main: { anyOf: [schemaAt("Pet"), to("Pet.json")] } }),
      "Pet.json": STRING,
    });
    expect(components.schemas.Main.anyOf).toEqual([schemaAt("Pet"), schemaAt("Pet-2")]);
  });

  test("include the security scheme that another document's operation names", async () => {
    const securitySchemes = { key: { type: "http", scheme: "basic" } };
    const { components } = await bundled({
      "api.json": api("3.0", { paths: { "/": to("other.json#/paths/~1") } }),
      "other.json": api("3.0", {
        paths: { "/": getting({ security: [{ key: [] }] }) },
        components: { securitySchemes },
      }),
    });
    expect(components).toEqual({ securitySchemes });
  });
});

describe("where no reference may stand, its target does", () => {
  test("a path item of 3.0, with its siblings, and only once", async () => {
    const item = { summary: "File", ...getting({ operationId: "a" }) };
    const { paths } = await bundled({
      "api.json": api("3.0", {
        paths: {
          "/a": to("a.json"),
          "/b": to("a.json"),
          "/c": to("c.json", { summary: "Mine", servers: [] }),
        },
      }),
      "a.json": item,
      "c.json": { summary: "File", ...getting() },
    });
    expect(paths).toEqual({
      "/a": item,
      "/b": to("#/paths/~1a"),
      "/c": { summary: "Mine", servers: [], ...getting() },
    });
  });

  test("a path item of 3.0 that calls itself back", async () => {
    const { paths } = await bundled({
      "api.json": api("3.0", { paths: { "/{a}": to("a.json") } }),
      "a.json": getting({ callbacks: { again: { "{$url}": to("#") } } }),
    });
    expect(paths["/{a}"].get.callbacks.again["{$url}"]).toEqual(to("#/paths/~1%7Ba%7D"));
  });

  test("whole maps, lists, operations and texts, with pointers that lead through them", async () => {
    const parts = {
      tags: [{ name: "a" }],
      text: "Long",
      values: [to("data")],
      fields: { a: to("Pet.json") },
    };
    expect(
      await bundled({
        "api.json": api("3.0", {
          tags: to("parts.json#/tags"),
          paths: to("paths.json"),
          components: { schemas: to("schemas.json") },
        }),
        "parts.json": parts,
        "paths.json": { "/": { get: to("get.json") } },
        "get.json": {
          description: to("parts.json#/text"),
          responses: { 200: answering(to("api.json#/components/schemas/Animal")) },
        },
        "schemas.json": { Animal: to("Pet.json"), Kind: { enum: to("parts.json#/values") } },
        "Pet.json": { properties: to("parts.json#/fields"), not: to("schemas.json#/Kind") },
      }),
    ).toEqual(
      api("3.0", {
        tags: parts.tags,
        paths: { "/": getting({ description: "Long", responses: { 200: answering(schemaAt("Animal")) } }) },
        components: {
          schemas: {
            Animal: { properties: { a: schemaAt("Animal") }, not: schemaAt("Kind") },
            Kind: { enum: parts.values },
          },
        },
      }),
    );
  });

  test("unless that multiplies beyond the limit", async () => {
    const levels = Array.from({ length: 40 }, (_, index) => [to(`#/${index + 1}`), to(`#/${index + 1}`)]);
    const registry = createRegistry({
      limits: { schemaSize: 1000 },
      retrieve: () => Object.fromEntries([...levels, []].entries()),
    });
    await expect(bundle(api("3.1", { other: to("urn:example:levels#/0") }), { registry })).rejects.toThrow(
      LimitError,
    );
  });
});

describe("other references", () => {
  test.each([
    ["3.0", "#/paths/~1a/get"],
    ["3.1", "#/components/pathItems/a/get"],
  ])("in %s an operationRef follows its operation, and retrieves nothing", async (version, moved) => {
    const written = [
      "../api.json#/paths/~1a/get",
      "../a.json#/get",
      "../other.json#/paths/~1/get",
      "https://example.com/#/a",
    ];
    const { components } = await bundled({
      "api.json": api(version, {
        paths: { "/a": to("a.json") },
        components: {
          links: Object.fromEntries(written.map((_, index) => [`n${index}`, to(`x/links.json#/${index}`)])),
        },
      }),
      "a.json": getting(),
      "x/links.json": Object.fromEntries(written.map((operationRef, index) => [index, { operationRef }])),
    });
    expect(Object.values(components.links).map(({ operationRef }) => operationRef)).toEqual([
      moved,
      moved,
      "other.json#/paths/~1/get",
      written[3],
    ]);
  });

  test("relative URLs lead where they did", async () => {
    const fields = (folder) => ({
      externalDocs: { url: `${folder}guide.html#top` },
      servers: [`${folder}v1/{stage}`, "/v1", "{base}/v1", "https://{host}/"].map((url) => ({ url })),
      requestBody: { content: { "*/*": { examples: { a: { externalValue: `${folder}a.xml` } } } } },
    });
    const { components } = await bundled({
      "api.json": api("3.1", { paths: { "/": to("x/a.json") } }),
      "x/a.json": getting(fields("")),
    });
    expect(components.pathItems.a).toEqual(getting(fields("x/")));
  });

  test("those to externalSchemas stay", async () => {
    const { components } = await bundled(
      { "api.json": withSchemas("3.1", { Main: to("x/a.json") }), "x/a.json": { items: to("b.json#/c") } },
      { externalSchemas: [`${AT}x/b.json`] },
    );
    expect(components.schemas.Main.items).toEqual(to("x/b.json#/c"));
  });

  test("the entry document's own name goes, and its $self stays", async () => {
    const schemas = { A: to("api.json#/components/schemas/B"), B: STRING };
    expect((await bundled({ "api.json": withSchemas("3.1", schemas) })).components.schemas.A).toEqual(
      schemaAt("B"),
    );
    const named = withSchemas("3.2", schemas, { $self: "https://example.com/api.json" });
    expect(await bundled({ "api.json": named })).toEqual(named);
  });

  test("an extension of the entry document that is referred to has its references followed", async () => {
    const result = await bundled({
      "api.json": withSchemas("3.0", { Main: to("#/x-parts/a") }, { "x-parts": { a: to("b.json") } }),
      "b.json": STRING,
    });
    expect(result["x-parts"]).toEqual({ a: schemaAt("b") });
  });

  test("data stays as it is", async () => {
    const data = to("missing.json");
    const schema = {
      ...Object.fromEntries(["example", "default", "const", "x-a", "unknown"].map((name) => [name, data])),
      enum: [data, 2n ** 64n],
      examples: [data],
      properties: JSON.parse('{ "$ref": { "type": "string" }, "__proto__": {} }'),
    };
    const response = {
      description: "",
      headers: { a: { schema, example: data } },
      content: { "*/*": { example: data }, "text/*": { examples: { a: { value: data } } } },
      links: { a: { operationId: "a", parameters: data, requestBody: data } },
    };
    const { components } = await bundled({
      "api.json": api("3.1", { components: { responses: { a: to("a.json"), b: response } } }),
      "a.json": response,
    });
    expect(components.responses).toEqual({ a: response, b: response });
  });

  test("nothing from the web leads to a file", async () => {
    const registry = createRegistry({
      allow: ["*", "file:///"],
      retrieve: () => ({ "/": to(`${AT}secret.json`) }),
    });
    await expect(
      bundle(api("3.0", { paths: to("https://example.com/paths") }), { registry }),
    ).rejects.toThrow(/nothing from the web may lead to a file/);
  });
});

test("the schemas of a bundle can be dereferenced", async () => {
  const result = await bundled({
    "api.json": withSchemas("3.0", { A: to("a.json") }),
    "a.json": { items: to("#") },
  });
  const { A } = (await dereference(result)).components.schemas;
  expect(A.items).toBe(A);
});

describe("what is refused", () => {
  const at = (pointer, why) =>
    expect.objectContaining({ message: expect.stringMatching(`${pointer}: .*${why}`) });

  test.each([
    ["a.json", "missing.json"],
    ["a.json", "#/nothing"],
  ])("%s that refers to %s", async (name, reference) => {
    const files = { "api.json": withSchemas("3.1", { A: to(name) }), [name]: { not: to(reference) } };
    await expect(bundleOf(files)).rejects.toThrow(RetrievalError);
  });

  test.each([
    [
      { "/": to("a.json", getting()) },
      getting({ summary: "" }),
      at("/paths/~1/\\$ref", '"get" stands beside'),
    ],
    [{ "/": to("a.json") }, to("#"), at("/\\$ref", "back to itself")],
    [{ "/": getting({ parameters: [to("a.json")] }) }, to("#"), at("a.json#/\\$ref", "back to itself")],
    [{ "/": to("a.json#/a") }, { a: 1 }, at("/paths/~1/\\$ref", "no object")],
    [{ "/": to("a.json") }, api("3.0"), at("/paths/~1/\\$ref", "whole OpenAPI document")],
    [{ "/": to("a.json#/paths/~1") }, api("3.2", { paths: { "/": {} } }), at("\\$ref", "OpenAPI 3.2")],
    [{ "/": to("a.json#/paths/~1") }, { swagger: "2.0", paths: { "/": {} } }, at("\\$ref", "Swagger 2.0")],
    [
      to("a.json"),
      { "/": { get: to("#/x-a") }, "x-a": { tags: to("#/x-b") }, "x-b": [to("#/x-b")] },
      at("\\$ref", "holds it"),
    ],
  ])("the paths %j with %j", async (paths, file, error) => {
    await expect(bundleOf({ "api.json": api("3.0", { paths }), "a.json": file })).rejects.toEqual(error);
  });

  test.each([
    [{ swagger: "2.0" }, /Convert it to OpenAPI 3/],
    [{ openapi: 3.1 }, /must be a string/],
    [{ openapi: "4.0.0" }, /3.0, 3.1 or 3.2/],
    [{ openapi: "3.1.0", $schema: "https://json-schema.org/draft/2020-12/schema" }, /Remove it/],
  ])("a document with %j", async (fields, message) => {
    await expect(bundle({ ...fields, info: {}, paths: {} })).rejects.toThrow(message);
  });

  test("what JSON cannot hold", async () => {
    const cyclic = {};
    cyclic.again = cyclic;
    await expect(bundle(api("3.1", { "x-a": [new Map()] }))).rejects.toThrow(/x-a\/0: it is a Map/);
    await expect(bundle(api("3.1", { "x-a": cyclic }))).rejects.toThrow(/cyclic/);
  });
});
