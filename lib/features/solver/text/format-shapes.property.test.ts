import fc from "fast-check";
import { createRegistry } from "jsonverdict";
import { getFormat } from "jsonverdict/formats";
import { sample } from "jsonverdict/sample";
import { expect, test } from "vitest";
import { runs } from "../../../../test-suite/arbitraries.ts";
import { seeded } from "../random.ts";
import { FORMAT_SHAPES } from "./format-shapes.ts";

const whole = (source) => `^(?:${source})$`;

/** Spellings that the patterns might have overlooked. */
const UNUSUAL = [
  "1998-12-31T23:59:60Z",
  "2000-02-29t15:59:59.5-08:00",
  "23:59:60z",
  "p1y2m3dt4h5m6s",
  "P2w",
  "001.02.3.255",
  "::",
  "::ffff:192.168.0.1",
  "1:2:3:4:5:6:7::",
  "::2:3:4:5:6:7:8",
  "1:2:3:4:5:6:1.2.3.4",
  "xn--bcher-kva.example",
  "a--b.c",
  "bücher。example",
  '"a b@\\"c"@[IPv6:::1]',
  "ü@[127.0.0.1]",
  "a://u:p@[v1.x]:1/%20?q#f",
  "//[::1]",
  "é:é/\u{10000}?\ue000",
  "http://é/\u{10000}?\ue000",
  "{+a.b:3,c*}'é",
  "0-1#",
  "1+2/~0",
  "/\n~1",
  "(?<n>a)\\k<n>",
  "YQ=\r\n=",
  "[1]",
  "WzFd",
  "",
];

const piece = fc.constantFrom(
  ...Array.from('0129afxzTZP:/.-@%#?[]{}~=+*^$|\\" \n<éſ💡'),
  "",
  "",
  "::",
  "60",
  "xn--",
);

test.each([...FORMAT_SHAPES])("the format %s lies between its patterns", (id, shape) => {
  const { necessary, sufficient, maxLength = Infinity, within = [], example, others = [] } = shape;
  const [isNecessary, isSufficient] = [necessary, sufficient === true ? "[^]*" : sufficient].map(
    (source) => new RegExp(whole(source), "u"),
  );
  const isOfFormat = getFormat(id);
  const examples = Array.from({ length: 50 }, (_, seed) => example(seeded(seed)));
  expect([...examples, ...others].filter((text) => !isOfFormat(text))).toEqual([]);

  const drawn = [isNecessary, isSufficient].flatMap(({ source }) =>
    [0, 8, 20, 40, 70, 250].flatMap((minLength) => {
      const validator = createRegistry().compile({ type: "string", pattern: source, minLength });
      return [1, 2, 3, 4].flatMap((seed) => sample(validator, { seed }).value ?? []);
    }),
  );
  const texts = fc
    .tuple(
      fc.constantFrom(...examples.slice(0, 5), ...drawn, ...UNUSUAL.filter(isOfFormat)),
      fc.array(fc.tuple(fc.nat(), fc.nat(1), piece), { maxLength: 3 }),
    )
    .map(([start, edits]) =>
      edits.reduce(
        (text, [at, cut, added]) =>
          text.slice(0, at % (text.length + 1)) + added + text.slice((at % (text.length + 1)) + cut),
        start,
      ),
    );
  fc.assert(
    fc.property(texts, (text) => {
      const mayBe = isNecessary.test(text) && text.length <= maxLength;
      if (isOfFormat(text)) return mayBe && within.every((wider) => getFormat(wider)(text));
      return !(mayBe && isSufficient.test(text));
    }),
    runs(10_000),
  );
});
