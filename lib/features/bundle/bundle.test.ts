import { createRegistry, InvalidSchemaError, registerSchema, RetrievalError } from "jsonverdict";
import { bundle } from "jsonverdict/bundle";
import "jsonverdict/openapi-3-0";
import "jsonverdict/openapi-3-1";
import { describe, expect, test } from "vitest";
import { DRAFTS } from "../../../test-suite/official.ts";
import { AT, bundleOf, changedVerdicts, checked, LATEST, registryOf, simple } from "./fixtures/documents.ts";

describe("the result", () => {
  test("embeds each document under its URI, and rewrites no reference", async () => {
    expect(await checked(simple)).toEqual({
      $schema: LATEST,
      $id: `${AT}main`,
      items: { $ref: "number" },
      $defs: { [`${AT}number`]: { $id: `${AT}number`, type: "number" } },
    });
  });

  test("is fresh and unfrozen", async () => {
    const registry = registryOf(simple);
    await registry.getSchema(`${AT}main`);
    (await bundle(`${AT}main`, { registry })).items.$ref = "changed";
    expect((await bundle(`${AT}main`, { registry })).items.$ref).toBe("number");
  });

  test("comes from the default registry unless another is given", async () => {
    registerSchema({ type: "number" }, `${AT}default`);
    expect(Object.keys((await bundle({ $ref: `${AT}default` })).$defs)).toEqual([`${AT}default`]);
  });

  test("bundles to itself", async () => {
    const bundled = await bundleOf(simple);
    expect(await bundle(bundled, { registry: createRegistry({ retrieve: false }) })).toEqual(bundled);
  });

  test("leaves out built-in meta-schemas, and what only looks like a reference", async () => {
    const bundled = await checked({ main: { $ref: DRAFTS.draft7, default: { $ref: "nowhere" } } });
    expect(bundled.$defs).toBeUndefined();
  });

  test("keeps the definitions that were there, whatever their names", async () => {
    const $defs = JSON.parse(`{ "${AT}number": { "minimum": 0 }, "__proto__": { "multipleOf": 1 } }`);
    const allOf = ["number", "#/$defs/https:~1~1example.com~1number", "#/$defs/__proto__"].map(($ref) => ({
      $ref,
    }));
    const bundled = await checked({ ...simple, main: { allOf, $defs } });
    expect(Object.keys(bundled.$defs)).toEqual([`${AT}number`, "__proto__", `${AT}number-2`]);
  });

  test("holds documents that refer to each other once", async () => {
    const bundled = await checked({
      main: { type: "array", items: { $ref: "b" } },
      b: { anyOf: [{ $ref: "main" }, { const: 1 }] },
    });
    expect(Object.keys(bundled.$defs)).toEqual([`${AT}b`]);
  });

  test("has objects in place of boolean documents", async () => {
    expect(
      await changedVerdicts({
        main: { properties: { a: { $ref: "no" }, b: { $ref: "yes" } } },
        no: false,
        yes: true,
      }),
    ).toEqual([]);
    expect(await bundleOf({ main: false })).toEqual({ $schema: LATEST, $id: `${AT}main`, not: {} });
  });

  test("keeps the dynamic scope", async () => {
    expect(
      await changedVerdicts({
        main: { $dynamicAnchor: "node", $ref: "tree", unevaluatedProperties: false },
        tree: { $dynamicAnchor: "node", properties: { a: { $dynamicRef: "#node" } } },
      }),
    ).toEqual([]);
  });

  test.each(["lib#/$defs/list", "lib#list", "lib#/$defs/inner"])("can start at %s", async (entry) => {
    const $defs = {
      list: { $anchor: "list", items: { $ref: "#/$defs/inner" } },
      inner: { $id: "inner", $ref: "number" },
    };
    const bundled = await checked({ ...simple, lib: { type: "null", $defs } }, { entry });
    expect(Object.keys(bundled)).toEqual(["$schema", "$ref", "$defs"]);
  });
});

describe("options", () => {
  test("alwaysIncludeDialect repeats $schema", async () => {
    expect((await checked(simple, { alwaysIncludeDialect: true })).$defs[`${AT}number`].$schema).toBe(LATEST);
  });

  test("definitionNamingStrategy can name by UUID", async () => {
    const { $defs } = await checked(simple, { definitionNamingStrategy: "uuid" });
    expect(Object.keys($defs)).toEqual([expect.stringMatching(/^[\da-f-]{36}$/)]);
  });

  test.each([`${AT}number`, `${AT}number#`, "urn:example:number"])(
    "externalSchemas leaves out %s and what it needs",
    async (uri) => {
      const documents = { ...simple, number: { $id: "urn:example:number", $ref: `${AT}missing` } };
      expect((await bundleOf(documents, { externalSchemas: [uri] })).$defs).toBeUndefined();
    },
  );

  test("an external schema is not retrieved, and the others are", async () => {
    const asked = [];
    const served = { [`${AT}main`]: { allOf: [{ $ref: "in" }, { $ref: "out" }] }, [`${AT}in`]: {} };
    const registry = createRegistry({ retrieve: (uri) => (asked.push(uri), served[uri]) });
    const { $defs } = await bundle(`${AT}main`, { registry, externalSchemas: [`${AT}out`] });
    expect(Object.keys($defs)).toEqual([`${AT}in`]);
    expect(asked).toEqual([`${AT}main`, `${AT}in`]);
  });

  test.each([
    [{ externalSchema: [] }, /Did you mean "externalSchemas"/],
    [{ externalSchemas: "a" }, /array of strings/],
    [{ definitionNamingStrategy: "short" }, /one of uri, uuid/],
    [{ registry: {} }, /Expected a registry/],
  ])("%j is refused", async (options, message) => {
    await expect(bundle({}, options)).rejects.toThrow(message);
  });
});

