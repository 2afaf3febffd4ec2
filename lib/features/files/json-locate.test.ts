import fc from "fast-check";
import { findNodeAtLocation, parseTree } from "jsonc-parser";
import { expect, test } from "vitest";
import { rootSpotOf } from "./json-locate.ts";

function locateInJson(text, paths) {
  const root = rootSpotOf(text);
  return paths.map((path) => root.follow(path));
}
import { Source } from "./source.ts";

const pathsIn = (value) => [
  [],
  ...Object.entries(typeof value === "object" ? (value ?? {}) : {}).flatMap(([key, child]) =>
    pathsIn(child).map((path) => [Array.isArray(value) ? Number(key) : key, ...path]),
  ),
];

test("each value and key is found where a parser finds it, in any layout", () => {
  const gaps = fc.constantFrom("", " ", "\r\n\t", '/* "]} */', '// "[{\n', " ".repeat(300));
  fc.assert(
    fc.property(fc.jsonValue(), gaps, (value, gap) => {
      const text = gap + JSON.stringify(value, undefined, 1).replace(/\n */g, gap) + gap;
      const tree = parseTree(text);
      const paths = pathsIn(value);
      const spanOf = ({ offset, length }) => ({ start: offset, end: offset + length });
      expect(locateInJson(text, paths).map(({ key, value: span }) => [key, span])).toEqual(
        paths
          .map((path) => findNodeAtLocation(tree, path))
          .map((node) => [
            node.parent?.type === "property" ? spanOf(node.parent.children[0]) : undefined,
            spanOf(node),
          ]),
      );
    }),
    { numRuns: 500 },
  );
});

test("a path to nothing gives the nearest value around it", () => {
  const text = '{"a\\\\": [1, "\\"",], "\\u0062": 2,}';
  const paths = [["a\\", 1, "x"], ["a\\", 2], ["a\\", "length"], ["b"]];
  expect(locateInJson(text, paths).map(({ value }) => text.slice(value.start, value.end))).toEqual([
    '"\\""',
    '[1, "\\"",]',
    '[1, "\\"",]',
    "2",
  ]);
});

test("a column counts the code points of its own line", () => {
  const source = new Source("😀😀\n😀a😀b\n😀");
  expect(source.placeOf({ start: 7, end: 11 })).toMatchObject({
    line: 2,
    column: 2,
    endColumn: 5,
    text: "😀a😀b",
  });
  expect(source.placeOf({ start: 10, end: 14 })).toMatchObject({ column: 4, endLine: 3, endColumn: 2 });
});
