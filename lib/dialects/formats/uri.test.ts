import { describe, expect, test } from "vitest";
import { isIri, isIriReference, isUri, isUriReference } from "./uri.ts";

describe("isUri", () => {
  test.each([
    "a:",
    "a:b:c",
    "a:/b//c",
    "file:///a",
    "s://u:p@h:/p?q?/#f?/",
    "s://[::1]:80",
    "s://[v7.a:b]/%7e",
  ])("accepts each form of hierarchy: %j", (value) => {
    expect(isUri(value)).toBe(true);
  });

  test.each(["", "//h", "s://h:x", "s://a@b@c", "s://[::1", "s://[1]", "s://[::1]a"])(
    "refuses a missing scheme or bad authority: %j",
    (value) => {
      expect(isUri(value)).toBe(false);
    },
  );

  test.each(["s:a b", "s:%4", "s:#a#", "s:?a[0]", "s:é"])("refuses stray characters: %j", (value) => {
    expect(isUri(value)).toBe(false);
  });
});

describe("isUriReference", () => {
  test.each(["", "#", "?a:b", "../a:b", "//h:1", "s:a"])("accepts relative references: %j", (value) => {
    expect(isUriReference(value)).toBe(true);
  });

  test.each([":a", "_:a", "//h:x"])(
    "refuses a colon in a first segment, and a bad authority: %j",
    (value) => {
      expect(isUriReference(value)).toBe(false);
    },
  );
});

describe("isIri", () => {
  test.each(["s://é@é/é?é#😀", "s:?\ue000\u{10fffd}"])(
    "accepts Unicode, with private use in the query: %j",
    (value) => {
      expect(isIri(value)).toBe(true);
    },
  );

  test.each([
    "é:a",
    "s:\ue000",
    "s:\u{f0000}?",
    "s:#?\u{f0000}",
    "s:\ud800",
    "s:\u{1fffe}",
    "s:\u{e0001}",
    "s:\u0085",
  ])("refuses other code points: %j", (value) => {
    expect(isIri(value)).toBe(false);
  });
});

describe("isIriReference", () => {
  test.each(["é/ü", "//é", "#😀"])("accepts relative references: %j", (value) => {
    expect(isIriReference(value)).toBe(true);
  });

  test.each(["é:a", "é ü", "\udc00"])("refuses what no IRI may hold: %j", (value) => {
    expect(isIriReference(value)).toBe(false);
  });
});