describe("drafts", () => {
  const pairs = Object.values(DRAFTS).flatMap((outer) =>
    Object.values(DRAFTS).map((inner) => [outer, inner]),
  );

  test.each(pairs)("%s can hold %s, each with a root $ref", async (outer, inner) => {
    expect(
      await changedVerdicts({
        main: { $schema: outer, $ref: "lib", maxLength: 1 },
        lib: {
          $schema: inner,
          $ref: "#/definitions/a",
          minimum: 0,
          definitions: { a: { type: ["number", "string"] } },
        },
      }),
    ).toEqual([]);
  });

  test("a root $ref moves into allOf, and the constraints that it voided go", async () => {
    const main = { $schema: DRAFTS.draft7, $ref: "number", title: "Kept", allOf: [false], type: "null" };
    expect(await checked({ ...simple, main })).toEqual({
      $schema: DRAFTS.draft7,
      $id: `${AT}main`,
      allOf: [{ $ref: "number" }],
      title: "Kept",
      definitions: { [`${AT}number`]: { $schema: LATEST, $id: `${AT}number`, type: "number" } },
    });
  });

  test.each(["lib#/properties/a", "lib#a", "inner", "lib#/properties/never"])(
    "%s still leads beside a root $ref",
    async ($ref) => {
      const properties = {
        a: { $id: "#a", type: "string" },
        never: false,
        ...($ref === "inner" && { b: { $id: "inner", type: "string" } }),
      };
      expect(
        await changedVerdicts({
          main: { $schema: DRAFTS.draft7, allOf: [{ $ref: "lib" }], items: { $ref } },
          lib: { $schema: DRAFTS.draft7, $ref: "#/definitions/any", properties, definitions: { any: {} } },
        }),
      ).toEqual([]);
    },
  );

  test("an anchor in a root's identifier survives", async () => {
    expect(
      await changedVerdicts({
        main: { $ref: "lib#top" },
        lib: { $schema: DRAFTS.draft4, id: "#top", type: "string" },
      }),
    ).toEqual([]);
  });
});

describe("what cannot be bundled", () => {
  const api = { openapi: "3.1.0", components: { schemas: { Pet: { type: "object" } } } };

  test("a document that is missing", async () => {
    await expect(bundleOf({ main: simple.main })).rejects.toThrow(RetrievalError);
  });

  test("a fragment that leads nowhere, unless nothing uses it", async () => {
    const $defs = { broken: { $ref: "number#/nothing" } };
    expect(await changedVerdicts({ ...simple, main: { ...simple.main, $defs } })).toEqual([]);
    await expect(bundleOf({ ...simple, main: { not: { $ref: "#/$defs/broken" }, $defs } })).rejects.toThrow(
      RetrievalError,
    );
  });

  test("a schema that refers to an OpenAPI document, unless that is external", async () => {
    const documents = { main: { $ref: "api#/components/schemas/Pet" }, api };
    await expect(bundleOf(documents)).rejects.toThrow(/OpenAPI document is not a schema/);
    await expect(bundleOf(documents)).rejects.toThrow(InvalidSchemaError);
    expect((await bundleOf(documents, { externalSchemas: [`${AT}api`] })).$defs).toBeUndefined();
  });

  test("a schema in a dialect that has no identifiers, unless it is alone", async () => {
    const $schema = "https://spec.openapis.org/oas/3.0/dialect";
    expect(await changedVerdicts({ main: { $schema, type: "string", nullable: true } })).toEqual([]);
    await expect(bundleOf({ ...simple, number: { $schema } })).rejects.toThrow(/cannot have an identifier/);
  });

  test.each([
    [{ $ref: `${AT}number`, $defs: [] }, /"\$defs" must be an object/],
    [{ $id: 1, $ref: `${AT}number` }, /"\$id" must be a string/],
    [[], /object or a boolean/],
  ])("the malformed %j", async (schema, message) => {
    await expect(bundle(schema, { registry: registryOf(simple) })).rejects.toThrow(message);
  });
});
