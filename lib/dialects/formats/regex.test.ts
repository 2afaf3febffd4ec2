import { describe, expect, test } from "vitest";
import fc from "fast-check";
import { isRegex } from "./regex.ts";

describe("isRegex", () => {
  test.each([
    "",
    "^(?:a|b)+?$",
    "\\p{Script=Greek}{2,}",
    "[\\u{1F600}-\\u{1F60E}]",
    "[\\ud83d\\ude00-😎]",
    "\\k<é>(?<\\u00e9>a)\\1",
    "[\\b-\\cZ\\--]",
  ])("accepts what is legal with the u flag: %j", (value) => {
    expect(isRegex(value)).toBe(true);
  });

  test.each(["\\_\\:", "[\\w-.]", "{name}", "]", "(?=a)*", "\\7"])(
    "accepts what is legal only without it: %j",
    (value) => {
      expect(isRegex(value)).toBe(true);
    },
  );

  test.each(["(", ")", "[a", "a**", "^*", "{2}", "a{3,2}", "(?<=a)+", "[z-a]", "(?i)a", "\\"])(
    "refuses broken structure: %j",
    (value) => {
      expect(isRegex(value)).toBe(false);
    },
  );

  test.each(["(?<1>a)", "(?<>a)", "(?<n>a)(?<n>b)", "(?<n>a)\\k<m>", "(?<a\\u002d>b)"])(
    "refuses broken names: %j",
    (value) => {
      expect(isRegex(value)).toBe(false);
    },
  );

  test.each(["\\Aa\\Z", "[\\h]", "\\p{Unheard}", "\\xZ", "\\u{110000}"])(
    "refuses escaped letters that mean nothing: %j",
    (value) => {
      expect(isRegex(value)).toBe(false);
    },
  );
});

test("agrees with the engine on patterns that escape no letter", () => {
  const compiles = (source: string, flags: string): boolean => {
    try {
      return new RegExp(source, flags) instanceof RegExp;
    } catch {
      return false;
    }
  };
  const pieces = String.raw`! ~ 0 - [ ] ( ) (?: (?= (?<! * ? { } {1} {2,1} | ^ \1 \- \0 😀`.split(" ");
  const patterns = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(""));
  fc.assert(
    fc.property(patterns, (source) => {
      expect(isRegex(source)).toBe(compiles(source, "u") || compiles(source, ""));
    }),
    { seed: 1, numRuns: 5000 },
  );
});

test("accepts groups nested deeper than any call stack", () => {
  expect(isRegex("(".repeat(200_000) + ")".repeat(200_000))).toBe(true);
});
