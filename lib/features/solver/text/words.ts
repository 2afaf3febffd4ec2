import { FIRST, pick, type Random } from "../random.ts";

const WORDS: readonly string[] = /* @__PURE__ */ (
  "example amber anchor apple autumn basket birch bridge candle canyon cedar cloud copper coral delta elm ember falcon " +
  "fern fig forest garden harbor hazel island ivy jasper lantern lemon maple marble meadow moss oak olive orbit pebble " +
  "pepper planet river saffron silver sky spruce summit timber valley velvet walnut willow winter"
).split(" ");

export const word = (random: Random): string => pick(WORDS, random);

/** Letters and digits, with more variety than a word has. */
export const label = (random: Random): string => word(random) + (random(100) || "");

/** Readable strings of an allowed length, the best first. `serial` makes one differ from those that were given before. */
export function wordsOfLength(min: number, max: number, serial: number, random: Random): string[] {
  const fitting = WORDS.filter(({ length }) => length <= max);
  const first = pick(fitting.length > 0 ? fitting : WORDS, random);
  const fitted = (text: string, suffix: string = ""): string =>
    text.padEnd(min - suffix.length, text).slice(0, Math.max(max - suffix.length, 0)) + suffix;
  const plain = [fitted(first), ...(serial > 0 ? [fitted(first, String(serial))] : [])];
  if (random === FIRST) return plain;

  let phrase = `${first} ${word(random)}`;
  while (phrase.length < Math.min(min, 1000)) phrase += ` ${word(random)}`;
  return phrase.length <= max || min > first.length ? [fitted(phrase).replace(/ $/, "s"), ...plain] : plain;
}
