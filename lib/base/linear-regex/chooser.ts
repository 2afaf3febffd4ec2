import type { Matcher } from "../values/pattern.ts";
import { LONG_TEXT, regExpMatcher } from "../values/run-regexp.ts";
import { automatonFor } from "./linear.ts";
import { unlessRefused } from "./parse.ts";
import { roughBound } from "./rough-bound.ts";
import { safeLength } from "./safe-length.ts";

/** So few steps do not matter, however many strings take them. */
const FEW_STEPS = 4096;
/** The steps that may be risked on a pattern in all before it is analysed. They take about as long as that does. */
const CREDIT = 2_000_000;

/** Gives each string to `RegExp` if that cannot stall on it, and to the automaton otherwise. */
export class Chooser implements Matcher {
  readonly #regex: RegExp;
  readonly #roughBound: ReturnType<typeof roughBound>;
  /** `RegExp` is known to be quick on any string up to this length. */
  #safeLength = -1;
  #credit = CREDIT;
  #automaton: Matcher | undefined;

  constructor(regex: RegExp) {
    this.#regex = regex;
    this.#roughBound = roughBound(regex);
  }

  test(text: string): boolean {
    if (text.length <= this.#safeLength || this.#canAfford(text.length)) {
      try {
        // With no room left to backtrack, JavaScriptCore answers that there is no match.
        const matches = this.#regex.test(text);
        if (matches || text.length < LONG_TEXT) return matches;
      } catch {
        // V8 and SpiderMonkey throw instead. If it was the call stack that ran out, it does so again below.
      }
    }
    return (this.#automaton ??= this.#automatonOrRegExp()).test(text);
  }

  #canAfford(length: number): boolean {
    if (this.#credit < 0) return false;
    const steps = this.#roughBound(length, FEW_STEPS);
    if (steps <= FEW_STEPS) {
      this.#safeLength = length;
      return true;
    }
    if (steps > this.#credit) this.#safeLength = Math.max(this.#safeLength, safeLength(this.#regex));
    this.#credit -= steps;
    return this.#credit >= 0 || length <= this.#safeLength;
  }

  #automatonOrRegExp(): Matcher {
    return unlessRefused(() => automatonFor(this.#regex)) ?? regExpMatcher(this.#regex);
  }
}

/** Whether there may be strings on which `RegExp` takes more than near linear time. */
export const canBeSlow = (regex: RegExp): boolean =>
  roughBound(regex)(Number.MAX_SAFE_INTEGER, FEW_STEPS) > FEW_STEPS && safeLength(regex) < Infinity;
