import fc from "fast-check";
import { createRegistry, InvalidSchemaError } from "jsonverdict";
import { linearRegex } from "jsonverdict/linear-regex";
import { toModule } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { isForeignPattern, nativeRegex } from "./pattern.ts";

const { raw } = String;

const compile = (pattern, options) => createRegistry(options).compile({ pattern });

async function standalone(pattern) {
  return (await import(`data:text/javascript,${encodeURIComponent(toModule(compile(pattern)))}`)).is;
}

describe.each([
  ["RegExp", (pattern) => nativeRegex(pattern).test.bind(nativeRegex(pattern))],
  ["linearRegex", (pattern) => compile(pattern, { regex: linearRegex }).is],
  ["the default engine, interpreted", (pattern) => compile(pattern, { engine: "interpreter" }).is],
  ["the default engine, generated", (pattern) => compile(pattern, { engine: "generated" }).is],
  ["a standalone module", standalone],
])("in %s", (_name, testOf) => {
  test.each([
    [raw`^[\p{L}\_ ]+$`, ["Anna", "Zoë_K"], ["{}", "1"]],
    [raw`^\p{Lu}\-\:\ \"\#\@\é\😀\T$`, ['É-: "#@é😀T'], ['p{Lu}-: "#@é😀T']],
    [raw`^\-..$`, ["-ab", "-😀😀"], ["-😀"]],
    [raw`^\u{1F600}\!$`, ["😀!"], ["u{1F600}!"]],
    [raw`^[a\-z\_]$`, ["-", "z"], ["b"]],
    [raw`^\p{L}{1\,2}$`, ["é{1,2}"], ["é"]],
    [raw`^\\_\p{L}\_$`, ["\\_é_"], ["_é_"]],
    [raw`^{\p{L}{2}}\[]$`, ["{éa}[]"], ["{é}[]"]],
    [raw`^[\w-.\p{L}]+$`, ["é-."], ["{}"]],
    [raw`^[.-\d\p{L}-_]+$`, ["é-._1"], ["{}", "/"]],
    [raw`^[\d-a-z]$`, ["1", "-", "z"], ["b"]],
    [raw`^[!-\d--/]$`, ["!", "1", "."], ["#"]],
    [raw`\A\d+\z`, ["42"], ["A42z", "x42", "42\n", "1\n2"]],
    [raw`\A\d+\Z`, ["42", "42\n"], ["A42Z", "42\n\n", "42\nx"]],
    [raw`(?:\A|,)\p{L}(?:,|\z)`, ["é", "ab,é"], ["ab"]],
    [raw`\A[\A\z]\\A\z`, ["A\\A", "z\\A"], ["^\\A", "\\A"]],
    [raw`\A\01\z`, ["\x01"], ["A\x01z"]],
    ["^[[:alpha:]]+$", ["abc"], ["a]", "é", "1"]],
    ["^[^[:space:][:digit:]_]$", ["a", ":"], [" ", "\n", "1", "_"]],
    ["^[+-[:upper:]-/]+$", ["+-A/"], [",", "a", "."]],
    ["^[[:punct:][:blank:]]+$", ["[]\\^`~ \t"], ["a", "\n"]],
    ["^[a-z]{,3}$", ["", "abc"], ["abcd", "a{,3}"]],
    [raw`^\{,3}[{,3}]$`, ["{,3}3"], ["{,3}0"]],
    [raw`^\pL\PL[\pN]$`, ["é-٣"], ["pLPLp", "éé1"]],
    [raw`^\p{Alnum}+\P{Digit}[\p{XDigit}-]$`, ["a1x-", "a_F"], ["é_F", "a1F", "p{Alnum}"]],
    [raw`^\p{Han}\p{IsLatin}\p{IsLetter}\p{LD}[\p{all}]$`, ["漢éя1\n"], ["aéя1\n", "漢яя1\n"]],
    [raw`^\Q1+[a-c]\d\E+$`, ["1+[a-c]\\d", "1+[a-c]\\dd"], ["11b2", "Q1a1E"]],
    [raw`^[\Q^a-c]\E]\Q.*`, ["-.*", "].*"], ["b.*", "aa"]],
    [raw`^\x{60}[\x{1F600}-\x{1F64F}]\a\e$`, ["`😀\x07\x1b"], ["`😀ae"]],
    [raw`^\[[^]]*\][]a]$`, ["[ab]]", "[]a"], ["[a]b]a"]],
    [raw`^[^]*[^[]\_$`, ["\n]_"], ["[_"]],
    ["(?i)^abc[d-f]é$", ["ABCEÉ", "abcdé"], ["abcgé"]],
    [raw`^(?i)\p{Alnum}\_x\z`, ["a_X"], ["a_y"]],
  ])("%s means what its author meant", async (pattern, valid, invalid) => {
    const is = await testOf(pattern);
    expect([...valid, ...invalid].filter((text) => is(text))).toEqual(valid);
  });
});

