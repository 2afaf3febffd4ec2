import { expect, test } from "vitest";
import { idnaFormats } from "./idna-table.ts";
import { liteFormats } from "./lite-table.ts";

const formats = { ...liteFormats, ...idnaFormats };

// Enough turns to exhaust V8's backtrack stack if a pattern saved state for each.
const TURNS = 6_000_000;

test.each([
  ["date-time", "2031-03-09T07:15:00.", "1", "Z"],
  ["duration", "P", "1", "D"],
  ["email", "", "a.", "a@b"],
  ["email", '"', '\\"', '"@b'],
  ["email", "a@", "b-", "b"],
  ["email", "a@", "b.", "b"],
  ["idn-email", "", "é.", "é@b"],
  ["iri", "s://h/", "😀", ""],
  ["json-pointer", "", "/~0", ""],
  ["regex", "[", "a-z", "]"],
  ["relative-json-pointer", "1", "/a", ""],
  ["uri", "s://", "a:", "@h"],
  ["uri-reference", "", "%41/", ""],
  ["uri-template", "{", "a,", "a}"],
])("%s judges megabytes of %j, %j, %j", (name, start, turn, end) => {
  const value = start + turn.repeat(TURNS) + end;
  expect(formats[name]?.(value)).toBe(true);
  expect(formats[name]?.(value + "~\\")).toBe(false);
});

test.each(["hostname", "idn-hostname"])("%s refuses a name of megabytes", (name) => {
  expect(formats[name]?.("a.".repeat(TURNS) + "a")).toBe(false);
  expect(formats[name]?.("é".repeat(TURNS))).toBe(false);
});
