import { expect, test } from "vitest";
import { DefaultMatcher } from "../../base/values/pattern.ts";
import { literalPrefix } from "./patterns.ts";

const prefixOf = (source, flags = "u") => literalPrefix({ source, matcher: new RegExp(source, flags) });

test.each([
  ["^x-", "x-"],
  ["^x-.*", "x-"],
  ["^/", "/"],
  ["^a\\.b\\$", "a.b$"],
  [".*", ""],
  ["(.*)", ""],
  ["^", ""],
  ["", ""],
])("%j only asks for the prefix %j", (source, prefix) => expect(prefixOf(source)).toBe(prefix));

test.each(["^.*$", "^x-.*$", "^ab?", "^a|b", "^a.b", "x-", "^a$", "^\\d", ".+", "^a\\.*"])(
  "%j asks for something else",
  (source) => {
    expect(prefixOf(source)).toBeUndefined();
  },
);

test("the default engine's patterns are read as it respells them", () => {
  expect(
    ["^x-", "\\Ax-"].map((source) => literalPrefix({ source, matcher: new DefaultMatcher(source) })),
  ).toEqual(["x-", "x-"]);
});

test("nothing is assumed of another engine", () => {
  expect([prefixOf("^a", "i"), literalPrefix({ source: "^a", matcher: { test: () => true } })]).toEqual([
    undefined,
    undefined,
  ]);
});
