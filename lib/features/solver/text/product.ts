// Several patterns read one string together, and each has to match or not to match. What remains to be done after some
// characters is a boolean combination of threads, each a place in one pattern. So a negation needs no automaton of its
// own, and a lookahead is one more thread that has to succeed.

import { isFoldedWordCharacter, isWordCharacter } from "../../../base/linear-regex/character-set.ts";
import { AT_END, AT_START, AT_WORD_BOUNDARY, lookaroundBit } from "../../../base/linear-regex/context.ts";
import type { Budget } from "../budget.ts";
import { BooleanAlgebra, type Expression } from "../logic/boolean.ts";
import { classesOf, type CharacterClass } from "./alphabet.ts";
import type { Machine } from "./regular.ts";

export interface Factor {
  readonly machine: Machine;
  readonly isTrue: boolean;
}

/** True if the rest of the string leads from the instruction to a match. */
interface Thread {
  readonly kind: "thread";
  readonly factor: number;
  readonly instruction: number;
  /** The threads of a lookbehind run along from the start, to tell at each position whether one has just matched. */
  readonly isBehind: boolean;
}

type Condition = Expression<Thread>;

export interface State {
  readonly id: number;
  readonly condition: Condition;
  /** The threads of each lookbehind. */
  readonly behind: readonly Condition[];
  /** A character that `\b` treats as it does the last one read, or nothing at the start. */
  readonly previous: number | undefined;
}

/** Between two characters. There is no `next` at the end of the string. */
interface Position {
  readonly state: State;
  readonly next: number | undefined;
  /** What `#read` has made of conditions here. States that differ only in their condition share it. */
  readonly results: Map<number, Condition>;
}

/** What is wanted of a lookbehind's threads: that they go on, or whether one matches here. */
type Purpose = "advance" | "match";

/** Beyond this, a state stays one combination of threads and is not split into alternatives. */
const MOST_ALTERNATIVES = 256;

const [WORD, FOLDED_WORD, OTHER] = [0x61, 0x17f, 0x20];

/** A nondeterministic automaton, built as it is explored. */
export class Product {
  readonly classes: readonly CharacterClass[];
  readonly start: State;
  readonly #factors: readonly Factor[];
  readonly #budget: Budget;
  readonly #logic: BooleanAlgebra<Thread>;
  readonly #ahead = new Map<Condition, readonly number[]>();
  readonly #positions = new Map<string, Position>();
  readonly #states = new Map<string, State>();
  /** For each factor, by the bit of a lookbehind, its index in `State.behind`. */
  readonly #lookbehinds: Map<number, number>[];
  readonly #readsWords: boolean;

