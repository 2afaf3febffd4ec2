import { LimitError, overflowAsLimit } from "../../base/exceptions.ts";
import { unknown, type Unknown } from "./outcome.ts";

/** A few seconds of work. */
export const DEFAULT_MAX_STEPS = 50_000_000;

/** Well within the call stack of every runtime, so that the answer does not depend on which one it is. */
const MAX_NESTING = 1000;

class Exhausted extends Error {}

/** Counts the solver's work. A step takes a bounded amount of time and memory, and no clock is read. */
export class Budget {
  #left = 0;
  #nesting = 0;

  spend(steps: number = 1): void {
    this.#left -= steps;
    if (this.#left < 0) throw new Exhausted("The budget of steps ran out.");
  }

  /** For a recursive function on its way in. It gives its result to `leave`, with the same weight for its calls. */
  enter(weight: number = 1): void {
    this.spend();
    if ((this.#nesting += weight) > MAX_NESTING)
      throw new Exhausted("Schemas or values are nested too deeply, or references form an endless cycle.");
  }

  leave<T>(result: T, weight: number = 1): T {
    this.#nesting -= weight;
    return result;
  }

  /** Runs work that may take so many steps. They also count against any `allow` around this one. */
  allow<T>(steps: number, work: () => T): T | Unknown {
    const [outer, nesting] = [this.#left, this.#nesting];
    const allowed = nesting === 0 ? steps : Math.min(steps, outer);
    this.#left = allowed;
    this.#nesting++;
    try {
      return work();
    } catch (error) {
      if (error instanceof Exhausted) return unknown({ reason: error.message });
      const limit = overflowAsLimit(error);
      if (limit instanceof LimitError) return unknown({ reason: limit.reason });
      throw error;
    } finally {
      this.#left = nesting === 0 ? 0 : outer - allowed + Math.max(this.#left, 0);
      this.#nesting = nesting;
    }
  }
}
