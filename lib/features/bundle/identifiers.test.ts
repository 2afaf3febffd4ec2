import { bundle } from "jsonverdict/bundle";
import { describe, expect, test } from "vitest";
import { AT, bundleOf, changedVerdicts, checked, LATEST, registryOf } from "./fixtures/documents.ts";

describe("a document whose identifier is not where it was found", () => {
  const lib = {
    $id: "https://example.org/v1/lib",
    $dynamicAnchor: "top",
    anyOf: [{ $ref: "../number" }, { $ref: "#/$defs/text" }, { $ref: "list" }],
    $defs: {
      text: { $anchor: "text", type: "string" },
      list: { $id: "list", type: "array", items: { $ref: "lib" } },
    },
  };
  const number = { $id: "https://example.org/number", type: "number" };
  const fragments = ["", "#/$defs/text", "#text", "#top", "#/anyOf/0", "#/$defs/list/items"];

  test.each(fragments)("answers to both URIs with %j", async (fragment) => {
    const main = {
      $ref: "lib",
      items: { $ref: `lib${fragment}` },
      properties: { a: { $ref: lib.$id + fragment } },
    };
    expect(await changedVerdicts({ main, lib, number })).toEqual([]);
  });

  test("is forwarded to, and not copied, for its root and its definitions", async () => {
    const { $defs } = await checked({ main: { $ref: "lib#/$defs/text" }, lib, number });
    expect($defs[`${AT}lib`]).toEqual({
      $id: `${AT}lib`,
      $ref: lib.$id,
      $defs: { text: { $ref: `${lib.$id}#/$defs/text` } },
    });
  });

  test("can be the root", async () => {
    expect(
      await changedVerdicts({
        main: { $id: "urn:example:main", type: "array", items: { $ref: `${AT}b` } },
        b: { anyOf: [{ $ref: "main" }, { const: 1 }] },
      }),
    ).toEqual([]);
  });
});

describe("two documents with one identifier", () => {
  const version = (type) => ({
    $id: `${AT}shared/lib`,
    $ref: "part",
    $defs: { part: { $id: "part", type } },
  });
  const main = { anyOf: [{ $ref: "v1/lib" }, { $ref: "v2/lib" }] };

  test("each keep their own references", async () => {
    expect(await changedVerdicts({ main, "v1/lib": version("string"), "v2/lib": version("number") })).toEqual(
      [],
    );
  });

  test("leave the identifier to the one that it leads to", async () => {
    expect(
      await changedVerdicts({
        "v2/lib": version("number"),
        "v1/lib": version("string"),
        main: { anyOf: [{ items: { $ref: "v1/lib" }, type: "array" }, { $ref: "shared/lib" }] },
      }),
    ).toEqual([]);
  });

  test("are embedded once if they are equal", async () => {
    const bundled = await checked({ main, "v1/lib": version("string"), "v2/lib": version("string") });
    expect(JSON.stringify(bundled).match(/"string"/g)).toHaveLength(1);
  });

  test("are refused if each names itself by it", async () => {
    const selfNaming = (type) => ({ $id: `${AT}lib`, type, items: { $ref: `${AT}lib` } });
    const attempt = bundleOf({ main, "v1/lib": selfNaming("string"), "v2/lib": selfNaming("array") });
    await expect(attempt).rejects.toThrow(`different schemas go by ${AT}lib`);
  });
});

describe("identifiers without a home", () => {
  const documents = { "app/main": { items: { $ref: "../lib/number" } }, "lib/number": { type: "number" } };

  test.each(["", "file:///srv/project/"])("stay relative under %j, and work anywhere", async (base) => {
    const bundled = await checked(documents, { base, entry: "app/main" });
    expect([bundled.$id, ...Object.keys(bundled.$defs)]).toEqual(["app/main", "../lib/number"]);
    expect(registryOf({ "deep/er/bundle": bundled }).compile(`${AT}deep/er/bundle`).is(["a"])).toBe(false);
  });

  test("include each folder that a reference climbs through", async () => {
    const bundled = await checked(
      { "a/main": { $ref: "../a/b" }, "a/b": { type: "null" } },
      { base: "file:///srv/", entry: "a/main" },
    );
    expect(bundled.$id).toBe("a/main");
  });

  test.each([
    ["", "/lib/number", "/app/main"],
    ["file:///srv/", "/srv/lib/number", "file:///srv/app/main"],
    ["file:///srv/", "file:///srv/lib/number", "file:///srv/app/main"],
  ])("under %j are as absolute as the reference %s", async (base, $ref, id) => {
    expect((await checked({ ...documents, "app/main": { $ref } }, { base, entry: "app/main" })).$id).toBe(id);
  });

  test("are not made up for a schema given by value", async () => {
    expect(await bundle({ $ref: "lib/number" }, { registry: registryOf(documents, "") })).toEqual({
      $schema: LATEST,
      $ref: "lib/number",
      $defs: { "lib/number": { $id: "lib/number", type: "number" } },
    });
  });
});

describe("a custom meta-schema", () => {
  const vocabulary = (name) => [`https://json-schema.org/draft/2020-12/vocab/${name}`, true];
  const meta = {
    $schema: LATEST,
    $vocabulary: Object.fromEntries(["core", "applicator"].map(vocabulary)),
    $ref: "rules",
  };
  const documents = {
    main: { $ref: "loose" },
    loose: { $schema: `${AT}meta`, type: "null", items: false },
    meta,
    rules: { properties: { title: { type: "string" } } },
  };

  test("is embedded with what it refers to", async () => {
    expect(Object.keys((await checked(documents)).$defs)).toEqual(
      ["loose", "meta", "rules"].map((name) => AT + name),
    );
  });

  test("can be the root's, or the entry's", async () => {
    expect(await changedVerdicts(documents, { entry: "loose" })).toEqual([]);
    expect(
      await changedVerdicts(
        { ...documents, loose: { $schema: `${AT}meta`, $defs: { a: documents.loose } } },
        { entry: "loose#/$defs/a" },
      ),
    ).toEqual([]);
  });

  test("can have another identifier", async () => {
    expect(await changedVerdicts({ ...documents, meta: { ...meta, $id: `${AT}v2/../meta-2` } })).toEqual([]);
  });

  test("is still found when a bundle is bundled", async () => {
    expect(
      await changedVerdicts({ main: { $ref: "loose" }, loose: await checked(documents, { entry: "loose" }) }),
    ).toEqual([]);
  });

  test("can be external", async () => {
    expect(Object.keys((await bundleOf(documents, { externalSchemas: [`${AT}meta`] })).$defs)).toEqual([
      `${AT}loose`,
    ]);
  });
});
