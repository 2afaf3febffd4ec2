import fc from "fast-check";
import uriJs from "uri-js";
import { expect, test } from "vitest";
import { runs } from "../../../test-suite/arbitraries.ts";
import { NO_BASE, resolveUri } from "./uri.ts";

const text = fc
  .array(fc.constantFrom("a", "B", "1", "-", "_", "~", ".", "..", "/", "/", "%41", "?", ":", "é"), {
    maxLength: 6,
  })
  .map((parts) => parts.join(""));
const absolute = fc
  .tuple(
    fc.constantFrom(
      "https://a.example/",
      "http://a1/",
      "https://A.example/",
      "https://a.example:443/",
      NO_BASE,
    ),
    text,
  )
  .map((parts) => parts.join(""));

test("the shortcut for plain references gives what uri-js gives", () => {
  fc.assert(
    fc.property(absolute, fc.oneof(text, absolute), (given, reference) => {
      const base = resolveUri(NO_BASE, given);
      fc.pre(reference !== "" && !/^(?!https?:).*\/\//.test(reference));
      expect(resolveUri(base, reference)).toBe(uriJs.resolve(base, reference));
    }),
    runs(3000),
  );
});

test("on the web an empty path is a slash", () => {
  expect(["http://a.example", "https://a.example?q"].map((uri) => resolveUri(NO_BASE, uri))).toEqual([
    "http://a.example/",
    "https://a.example/?q",
  ]);
});
