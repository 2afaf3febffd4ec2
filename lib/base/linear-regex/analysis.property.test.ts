import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { backtracker, Stalled } from "./fixtures/backtracker.ts";
import { roughBound } from "./rough-bound.ts";
import { safeLength, STEPS_PER_POSITION } from "./safe-length.ts";

const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);
const timeout = 120_000 * Math.max(1, scale);

const words = (list) => list.trim().split(/\s+/);
const join = (...parts) => fc.tuple(...parts).map((strings) => strings.join(""));

const character = fc.constantFrom(
  ...words(String.raw`a a a b b - . [ab] [^a] \w \p{L} \P{L} \x61 \ud83d\ude00`),
);
const repeat = fc.constantFrom("", "", "", "", ...words("* * + + ? *? +? ?? {2} {0,2} {1,3}? {2,} {0,999}"));

function disjunction(depth) {
  const terms = [join(character, repeat), join(character, repeat), fc.constantFrom("^", "$", "\\b", "\\B")];
  if (depth > 0) {
    const body = join(disjunction(depth - 1), fc.constant(")"));
    const group = join(fc.constantFrom("(", "(?:"), body, repeat);
    terms.push(group, group, join(fc.constantFrom("(?=", "(?!", "(?<=", "(?<!"), body));
  }
  const alternative = fc.array(fc.oneof(...terms), { maxLength: 3 }).map((parts) => parts.join(""));
  return fc.oneof(alternative, alternative, join(alternative, fc.constant("|"), alternative));
}

const regexes = join(fc.constantFrom("", "^"), disjunction(2), fc.constantFrom("", "$", "!")).map(
  (source) => new RegExp(source, "u"),
);

const LETTERS = ["a", "b", "-", "é", "😀", "\n"];
const piece = (maxLength) => fc.string({ unit: fc.constantFrom(...LETTERS), maxLength });
/** Backtracking that is worse than linear always shows on texts of this form. */
const families = fc
  .tuple(piece(2), piece(4), piece(2))
  .map(([before, other, after]) =>
    [...LETTERS, "ab", "a-", other].map((pump) => (count) => before + pump.repeat(count) + after),
  );

/** Linear steps double with the text, and quadratic ones grow fourfold. */
function outgrowsLinear(regex, family) {
  const match = backtracker(regex);
  try {
    const [short, long] = [family(60), family(120)];
    match(long, 2.5 * match(short, STEPS_PER_POSITION * (short.length + 1)).steps);
    return false;
  } catch (error) {
    if (error instanceof Stalled) return true;
    throw error;
  }
}

test("the backtracker of these tests gives the verdicts of RegExp", () => {
  // V8 also tries to match between the halves of a surrogate pair.
  const texts = piece(6).map((text) => text.replaceAll("😀", "b"));
  const agrees = (regex, text) => backtracker(regex)(text).matches === regex.test(text);
  expect(fc.check(fc.property(regexes, texts, agrees), { seed, numRuns: 1000 }).counterexample).toBeNull();
});

describe("the analysis", () => {
  test(
    "calls no pattern linear whose steps grow faster",
    () => {
      let proven = 0;
      const soundness = fc.property(regexes, families, (regex, texts) => {
        if (safeLength(regex) < Infinity) return;
        proven++;
        expect(texts.filter((family) => outgrowsLinear(regex, family)).map((family) => family(3))).toEqual(
          [],
        );
      });
      const numRuns = Math.ceil(1000 * scale);
      fc.assert(soundness, { seed, numRuns });
      expect(proven).toBeGreaterThan(numRuns / 3);
    },
    timeout,
  );

  test(
    "gives the others a length up to which their steps are few",
    () => {
      const soundness = fc.property(regexes, families, (regex, texts) => {
        const length = safeLength(regex);
        if (length < 0 || length === Infinity) return;
        const allowed = STEPS_PER_POSITION * (length + 1);
        for (const family of texts)
          expect(backtracker(regex)(family(length).slice(0, length), allowed).steps).toBeLessThanOrEqual(
            allowed,
          );
      });
      fc.assert(soundness, { seed, numRuns: Math.ceil(200 * scale) });
    },
    timeout,
  );

  test.each([
    ["nested loops", "^(a+)+$", "a"],
    ["alternatives that overlap", "^(a|\\w)*$", "a"],
    ["loops side by side", "^\\d*\\w*$", "1"],
    ["a loop that is tried from each position", "\\d+:\\d+", "1"],
    ["a loop in a lookahead in a loop", "^(?:(?=.*!)a)*$", "a"],
    ["a loop in a lookbehind", "(?<=^a*)b", "a"],
    ["a slow alternative before one that matches", "^(?:a*a*b|)", "a"],
    ["a slow alternative after an empty round, which fails", "^(?:|a*a*b)?", "a"],
    ["a slow alternative after one that a count stops", "^(?:a{101}|b*b*c)", "b"],
    ["a slow alternative after one that a boundary stops", "^(?:\\B|a*a*b)", "a"],
    ["a slow alternative after one that a property stops", "^(?:\\p{Lu}|é*é*b)", "é"],
    ["properties that overlap beyond ASCII", "^\\p{sc=Greek}*\\p{Ll}*$", "α"],
    ["sets that overlap in one character", "^\\s*[\\ufeff-\\uffff]*$", "\ufeff"],
    ["counts that are as good as loops", "^a{0,999}a{0,999}$", "a"],
    ["choices that multiply without a loop", "^(?:a|a){40}$", "a"],
  ])("sees through %s", (_name, source, pump) => {
    const regex = new RegExp(source, "u");
    expect(outgrowsLinear(regex, (count) => `${pump.repeat(count)}!`)).toBe(true);
    expect(safeLength(regex)).toBeLessThan(STEPS_PER_POSITION);
  });

  test.each(
    words(String.raw`
      .+ \w+ .{1,255} \.json$ ^.*\.json$ ^.*foo.* ^[a-z]+(-[a-z]+)*$ ^\S+\s+\S+$ ^(\w+(,|$))+ ^\p{L}+(-\p{L}+)*$
      ^(?=.*\d)(?=.*[A-Z]).{8,}$ ^(?:(?!--).)*$ ^.*(?<!\.)$ ^.{0,65535}$ ^[a-z]([a-z-]{0,61}[a-z])?$
      ^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?$`),
  )("proves %s linear", (source) => expect(safeLength(new RegExp(source, "u"))).toBe(Infinity));

  test.each([
    ["a backreference", "(a)\\1"],
    ["repeats that multiply", "((a{99}){99}){99}"],
    [
      "thousands of sets",
      String.fromCodePoint(...Array.from({ length: 5000 }, (_, index) => 0x4e00 + index)),
    ],
  ])("proves nothing of %s", (_name, source) => expect(safeLength(new RegExp(source, "u"))).toBe(-1));
});

test(
  "the rough bound is never below the steps that are taken",
  () => {
    let bounded = 0;
    const soundness = fc.property(regexes, families, fc.nat(12), (regex, texts, count) => {
      const bound = roughBound(regex);
      for (const text of texts.map((family) => family(count))) {
        const failedAnchors = (regex.source.split("^").length - 1) * text.length;
        const allowed = bound(text.length, 0) + failedAnchors;
        if (allowed > 1e6) continue;
        bounded++;
        expect(backtracker(regex)(text, allowed).steps).toBeLessThanOrEqual(allowed);
      }
    });
    fc.assert(soundness, { seed, numRuns: Math.ceil(1500 * scale) });
    expect(bounded).toBeGreaterThan(1500 * scale);
  },
  timeout,
);
