import fc from "fast-check";
import * as uriJs from "uri-js";
import { expect, test } from "vitest";
import { runs } from "../../../test-suite/arbitraries.ts";
import { lazyModuleFor } from "../../../scripts/carried.ts";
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

test("the copy of uri-js that the package carries gives what uri-js gives, and neither throws", async () => {
  const carried = await import(`data:text/javascript,${encodeURIComponent(await lazyModuleFor("uri-js"))}`);
  const schemes = ["http://", "HTTPS://", "ws://", "file:///", "urn:", "urn:uuid:", "mailto:", "//", ""];
  const parts = [
    "[::0:1]",
    "[fe80::1%25ü]",
    "01.2.3.4",
    "bücher",
    "u@",
    ":80",
    "%c3%a9",
    "%",
    "\n",
    "\u2028",
    "\ud800",
    " ",
  ];
  const odd = fc
    .tuple(fc.constantFrom(...schemes), fc.array(fc.oneof(fc.constantFrom(...parts), text), { maxLength: 4 }))
    .map((all) => all.flat().join(""));
  fc.assert(
    fc.property(odd, odd, (base, reference) => {
      expect(carried.resolve(base, reference)).toBe(uriJs.resolve(base, reference));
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
