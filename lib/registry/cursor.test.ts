import { expect, test } from "vitest";
import { DIALECTS, registryWith } from "../../test-suite/every-way.ts";

const [ORDER, PARTS, OLD] = ["order", "parts", "old"].map((name) => `https://example.com/${name}`);
const order = {
  properties: { "a/b c": { $ref: "parts#count" }, lost: { $ref: "#/nothing" } },
  required: ["a/b c"],
  $defs: { old: { $schema: DIALECTS["draft-04"], id: "old", not: {} } },
};
const { getSchema, validate, compile } = registryWith({
  schemas: {
    [ORDER]: order,
    [PARTS]: { $defs: { count: { $anchor: "count", $ref: "#/$defs/whole" }, whole: { type: "integer" } } },
  },
});

test.each([
  [[], ORDER, "draft-2020-12", order],
  [["properties", "a/b c"], `${ORDER}#/properties/a~1b%20c`, "draft-2020-12", { $ref: "parts#count" }],
  [["required", 0], `${ORDER}#/required/0`, "draft-2020-12", "a/b c"],
  [["$defs", "old"], OLD, "draft-04", order.$defs.old],
  [["$defs", "old", "not"], `${OLD}#/not`, "draft-04", {}],
])("stepping to %j gives the value, the canonical URI and the dialect", async (keys, uri, dialect, value) => {
  const expected = { uri, dialect: DIALECTS[dialect], value };
  expect((await getSchema(ORDER)).step(...keys)).toMatchObject(expected);
  expect(await getSchema(uri)).toMatchObject(expected);
});

test.each([[["nothing", "more"]], [["constructor"]], [["required", "length"]], [["required", 0, 0]]])(
  "there is nothing at %j",
  async (keys) => expect((await getSchema(ORDER)).step(...keys)).toBeUndefined(),
);

test("iterating gives members or items, as often as is wanted", async () => {
  const root = await getSchema(new URL(ORDER));
  const keysOf = (cursor) => Array.from(cursor, ([key]) => key);
  expect([keysOf(root), keysOf(root)]).toEqual([Object.keys(order), Object.keys(order)]);
  expect([...root.step("required")]).toMatchObject([["0", { value: "a/b c" }]]);
  expect(keysOf(root.step("required", 0))).toEqual([]);
});

test("follow takes one reference at a time, across documents", async () => {
  const first = await (await getSchema(ORDER)).step("properties", "a/b c").follow();
  const second = await first.follow();
  expect([first.uri, second.uri]).toEqual([`${PARTS}#/$defs/count`, `${PARTS}#/$defs/whole`]);
  expect(await second.follow()).toBe(second);
});

test("what leads nowhere is a RetrievalError", async () => {
  const lost = await getSchema(`${ORDER}#/properties/lost`);
  await expect(lost.follow()).rejects.toMatchObject({ name: "RetrievalError", uri: `${ORDER}#/nothing` });
  await expect(getSchema("urn:example:none")).rejects.toMatchObject({ name: "RetrievalError" });
});

test("validate and compile take a cursor, and resolve references from its place", async () => {
  const cursor = (await getSchema(ORDER)).step("properties", "a/b c");
  expect([await validate(cursor, 1), compile(cursor)(1.5)]).toEqual([{ valid: true }, { valid: false }]);
});

test("nothing can be changed through a cursor", async () => {
  const cursor = await getSchema(ORDER);
  expect(() => cursor.value.required.push("other")).toThrow(TypeError);
  expect(() => (cursor.uri = "")).toThrow(TypeError);
});
