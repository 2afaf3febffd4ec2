import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nativeRegex } from "../values/pattern.ts";
import { linearRegex } from "./index.ts";

const scale = Number(process.env.FUZZ_SCALE ?? 1);
const seed = Number(process.env.FUZZ_SEED ?? 1);

/** What `linearRegex` must agree with, or nothing if the source is legal in neither grammar. */
function hostRegex(source: string): RegExp | undefined {
  try {
    return nativeRegex(source);
  } catch {
    return undefined;
  }
}

function disagreements(source: string, texts: readonly string[]): string[] {
  const host = hostRegex(source);
  const linear = linearRegex(source);
  return texts.filter((text) => linear.test(text) !== host?.test(text));
}

function refusal(source: string): string | undefined {
  try {
    linearRegex(source);
    return undefined;
  } catch (error) {
    if (error instanceof SyntaxError) return error.message;
    throw error;
  }
}

const words = (list: string): string[] => list.trim().split(/\s+/);

describe("agrees with RegExp", () => {
  test.each<[string, string, string[]]>([
    ["the empty pattern", "", ["", "a"]],
    ["$ before a final line feed", "^a$", ["a", "a\n", "\na"]],
    ["empty classes", "^(?:[]|[^])$", ["", "\n", "😀", "ab"]],
    ["escaped surrogate pairs", "^\\ud83d\\ude00+$", ["😀😀", "😀\ude00"]],
    ["lone surrogates", "\\ud83d|\\ude00", ["😀", "\ud83d", "\ude00", "a"]],
    ["surrogates escaped one by one", "\\u{d83d}\\u{de00}", ["😀"]],
    ["code units without the u flag", "^\\55..$", ["-😀", "-😀😀", "-ab"]],
    ["a repeat after a pair without the u flag", "^\\55😀+$", ["-😀😀", "-😀\ude00"]],
    ["folded case", "(?i)^[^k]é\\W?$", ["aÉ", "Ké", "\u212aé", "aéſ", "ae"]],
    ["folded case without the u flag", "(?i)^\\55[^k]é$", ["-aÉ", "-Ké", "-\u212aé"]],
    ["word boundaries with folded case", "(?i)a\\b", ["A ", "aſ", "a\u212a", "aé"]],
    ["octal escapes", "^\\1\\08\\8$", ["\x01\x0088", "1088"]],
    ["an incomplete control escape", "^\\c[\\c1]$", ["\\c\x11", "c1"]],
    ["braces that are no repeat", "^a{,}$", ["aa", "a{,}"]],
    ["a range with a class at one end", "^[\\w-.]$", ["-", ".", "a", ","]],
    ["a repeated lookahead", "^(?=a)*(?!b)+.", ["a", "b", "c"]],
    ["a non-boundary inside a surrogate pair", "\\B", ["a😀a", "a", "aa"]],
    ["lookarounds inside a surrogate pair", "(?<!^)(?!$)", ["😀", "a", "ab"]],
    ["excluded names", "^(?!(?:id|type)$)\\w+$", ["id", "idea", "type", ""]],
    ["several lookaheads", "^(?=.*\\d)(?=.*[A-Z]).{4,}$", ["abC1", "abc1", "C1"]],
    ["nested lookarounds", "(?<=a(?!b(?<=ab)c))b", ["abc", "abd", "b"]],
    ["a lookahead in a repeat", "^(?:(?!--).){1,99}$", ["a-b", "a--b", ""]],
    ["a long repeat", "^.{2,4096}$", ["a", "a".repeat(4096), "a".repeat(4097)]],
    ["groups at the greatest depth", `^${"(".repeat(100)}a${")+".repeat(100)}`, ["a", "b"]],
    ["parentheses that are no groups", "[(]\\(".repeat(200) + "[(?i:]", ["(".repeat(401), "("]],
    ["the most lookarounds", "(?!b)".repeat(27) + "(?!c).", ["a", "b", "c"]],
  ])("on %s", (_name, source, texts) => {
    expect(disagreements(source, texts)).toEqual([]);
  });

  const characters = [
    ...Array.from({ length: 0x10000 }, (_, unit) => String.fromCharCode(unit)),
    "\u{10000}",
    "😀",
    "\u{10ffff}",
  ];
  test.each(words(String.raw`. \s \S \w \W \d \D \b [^\s\d] \p{Lu} [^\P{L}a-f] [\s-\d]`))(
    "on every code unit for %s",
    (source) => {
      expect(disagreements(source, characters)).toEqual([]);
    },
  );

  test("on texts that lead through more states than the cache holds", () => {
    const letters = fc.string({ unit: fc.constantFrom("a", "b"), minLength: 3000, maxLength: 3100 });
    const texts = fc.sample(letters, { seed, numRuns: 20 });
    expect(disagreements("a[ab]{14}$", texts)).toEqual([]);
    expect(disagreements("^(?=[ab]{14}a)", texts)).toEqual([]);
  });
});

