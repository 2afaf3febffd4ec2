import { DEFAULT_LIMITS, mistakesWorthFinding } from "../../../base/limits.ts";
import { nearMiss } from "../../../base/values/near-miss.ts";
import { appearanceOf, LONGEST_COMPARED } from "../wording/likeness.ts";

/** A server explains whatever a stranger sends, so it is "frugal": its work is in proportion to the problems that it lists. */
export type Effort = "thorough" | "frugal";

/** Pairs of characters that one call may compare in search of near misses. */
const SPELLING_EFFORT = 30_000_000;
/** What a frugal call may spend for each mistake that is worth finding. Nine in ten of SchemaStore's take under 100 units. */
const FRUGAL_UNITS = 150;
const FRUGAL_SPELLING = 30_000;

/** Versions have one shape. A year with a digit too few or too many has another. */
const shapeOf = (word: string): string =>
  word.replace(/\d+/g, (digits) => (digits.length === 4 ? "0000" : "0"));

/** What one explanation may still do. */
export class Budget {
  /**
   * How many findings are sought in one value. A low `maxErrors` does not lower this, so it has no
   * say in which branch of a union is chosen.
   */
  readonly breadth: number;
  /** Once it has found more mistakes than this, the rest of the instance is left unexamined. */
  readonly mostMistakes: number;
  /** Something was left unexamined, which the length of the list does not show. */
  hasSkipped = false;
  #units: number;
  #frugalUnits: number;
  #spelling: number;
  #mistakes = 0;
  #tentative = 0;

  constructor(maxErrors: number, outputUnits: number, effort: Effort) {
    this.breadth = Math.max(maxErrors, DEFAULT_LIMITS.maxErrors);
    this.mostMistakes = mistakesWorthFinding(maxErrors);
    const share = effort === "frugal" ? this.mostMistakes : Infinity;
    this.#units = outputUnits;
    this.#frugalUnits = share * FRUGAL_UNITS;
    this.#spelling = Math.min(SPELLING_EFFORT, share * FRUGAL_SPELLING);
  }

  /** Counts what is wrong with one value, apart from its members and items, as one mistake. */
  count<Found>(findings: readonly Found[]): readonly Found[] {
    if (findings.length > 0 && this.#tentative === 0) this.#mistakes++;
    return findings;
  }

  /** Does work whose findings may be dropped or merged, and so count as no mistakes. */
  tentatively<Result>(work: () => Result): Result {
    this.#tentative++;
    const result = work();
    this.#tentative--;
    return result;
  }

  /** A unit is the result of one schema or keyword. Cheaper steps are charged a fraction each. */
  spend(units: number): void {
    this.#units -= units;
    // The way down to the first mistake is free, however long.
    if (this.#mistakes > 0 || this.#tentative > 0) this.#frugalUnits -= units;
  }

  /** Whether to stop. Whoever asks must do so, as the list will say that it was cut short. */
  mustStop(): boolean {
    const isSpent = Math.min(this.#units, this.#frugalUnits) < 0 || this.#mistakes > this.mostMistakes;
    this.hasSkipped ||= isSpent;
    return isSpent;
  }

  get maySuggest(): boolean {
    return this.#spelling > 0;
  }

  /** The candidate that `word` is a misspelling of. Versions and numbers are near each other by nature. */
  suggest(word: string, count: number, candidates: () => Iterable<string>): string | undefined {
    const effort = count * (Math.min(word.length, 100) + 4) ** 2;
    if (!this.maySuggest || effort > SPELLING_EFFORT || word.length > LONGEST_COMPARED) return undefined;
    this.#spelling -= effort;
    const all = [...candidates()];
    const appearance = appearanceOf(word);
    const double = all.find((each) => each !== word && appearanceOf(each) === appearance);
    if (double !== undefined || !/\p{L}/u.test(word)) return double;
    const suggestion = nearMiss(word, all);
    return suggestion !== undefined && shapeOf(suggestion) === shapeOf(word) ? undefined : suggestion;
  }
}
