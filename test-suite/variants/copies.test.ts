import { expect, test } from "vitest";
import { seededRandom } from "../../bench/datasets/random.ts";
import { reworded } from "./copies.ts";

const copiesOf = (schema) =>
  Array.from({ length: 20 }, (_, seed) => reworded({ "urn:a": schema }, seededRandom(seed * 1e8))["urn:a"]);
const distinct = (values) => new Set(values.map((value) => JSON.stringify(value))).size;

test("branches change places, but not those of a tuple or of a list that a reference points into", () => {
  const list = [{ const: 1 }, { const: 2 }];
  const copies = copiesOf({
    anyOf: list,
    items: list,
    definitions: { "a/b c": { oneOf: list } },
    not: { $ref: "#/definitions/a~1b%20c/oneOf/1" },
  });
  expect(distinct(copies.map(({ anyOf }) => anyOf))).toBe(2);
  for (const { items, definitions } of copies)
    expect([items, definitions["a/b c"].oneOf]).toEqual([list, list]);
});

test("a description changes, but not a property or a constant of that name", () => {
  const kept = { properties: { description: { const: { title: "a", enum: [1, 2] } } } };
  for (const { description, ...rest } of copiesOf({ description: "a", ...kept })) {
    expect(description).not.toBe("a");
    expect(rest).toEqual(kept);
  }
});
