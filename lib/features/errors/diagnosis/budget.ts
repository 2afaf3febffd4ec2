import { DEFAULT_LIMITS } from "../../../base/limits.ts";
import { nearMiss } from "../../../base/values/near-miss.ts";
import { appearanceOf, LONGEST_COMPARED } from "../wording/likeness.ts";

/** Pairs of characters that one call may compare in search of near misses. */
const SPELLING_EFFORT = 30_000_000;

/** Versions have one shape. A year with a digit too few or too many has another. */
const shapeOf = (word: string): string =>
  word.replace(/\d+/g, (digits) => (digits.length === 4 ? "0000" : "0"));

/** What one explanation may still do. */
export class Budget {
  /**
   * How many findings are sought in one value. A low `maxErrors` only shortens the list at the end, so it has no
   * say in which branch of a union is chosen.
   */
  readonly breadth: number;
  /** Something was left unexamined, which the length of the list does not show. */
  hasSkipped = false;
  #units: number;
  #spelling = SPELLING_EFFORT;

  constructor(maxErrors: number, outputUnits: number) {
    this.breadth = Math.max(maxErrors, DEFAULT_LIMITS.maxErrors);
    this.#units = outputUnits;
  }

  /** A unit is the result of one schema or keyword. Cheaper steps are charged a fraction each. */
  spend(units: number): void {
    this.#units -= units;
  }

  /** Whether to stop. Whoever asks must do so, as the list will say that it was cut short. */
  mustStop(): boolean {
    this.hasSkipped ||= this.#units < 0;
    return this.#units < 0;
  }

  /** The candidate that `word` is a misspelling of. Versions and numbers are near each other by nature. */
  suggest(word: string, count: number, candidates: () => Iterable<string>): string | undefined {
    const effort = count * (Math.min(word.length, 100) + 4) ** 2;
    if (effort > this.#spelling || word.length > LONGEST_COMPARED) return undefined;
    this.#spelling -= effort;
    const all = [...candidates()];
    const appearance = appearanceOf(word);
    const double = all.find((each) => each !== word && appearanceOf(each) === appearance);
    if (double !== undefined || !/\p{L}/u.test(word)) return double;
    const suggestion = nearMiss(word, all);
    return suggestion !== undefined && shapeOf(suggestion) === shapeOf(word) ? undefined : suggestion;
  }
}
