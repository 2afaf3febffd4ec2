// A stranger chooses both the values and the operand that `$data` reads, and one operand can serve any number of values.
// So what is dear to make of an operand is made once in a validation, and what still multiplies is counted as work.

import type { Surroundings } from "../../base/values/ancestry.ts";
import type { Matcher, RegexEngine } from "../../base/values/pattern.ts";
import { identifier } from "../../base/values/uniqueness.ts";

/** The automaton refuses a pattern with more elements. */
const MOST_ELEMENTS = 10_000;
/** A unit of work is about a fifth of a microsecond. */
const WORK_PER_PATTERN = 200;
const WORK_PER_CHARACTER = 10;
const MATCHING_STEPS_PER_UNIT = 16;

const PATTERN_TOKEN = /\\[pPux]\{|\\.|\[(?:\\.|[^\\\]])*\]?|\{(\d*),?(\d*)\}|./gs;

/** No fewer than the elements of a pattern once its counted repeats are written out. */
function elementsOf(source: string): number {
  const outer: number[] = [];
  let [total, last] = [0, 0];
  for (const [token, min, max] of source.matchAll(PATTERN_TOKEN)) {
    if (token === "(") [total, last] = [(outer.push(total), 0), 0];
    else if (token === ")") [total, last] = [total + (outer.pop() ?? 0), total];
    else if (min === undefined) [total, last] = [total + token.length, 1];
    else total += last * Math.min(Number(max || min), MOST_ELEMENTS);
    total = Math.min(total, MOST_ELEMENTS);
  }
  return Math.min(
    outer.reduce((sum, each) => sum + each, total),
    MOST_ELEMENTS,
  );
}

/** What one validation has made of its operands. */
export class Operands {
  /** Equal values, and only those, have the same number. */
  readonly numberOf: (value: unknown) => number;
  readonly #surroundings: Surroundings;
  readonly #numbers = new Map<readonly unknown[], ReadonlySet<number>>();
  readonly #names = new Map<readonly unknown[], readonly string[] | undefined>();
  readonly #matchers = new Map<number, readonly [Matcher | undefined, elements: number]>();

  constructor(surroundings: Surroundings) {
    const identify = identifier(surroundings.maxDepth);
    this.numberOf = (value) => identify(value, 0);
    this.#surroundings = surroundings;
  }

  includes(list: readonly unknown[], value: unknown): boolean {
    if (!this.#numbers.has(list)) this.#numbers.set(list, new Set(list.map(this.numberOf)));
    return this.#numbers.get(list)!.has(this.numberOf(value));
  }

  /** The list without repeats, or `undefined` unless it has only strings. */
  namesIn(list: readonly unknown[]): readonly string[] | undefined {
    if (!this.#names.has(list))
      this.#names.set(list, list.every((name) => typeof name === "string") ? [...new Set(list)] : undefined);
    return this.#names.get(list);
  }

  /** A pattern that the engine refuses, as it does one with a backreference, matches nothing. */
  matches(source: string, text: string, engine: RegexEngine): boolean {
    const surroundings = this.#surroundings;
    surroundings.spend(source.length / MATCHING_STEPS_PER_UNIT);
    const key = this.numberOf(source);
    if (!this.#matchers.has(key)) {
      surroundings.spend(WORK_PER_PATTERN + source.length * WORK_PER_CHARACTER);
      const elements = elementsOf(source);
      surroundings.spend(elements);
      this.#matchers.set(key, [compiled(source, engine), elements]);
    }
    const [matcher, elements] = this.#matchers.get(key)!;
    if (!matcher) return false;
    surroundings.spend((elements * text.length) / MATCHING_STEPS_PER_UNIT);
    return matcher.test(text);
  }
}

function compiled(source: string, engine: RegexEngine): Matcher | undefined {
  try {
    return engine(source);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

// Only this fills the slot.
export const operandsOf = (surroundings: Surroundings): Operands =>
  (surroundings.prepared ??= new Operands(surroundings)) as Operands;