test("a pattern that is legal with the u flag is not respelled", () => {
  const source = raw`^[\-\]{}]\\A\/\.$`;
  expect(nativeRegex(source)).toEqual(new RegExp(source, "u"));
});

test("respelling changes nothing else, and makes nothing legal or illegal", () => {
  const syntax = raw`[ [ ] ] [^ - - - a z . \d \w \\ \_ \- \] \e \c \x \x41 \1 4 { } {2} , \, + ( ) |`.split(
    " ",
  );
  const sources = fc.string({ unit: fc.constantFrom(...syntax), maxLength: 8 });
  const texts = [
    "",
    "aa",
    "a{2}",
    "\\c",
    ...Array.from({ length: 128 }, (_, code) => String.fromCharCode(code)),
  ];
  function meaning(make) {
    try {
      const regex = make();
      return texts.filter((text) => regex.test(text));
    } catch {
      return "illegal";
    }
  }
  const agreement = fc.property(
    fc.oneof(
      sources,
      sources.map((source) => `[${source}]`),
    ),
    (source) => {
      fc.pre(!isForeignPattern(source));
      expect(meaning(() => nativeRegex(source))).toEqual(meaning(() => new RegExp(source)));
    },
  );
  fc.assert(agreement, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Math.ceil(5000 * Number(process.env.FUZZ_SCALE ?? 1)),
  });
});

test("an illegal pattern is refused in its own spelling", () => {
  expect(() => compile(raw`\_(`)).toThrow(InvalidSchemaError);
  expect(() => nativeRegex(raw`\_(`)).toThrow(raw`/\_(/`);
});

const UNSURE =
  raw`^\h+$ a\Rb \Ga a\Kb \X \N{DASH} \U0001F600 \i\c* (a)\g1 (?<n>a)\k{n} \p{InGreek} \p{^L} [\P{Alnum}]
  [[:^alpha:]] [[:vowel:]] [[=a=]] [[.hyphen.]] [a-z&&[^b]] [a-z-[aeiou]] [a-c[x-z]] [[a-c][x-z]] ^\z+$ \55\p{L} a(?i)b (?i)\P{Lu} (?s).
  a++ (?P<n>a)`.split(/\s+/);

test.each(UNSURE)("%s is refused, and not read as letters", (pattern) => {
  expect(() => compile(pattern)).toThrow(InvalidSchemaError);
  expect(() => linearRegex(pattern)).toThrow(SyntaxError);
});

test("a refusal names the piece that is foreign", () => {
  expect(() => compile(raw`^\d\h$`)).toThrow(raw`: \h is the syntax of another language`);
});

test.each(["^[[:alpha:]]+$", "a{,3}", raw`\pL`, raw`\p{Alnum}`, raw`\h`, raw`\Q.\E`, "(?i)a", raw`a\Z`])(
  "strict reports %s",
  (pattern) => {
    expect(() => compile(pattern, { strict: true })).toThrow(/#\/pattern: .* is not standard/);
    expect(() =>
      createRegistry({ strict: true }).compile({ patternProperties: { [pattern]: true } }),
    ).toThrow(/is not standard/);
  },
);

test("what only annex B allows is not foreign", () => {
  const sources = [
    raw`\\A\_`,
    raw`[\]\A]`,
    "^Az$",
    raw`\p{L}\-`,
    raw`\[[^[]*]`,
    raw`[\w-[\]]`,
    raw`\\Q\\h\_`,
  ];
  expect(sources.filter(isForeignPattern)).toEqual([]);
});

test("a printed pattern has the same meaning", () => {
  const printed = (pattern) => compile(pattern)["~standard"].jsonSchema.input({ target: "draft-07" }).pattern;
  expect(["^[[:alpha:]]{,3}$", raw`^(?i)a\z`].map(printed)).toEqual(["^[A-Za-z]{0,3}$", "(?i)^a$"]);
});

test("a pattern that ignores case cannot stall", () => {
  expect(compile("(?i)^(?:a|A)*$").is(`${"a".repeat(100)}!`)).toBe(false);
});
