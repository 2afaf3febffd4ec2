import { FIRST, pick, type Random } from "../random.ts";

const WORDS: readonly string[] = /* @__PURE__ */ (
  "example amber anchor apple autumn basket birch bridge candle canyon cedar cloud copper coral delta ember falcon " +
  "forest garden harbor hazel island jasper lantern lemon maple marble meadow olive orbit pebble pepper planet " +
  "river saffron silver spruce summit timber valley velvet walnut willow winter"
).split(" ");

export const word = (random: Random): string => pick(WORDS, random);

/** Readable strings of an allowed length. `serial` makes one differ from those that were given before. */
export function wordsOfLength(min: number, max: number, serial: number, random: Random): string[] {
  const first = word(random);
  const second = random === FIRST ? first : word(random);
  const fitted = (unit: string, suffix: string = ""): string => {
    const text = unit.trimEnd();
    const length = Math.min(Math.max(text.length, min - suffix.length), max - suffix.length);
    return unit.padEnd(length, unit).slice(0, Math.max(length, 0)).replace(/ $/, "s") + suffix;
  };
  const phrases = random(2) === 1 ? [fitted(`${first} ${second} `)] : [];
  return [...phrases, fitted(first), ...(serial > 0 ? [fitted(first, String(serial))] : [])];
}
