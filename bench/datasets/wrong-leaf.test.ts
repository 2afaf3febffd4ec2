import { expect, test } from "vitest";
import type { Json } from "./dataset.ts";
import { withOneWrongLeaf } from "./wrong-leaf.ts";

const TEXT = '{"name":"a","sizes":[1,2],"__proto__":{"deep":3}}';
const documents = (): Json[] => [JSON.parse(TEXT)];

test("each document differs in one leaf, and every leaf gets its turn", () => {
  const leaves = ['"a"', "1", "2", "3"];
  const changedLeaves = withOneWrongLeaf(documents(), () => true, 100).map((document) => {
    const text = JSON.stringify(document);
    return leaves.find((leaf) => {
      const [before = "", after = ""] = TEXT.split(leaf);
      return text.startsWith(before) && text.endsWith(after);
    });
  });
  expect(new Set(changedLeaves)).toEqual(new Set(leaves));
});

test("the originals stay as they are, and each run makes the same documents", () => {
  const originals = documents();
  expect(withOneWrongLeaf(originals, () => true, 20)).toEqual(withOneWrongLeaf(originals, () => true, 20));
  expect(JSON.stringify(originals[0])).toBe(TEXT);
});

test("a schema that accepts everything yields nothing", () => {
  expect(withOneWrongLeaf(documents(), () => false, 20)).toEqual([]);
});