describe("agrees with RegExp on arbitrary", () => {
  const common = fc.constantFrom("a", "b", "😀");
  const rare = fc.constantFrom(..."cpuAé_18-{}\\ \n\r\0\x01\b\xa0\u2028\ufeff\ude00\ud83d".split(""), "𝒜");
  const text = fc.string({ unit: fc.oneof({ arbitrary: common, weight: 2 }, rare), maxLength: 7 });
  const texts = fc.array(text, { minLength: 12, maxLength: 12 });

  const escapes = words(String.raw`\d \D \s \S \w \W \n \0 \cA \x61 \ud83d \ude00 \u{1f600} \p{L} \P{Ll}`);
  const annexB = words(String.raw`\- \_ \c \c1 \01 \8 \k \u \x \p { } ] a{,2}`);
  const character = fc.oneof(
    { arbitrary: common, weight: 12 },
    { arbitrary: fc.constantFrom(...escapes, ".", "-", "é", "\ud83d", "\ude00"), weight: 12 },
    fc.constantFrom(...annexB),
  );
  const range = fc.constantFrom(...words(String.raw`a-c A-a \0-\uffff \ud800-\udbff \udc00-\u{1f600} \b`));
  const members = sequence(fc.oneof(character, range), 3);
  const characterClass = join(fc.constantFrom("[", "[^"), members, fc.constant("]"));
  const repeat = fc.constantFrom("", "", "", "", "", ...words("* + ? *? +? {0} {2} {0,2} {1,3}? {2,}"));

  function sequence(part: fc.Arbitrary<string>, maxLength: number): fc.Arbitrary<string> {
    return fc.array(part, { maxLength }).map((parts) => parts.join(""));
  }

  function join(...parts: fc.Arbitrary<string>[]): fc.Arbitrary<string> {
    return fc.tuple(...parts).map((strings) => strings.join(""));
  }

  function disjunction(depth: number): fc.Arbitrary<string> {
    const terms = [
      join(character, repeat),
      join(fc.oneof(character, characterClass), repeat),
      fc.constantFrom("^", "$", "\\b", "\\B"),
    ];
    if (depth > 0) {
      const body = join(disjunction(depth - 1), fc.constant(")"));
      terms.push(join(fc.constantFrom("(", "(?:"), body, repeat));
      terms.push(join(fc.constantFrom("(?=", "(?!", "(?<=", "(?<!"), body));
    }
    const alternative = sequence(fc.oneof(...terms), 3);
    return fc.oneof(alternative, join(alternative, fc.constant("|"), alternative));
  }

  const built = disjunction(2);
  const syntax = words(String.raw`( ) (?: (?= (?<! (?<n> \k<n> [ [^ ] { } {1} , | * + ? ^ $ \ 1 c u -`);

  test.each<[string, fc.Arbitrary<string>]>([
    ["patterns built from the grammar", built],
    ["patterns that must match the whole text", built.map((source) => `^(?:${source})$`)],
    ["runs of syntax characters, legal or not", sequence(fc.oneof(fc.constantFrom(...syntax), character), 8)],
  ])(
    "%s",
    (_name, sources) => {
      const agreement = fc.property(sources, texts, (source, samples) => {
        const message = refusal(source);
        if (!hostRegex(source)) expect(message).toBeDefined();
        else if (message === undefined) expect(disagreements(source, samples)).toEqual([]);
        else expect(message).toMatch(/backreference|Duplicate capture group name/);
      });
      fc.assert(agreement, { seed, numRuns: Math.ceil(3000 * scale) });
    },
    120_000 * Math.max(1, scale),
  );
});

describe("answers where backtracking would never finish", () => {
  const text = `${"a".repeat(500_000)}!`;
  test.each(words(String.raw`^(a+)+$ ^(a|a)*$ (a*)*b ^(\w+\s?)*$ (.*a){20}$ (?=(a+)+$) (?<=b(a+)+)!`))(
    "%s",
    (source) => {
      expect(linearRegex(source).test(text)).toBe(false);
    },
  );
});

describe("refuses with a SyntaxError that names the cause", () => {
  test.each<[string, string, string]>([
    ["a backreference", "(a)\\1", "backreference \\1"],
    ["a named backreference", "(?<q>a)\\k<q>", "backreference \\k<q>"],
    ["a modifier group", "(?i:a)", "modifier group (?i:"],
    ["two groups of one name", "(?<n>a)|(?<n>b)", "Duplicate capture group name"],
    ["an illegal pattern", "(a", "Unterminated group"],
    ["a large repeat", "^a{1,10000}", "repeat {1,10000} at index 2"],
    ["repeats that multiply", "((a{99}){99}){99}", "repeat {99} at index 13"],
    ["a large repeat of nothing", "(?:){999999999}", "repeat {999999999}"],
    ["a count beyond any number", `a{${"9".repeat(400)}}`, "is too large"],
    ["many elements", "a".repeat(10_001), "more than 10000 elements"],
    ["many empty alternatives", "|".repeat(10_001), "more than 10000 elements"],
    ["deep nesting", "(".repeat(20_000) + ")".repeat(20_000), "nested more than 100 deep"],
    ["many lookarounds", "(?=a)".repeat(29), "more than 28 lookaheads and lookbehinds"],
    ["many property escapes", "\\p{L}".repeat(501), "more than 500 Unicode property escapes"],
    ["a long source", `[${"a".repeat(50_000)}]`, "longer than 50000 characters"],
  ])("%s", (_name, source, cause) => {
    expect(refusal(source)).toContain(cause);
  });
});
