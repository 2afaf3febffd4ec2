/** Gives a whole number from 0 up to, but not including, `count`. */
export type Random = (count: number) => number;

/** Makes every choice the plainest one. */
export const FIRST: Random = () => 0;

/** A counter, scrambled with the finalizer of MurmurHash3. The same seed gives the same numbers in every runtime. */
export function seeded(seed: number): Random {
  let counter = scramble(scramble(seed | 0) + Math.floor(seed / 2 ** 32));
  return (count) => Math.floor((scramble((counter = (counter + 0x9e3779b9) | 0)) / 2 ** 32) * count);
}

export function scramble(number: number): number {
  let bits = Math.imul(number ^ (number >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

export const pick = <T>(choices: readonly T[], random: Random): T => choices[random(choices.length)]!;

/** All the choices, starting from any one. */
export function rotated<T>(choices: readonly T[], random: Random): readonly T[] {
  const start = random(choices.length);
  return start === 0 ? choices : [...choices.slice(start), ...choices.slice(0, start)];
}
