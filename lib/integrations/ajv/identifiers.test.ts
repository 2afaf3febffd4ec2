import Ajv from "jsonverdict/ajv";
import { expect, test } from "vitest";
import { integer, object, onBoth, string, thrownBy } from "./fixtures/both.ts";

const REFERENCES =
  "../u.json ./u.json u.json /u.json ../../u.json x/../v.json ./../w.json //host/u.json x/../../y.json".split(
    " ",
  );

test.each([
  undefined,
  "a.json",
  "./a.json",
  "sub/a.json",
  "../a.json",
  "/x/a.json",
  "https://a.example/b/c.json",
])("loadSchema is asked for the same documents from the $id %s", async ($id) => {
  const asked = await onBoth(async (Class) => {
    const uris = [];
    const ajv = new Class({ loadSchema: async (uri) => (uris.push(uri), {}) });
    await ajv.compileAsync({ $id, allOf: REFERENCES.map(($ref) => ({ $ref })) });
    return uris;
  });
  expect(asked.length).toBeGreaterThan(5);
});

test("a leading ../ or / names another schema, and is the base of that one's references", async () => {
  const files = {
    "unit.json": integer,
    "../unit.json": { $ref: "kind.json#/definitions/name" },
    "../kind.json": { definitions: { name: string } },
    "/unit.json": {
      $id: "/unit.json",
      definitions: { a: { $id: "../flag.json", type: "boolean" } },
      $ref: "/flag.json",
    },
  };
  const schema = object({
    a: { $ref: "./unit.json" },
    b: { $ref: "../unit.json" },
    c: { $ref: "/unit.json" },
  });
  const results = await onBoth(async (Class) => {
    const loaded = await new Class({ loadSchema: async (uri) => files[uri] }).compileAsync(schema);
    const added = new Class({ schemas: files }).compile(schema);
    return [loaded, added].flatMap((validate) =>
      [{ a: 1, b: "x", c: true }, { a: "x" }, { b: 1 }, { c: 1 }].map((data) => validate(data)),
    );
  });
  expect(results).toEqual([true, false, false, false, true, false, false, false]);
});

test.each([
  ["/u.json", "u.json"],
  ["u.json", "../u.json"],
  ["../u.json", "../../u.json"],
])("the schema %s is not found as %s", ($id, $ref) => {
  expect(onBoth((Class) => thrownBy(() => new Class().addSchema({ $id }).compile({ $ref })))).toBe(
    `can't resolve reference ${$ref} from id #`,
  );
});

test("a meta-schema may have a name that starts with /", () => {
  const ajv = new Ajv().addMetaSchema({ $id: "/meta", type: "object", required: ["title"] });
  expect(() => ajv.compile({ $schema: "/meta" })).toThrow("must have required property 'title'");
  expect(ajv.validate({ $schema: "/meta", title: "a", ...integer }, "x")).toBe(false);
});

test.each([
  ["$id", { $id: "x" }, "x"],
  ["absolute $id", { $id: "https://a.example/x" }, "https://a.example/x"],
  ["fragment", { $id: "#x" }, "#x"],
  ["$anchor", { $anchor: "x" }, "#x"],
])("two subschemas that differ may not have one %s", (_, name, uri) => {
  const schema = object({ a: { ...name, ...integer }, b: { ...name, ...string } });
  const messages = onBoth((Class) => [
    thrownBy(() => new Class({ strict: false }).compile(schema)),
    thrownBy(() => new Class({ strict: false }).addSchema(schema, "")),
  ]);
  expect(messages).toEqual(Array(2).fill(`reference "${uri}" resolves to more than one schema`));
});

test("two equal subschemas may have one $id, and a subschema may not have that of its root", () => {
  const part = { $id: "x", ...integer };
  expect(new Ajv().validate(object({ a: part, b: { ...part } }), { b: "text" })).toBe(false);
  expect(() => new Ajv().compile({ $id: "x", allOf: [part] })).toThrow('reference "x" resolves to more');
});

test("a subschema may not shadow a different schema that has been added, before or after", () => {
  const holder = () => ({ allOf: [{ $id: "x", ...string }] });
  const results = onBoth((Class) => [
    thrownBy(() => new Class().addSchema({ $id: "x", ...integer }).compile(holder())),
    thrownBy(() => new Class().addSchema(integer, "x").compile(holder())),
    thrownBy(() => new Class().addSchema(holder(), "key").addSchema({ $id: "x", ...integer })),
    new Class().addSchema({ $id: "x", ...string }).validate(holder(), 1),
  ]);
  const ambiguous = 'reference "x" resolves to more than one schema';
  expect(results).toEqual([ambiguous, ambiguous, 'schema with key or id "x" already exists', false]);
  const ajv = new Ajv().addSchema(holder(), "key").removeSchema("key");
  expect(ajv.addSchema({ $id: "x", ...integer }).validate("x", 1)).toBe(true);
});

test("getSchema gives the target of a definition that only refers to it", () => {
  const definitions = {
    n: integer,
    alias: { $ref: "#/definitions/n" },
    described: { $ref: "#/definitions/alias", description: "d" },
    narrowed: { $ref: "#/definitions/n", minimum: 1 },
    commented: { $ref: "#/definitions/n", $comment: "c" },
  };
  const found = onBoth((Class) => {
    const ajv = new Class({ strict: false }).addSchema({ definitions }, "a");
    return Object.keys(definitions).map((name) => {
      const validate = ajv.getSchema(`a#/definitions/${name}`);
      validate("x");
      return [validate.schema, validate.errors];
    });
  });
  expect(found.map(([schema]) => schema === integer)).toEqual([true, true, true, false, false]);
});

test("a bare fragment is sought in the last schema without a name, also from inside a macro", () => {
  const keywords = [{ keyword: "like", macro: (reference, _, it) => it.self.getSchema(reference).schema }];
  const passes = (ajv, x) =>
    ajv.validate(object({ a: { like: "#/definitions/x" } }, { definitions: { x } }), { a: 1 });
  const found = onBoth((Class) => {
    const ajv = new Class({ keywords });
    return [passes(ajv, string), ajv.getSchema("#/definitions/x").schema, ajv.getSchema("#/definitions/y")];
  });
  expect(found).toEqual([false, string, undefined]);
  // Ajv would go on giving the part that it found first.
  const ajv = new Ajv({ keywords });
  expect([passes(ajv, integer), passes(ajv, string)]).toEqual([true, false]);
});