  constructor(factors: readonly Factor[], budget: Budget) {
    this.#factors = factors;
    this.#budget = budget;
    const logic = (this.#logic = new BooleanAlgebra<Thread>(budget));
    const machines = factors.map(({ machine }) => machine);
    this.#readsWords = machines.some(({ program }) =>
      [program.main, ...program.lookarounds].some(({ reads }) => reads & AT_WORD_BOUNDARY),
    );
    this.classes = classesOf(
      [
        ...machines.flatMap(({ sets }) => sets),
        ...(this.#readsWords ? [isWordCharacter, isFoldedWordCharacter] : []),
      ],
      machines.flatMap(({ boundaries }) => boundaries),
      budget,
    );

    const behind: Condition[] = [];
    this.#lookbehinds = machines.map(({ program }, factor) => {
      const indexes = new Map<number, number>();
      for (const [index, { entry, isLookahead }] of program.lookarounds.entries())
        if (!isLookahead)
          indexes.set(lookaroundBit(index), behind.push(this.#thread(factor, entry, true)) - 1);
      return indexes;
    });
    const threads = factors.map(({ machine, isTrue }, factor) =>
      logic.signed(this.#thread(factor, machine.program.main.entry, false), isTrue),
    );
    this.start = this.#state(logic.and(threads), behind, undefined);
  }

  accepts(state: State): boolean {
    return this.#read(state.condition, this.#positionOf(state, undefined), "match") === this.#logic.true;
  }

  after(state: State, character: number): State[] {
    const position = this.#positionOf(state, character);
    const condition = this.#read(state.condition, position, "match");
    if (condition === this.#logic.false) return [];
    const isWordLike = this.#readsWords && isFoldedWordCharacter(character);
    const previous = !isWordLike ? OTHER : isWordCharacter(character) ? WORD : FOLDED_WORD;
    return this.#alternatives(condition).map((each) => {
      // A lookbehind that nothing will ask about any more would only multiply the states.
      const behind = state.behind.map(() => this.#logic.false);
      const needed = new Set(this.#lookbehindsAhead(each));
      for (const index of needed) {
        behind[index] = this.#read(state.behind[index]!, position, "advance");
        for (const nested of this.#lookbehindsAhead(behind[index])) needed.add(nested);
      }
      return this.#state(each, behind, previous);
    });
  }

  /** The indexes of the lookbehinds that some thread of a condition can still come to, after the start of the string. */
  #lookbehindsAhead(condition: Condition): readonly number[] {
    if (this.start.behind.length === 0) return [];
    if (condition.kind === "not") return this.#lookbehindsAhead(condition.part);
    let indexes = this.#ahead.get(condition);
    this.#budget.enter();
    if (!indexes) {
      const all =
        condition.kind === "and"
          ? condition.parts.flatMap((part) => this.#lookbehindsAhead(part))
          : this.#lookbehindsAfter(condition);
      this.#ahead.set(condition, (indexes = [...new Set(all)]));
    }
    this.#budget.spend(indexes.length);
    return this.#budget.leave(indexes);
  }

  #lookbehindsAfter({ factor, instruction: start }: Thread): number[] {
    const { instructions } = this.#factors[factor]!.machine.program;
    const indexes: number[] = [];
    const reached = new Set([start]);
    for (const index of reached) {
      this.#budget.spend();
      const instruction = instructions[index]!;
      if (instruction.kind === "fork") for (const target of instruction.targets) reached.add(target);
      if (instruction.kind === "consume") reached.add(instruction.next);
      if (instruction.kind !== "assert" || instruction.bit === AT_START) continue;
      reached.add(instruction.next);
      const behind = this.#lookbehinds[factor]!.get(instruction.bit);
      if (behind !== undefined) indexes.push(behind);
      else reached.add(this.#entryOf(factor, instruction.bit) ?? start);
    }
    return indexes;
  }

  /** Of the lookaround that an assertion asks about, if it asks about one. */
  #entryOf(factor: number, bit: number): number | undefined {
    return this.#factors[factor]!.machine.program.lookarounds.find((_, index) => lookaroundBit(index) === bit)
      ?.entry;
  }

  /**
   * Splits a condition into conjunctions of threads and their negations. There are only so many of those, and a pattern that
   * has to match needs just one of its threads, so its states are not multiplied into sets.
   */
  #alternatives(condition: Condition): Condition[] {
    const logic = this.#logic;
    const alternatives = new Set([condition]);
    let count = 1;
    for (const each of alternatives) {
      const parts = each.kind === "and" ? each.parts : [each];
      const choice = parts.find((part) => part.kind === "not" && part.part.kind === "and");
      if (choice?.kind !== "not" || choice.part.kind !== "and") continue;
      if ((count += choice.part.parts.length) > MOST_ALTERNATIVES) break;
      const rest = logic.and(parts.filter((part) => part !== choice));
      alternatives.delete(each);
      for (const negation of choice.part.parts) alternatives.add(logic.and([rest, logic.not(negation)]));
    }
    return [...alternatives].filter((each) => each !== logic.false);
  }

  #state(condition: Condition, behind: readonly Condition[], previous: number | undefined): State {
    const key = `${condition.id} ${previous} ${behind.map(({ id }) => id).join()}`;
    this.#budget.spend(4);
    if (!this.#states.has(key)) this.#states.set(key, { id: this.#states.size, condition, behind, previous });
    return this.#states.get(key)!;
  }

  #positionOf(state: State, next: number | undefined): Position {
    const key = `${next} ${state.previous} ${state.behind.map(({ id }) => id).join()}`;
    this.#budget.spend(2 + state.behind.length);
    if (!this.#positions.has(key)) this.#positions.set(key, { state, next, results: new Map() });
    return this.#positions.get(key)!;
  }

  #thread(factor: number, instruction: number, isBehind: boolean): Condition {
    return this.#logic.leaf(`${factor} ${instruction}`, () => ({
      kind: "thread",
      factor,
      instruction,
      isBehind,
    }));
  }

  /** What the string after the next character has to satisfy. At the end of the string, that is true or false. */
  #read(condition: Condition, position: Position, purpose: Purpose): Condition {
    const logic = this.#logic;
    if (condition.kind === "not") return logic.not(this.#read(condition.part, position, purpose));
    const key = purpose === "match" ? condition.id : -condition.id - 1;
    let result = position.results.get(key);
    this.#budget.enter();
    if (!result) {
      this.#budget.spend(4);
      result =
        condition.kind === "thread"
          ? this.#follow(condition, position, purpose, [])
          : logic.and(condition.parts.map((part) => this.#read(part, position, purpose)));
      position.results.set(key, result);
    }
    return this.#budget.leave(result);
  }

  /** `passed` has the lookarounds on the way here, which a loop that reads nothing would meet again. */
  #follow(
    thread: Omit<Thread, "kind">,
    position: Position,
    purpose: Purpose,
    passed: readonly number[],
  ): Condition {
    const { factor, isBehind } = thread;
    const logic = this.#logic;
    const { instructions } = this.#factors[factor]!.machine.program;
    const reads = position.next !== undefined && !(isBehind && purpose === "match");
    const ways: Condition[] = [];
    const reached = new Set([thread.instruction]);
    for (const index of reached) {
      this.#budget.spend(2);
      const instruction = instructions[index]!;
      if (instruction.kind === "accept") {
        if (!isBehind || purpose === "match") return logic.true;
      } else if (instruction.kind === "fork") {
        for (const target of instruction.targets) reached.add(target);
      } else if (instruction.kind === "consume") {
        if (reads && instruction.set(position.next))
          ways.push(this.#thread(factor, instruction.next, isBehind));
      } else if (!passed.includes(index)) {
        this.#budget.enter();
        const holds = logic.signed(this.#assertion(factor, instruction.bit, position), !instruction.negate);
        if (holds === logic.true) reached.add(instruction.next);
        else if (holds !== logic.false) {
          const rest = { factor, instruction: instruction.next, isBehind };
          ways.push(logic.and([holds, this.#follow(rest, position, purpose, [...passed, index])]));
        }
        this.#budget.leave(undefined);
      }
    }
    return ways.length === 0 ? logic.false : logic.or(ways);
  }

  #assertion(factor: number, bit: number, position: Position): Condition {
    const logic = this.#logic;
    const { foldsCase } = this.#factors[factor]!.machine;
    const { state, next } = position;
    if (bit === AT_START) return logic.signed(logic.true, state.previous === undefined);
    if (bit === AT_END) return logic.signed(logic.true, next === undefined);
    if (bit === AT_WORD_BOUNDARY) {
      const isWord = foldsCase ? isFoldedWordCharacter : isWordCharacter;
      return logic.signed(logic.true, isWord(state.previous ?? OTHER) !== isWord(next ?? OTHER));
    }
    const behind = this.#lookbehinds[factor]!.get(bit);
    if (behind !== undefined) return this.#read(state.behind[behind]!, position, "match");
    return this.#read(this.#thread(factor, this.#entryOf(factor, bit)!, false), position, "match");
  }
}
