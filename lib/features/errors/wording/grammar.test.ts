import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { grammarOf } from "./grammar.ts";

const english = grammarOf("en");
const intl = grammarOf("en-US");

test("English writes numbers and chooses plurals as Intl does", () => {
  const numbers = fc
    .oneof(
      fc.integer({ min: -3, max: 120 }),
      fc.maxSafeInteger(),
      fc.double({ min: 1e-6, max: 1e21 }),
      fc.integer().map((hundredths) => hundredths / 100),
      fc.constantFrom(-0, Infinity, -Infinity, NaN, 1.0001),
    )
    .filter((value) => !String(value).includes("e"));
  fc.assert(
    fc.property(numbers, (value) => {
      expect(english.number(value)).toBe(intl.number(value));
      expect(english.pluralRule(value)).toBe(intl.pluralRule(value));
    }),
    { numRuns: 2000, examples: [[1], [-1], [0]] },
  );
});

test("English joins lists as Intl does", () => {
  fc.assert(
    fc.property(fc.array(fc.string({ minLength: 1 }), { minLength: 2 }), (items) => {
      expect([english.and(items), english.or(items)]).toEqual([intl.and(items), intl.or(items)]);
    }),
  );
});

test("English makes no format of Intl for ordinary values", () => {
  vi.stubGlobal("Intl", { getCanonicalLocales: Intl.getCanonicalLocales });
  onTestFinished(() => vi.unstubAllGlobals());
  const { number, pluralRule, and, or } = grammarOf("en");
  expect([number(2026.5), pluralRule(1), and(["a", "b", "c"]), or(["a", "b"])]).toEqual([
    "2026.5",
    "one",
    "a, b, and c",
    "a or b",
  ]);
});
