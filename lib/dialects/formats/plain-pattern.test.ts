import fc from "fast-check";
import { expect, test } from "vitest";
import { isPlainPattern } from "./plain-pattern.ts";
import { readsAsPattern } from "./regex.ts";

const token = fc.constantFrom(
  ...Array.from("aAzZ019.^$|*+?()[]{}-,:\\😀"),
  ...String.raw`[ ] [^ a-z z-a 0-9 \d \- \] \a \b \1 (?: (?= (?< {2} {2,} {2,1} {1,2} {3,12} {3,02} {12,3}`.split(
    " ",
  ),
);
const tokens = fc.array(token, { maxLength: 4 }).map((parts) => parts.join(""));
const piece = fc.oneof(
  token,
  tokens.map((inner) => `[${inner}]`),
  tokens.map((inner) => `(${inner})`),
);

test("the shortcut accepts only what the reader does", () => {
  const texts = fc.sample(fc.array(piece, { maxLength: 3 }), { numRuns: 30_000, seed: 1 });
  const accepted = texts.map((parts) => parts.join("")).filter(isPlainPattern);
  expect(accepted.filter((text) => !readsAsPattern(text))).toEqual([]);
  expect(new Set(accepted).size).toBeGreaterThan(1000);
});

test.each(["[^-]", "[-]", "[a-z]", "(a?)", "a??", "a{1,2}"])(
  "it gives up at once on many of %s before a mistake",
  (part) => {
    const text = part.repeat(Math.floor(199 / part.length));
    expect([isPlainPattern(text), isPlainPattern(`${text}(`)]).toEqual([true, false]);
  },
);
