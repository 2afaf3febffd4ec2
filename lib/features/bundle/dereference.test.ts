import { createRegistry, RetrievalError } from "jsonverdict";
import { dereference } from "jsonverdict/bundle";
import "jsonverdict/openapi-3-0";
import { expect, test } from "vitest";
import { DRAFTS } from "../../../test-suite/official.ts";

const AT = "https://example.com/";
const serving = (documents) => ({
  registry: createRegistry({ retrieve: (uri) => documents[uri.slice(AT.length)] }),
});

test("references to one schema become one object, across documents", async () => {
  const main = { properties: { a: { $ref: "lib#name" }, b: { $ref: "lib#/$defs/name" } } };
  const lib = { $defs: { name: { $anchor: "name", type: "string" }, unused: { $ref: "missing" } } };
  const { properties } = await dereference(`${AT}main`, serving({ main, lib }));
  expect(properties.a).toEqual(lib.$defs.name);
  expect(properties.b).toBe(properties.a);
});

test("a recursive schema becomes a cycle", async () => {
  const tree = await dereference({ items: { $ref: "#" } });
  expect(tree.items).toBe(tree);
});

test("a $ref with siblings joins allOf", async () => {
  const { items } = await dereference({
    items: { $ref: "#/$defs/a", title: "A", allOf: [true] },
    $defs: { a: { type: "null" } },
  });
  expect(items).toEqual({ title: "A", allOf: [true, { type: "null" }] });
});

test("siblings that a draft ignores are dropped, and not followed", async () => {
  const schema = {
    $schema: DRAFTS.draft7,
    $ref: "#/definitions/a",
    not: { $ref: "#/nothing" },
    definitions: { a: { type: "null" } },
  };
  expect(await dereference(schema)).toEqual({ type: "null" });
});

test("a target can be a boolean, or lie under an unknown keyword", async () => {
  const graph = await dereference({
    items: { $ref: "#/x/a" },
    x: { a: { not: { $ref: "#/x/b" } }, b: false },
  });
  expect(graph.items).toEqual({ not: false });
  expect(graph.x.a).toBe(graph.items);
  expect(await dereference(false)).toBe(false);
});

test("data, property names and dynamic references stay as they are", async () => {
  const text =
    '{"const":{"$ref":"#"},"properties":{"$ref":{},"__proto__":{"$dynamicRef":"#a"}},"$dynamicAnchor":"a"}';
  expect(JSON.stringify(await dereference(JSON.parse(text)))).toBe(text);
});

test("a loop of references stays a loop", async () => {
  const { $defs } = await dereference({ $defs: { a: { $ref: "#/$defs/b" }, b: { $ref: "#/$defs/a" } } });
  expect($defs.a.allOf[0]).toBe($defs.a);
  expect($defs.b).toBe($defs.a);
});

test.each([
  ["lone", (next) => next],
  ["nested", (next) => ({ items: next })],
])("a long chain of %s references needs no deep stack", async (_, wrap) => {
  const chain = Array.from({ length: 20_000 }, (_, index) => [index, wrap({ $ref: `#/$defs/${index + 1}` })]);
  const graph = await dereference({ $defs: { ...Object.fromEntries(chain), 20_000: { type: "null" } } });
  let end = graph.$defs[0];
  while (end.items) end = end.items;
  expect(end).toEqual({ type: "null" });
});

test("a built-in meta-schema is followed too", async () => {
  const metaSchema = await dereference({ $ref: DRAFTS.draft7 });
  expect(metaSchema.properties.not).toBe(metaSchema);
});

test("the result is fresh and unfrozen", async () => {
  const options = serving({ main: { enum: [[1]] } });
  await options.registry.getSchema(`${AT}main`);
  (await dereference(`${AT}main`, options)).enum[0].push(2);
  expect(await dereference(`${AT}main`, options)).toEqual({ enum: [[1]] });
});

test("the schemas of an OpenAPI document are resolved, one or all", async () => {
  const schemas = {
    Pet: { type: "object" },
    Pets: { type: "array", items: { $ref: "#/components/schemas/Pet" } },
  };
  const options = serving({ api: { openapi: "3.0.3", components: { schemas } } });
  expect((await dereference(`${AT}api#/components/schemas/Pets`, options)).items).toEqual(schemas.Pet);
  const { components } = await dereference(`${AT}api`, options);
  expect(components.schemas.Pets.items).toBe(components.schemas.Pet);
});

test("a reference that leads nowhere is a RetrievalError", async () => {
  await expect(dereference({ not: { $ref: "#/nothing" } })).rejects.toThrow(RetrievalError);
  await expect(dereference(`${AT}main`, serving({ main: { $ref: "missing" } }))).rejects.toThrow(
    RetrievalError,
  );
});
