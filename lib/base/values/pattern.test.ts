import fc from "fast-check";
import { createRegistry, InvalidSchemaError } from "jsonverdict";
import { linearRegex } from "jsonverdict/linear-regex";
import { toModule } from "jsonverdict/standalone";
import { describe, expect, test } from "vitest";
import { hasForeignAnchor, nativeRegex } from "./pattern.ts";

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
    [raw`^\p{Lu}\-\:\ \"\#\@\é\😀\e$`, ['É-: "#@é😀e'], ['p{Lu}-: "#@é😀e']],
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
    [raw`^\z+$`, ["zz"], [""]],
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

test("hasForeignAnchor finds an anchor, and no letter", () => {
  const sources = [raw`\Aa\z`, raw`[a]\z`, raw`a\Z`, raw`\\A`, raw`[\]\A]`, "^Az$"];
  expect(sources.map(hasForeignAnchor)).toEqual([true, true, true, false, false, false]);
});
