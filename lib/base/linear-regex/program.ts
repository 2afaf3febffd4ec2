import type { AST } from "@eslint-community/regexpp";
import { characterSet, type CharacterElement, type CharacterSet, type Flags } from "./character-set.ts";
import {
  AT_END,
  AT_START,
  AT_WORD_BOUNDARY,
  lookaroundBit,
  MAX_LOOKAROUNDS,
  type Context,
} from "./context.ts";

/** Elements and alternatives, with counted repeats written out. This bounds the work for each character. */
const MAX_SIZE = 10_000;

/** A node of a Thompson automaton. `next` and `targets` are indexes into the program's instructions. */
export type Instruction =
  | { readonly kind: "consume"; readonly set: CharacterSet; readonly next: number }
  | { readonly kind: "assert"; readonly bit: Context; readonly negate: boolean; readonly next: number }
  | { readonly kind: "fork"; readonly targets: readonly number[] }
  | { readonly kind: "accept" };

/** One run over the text, which accepts at each position where a match ends, wherever that match began. */
export interface Pass {
  readonly entry: number;
  readonly backward: boolean;
  /** The bits of the context that its instructions read. */
  readonly reads: Context;
  readonly isLookahead?: boolean;
}

/**
 * How a lookahead is compiled. Backward, it finds all the positions at which it holds in one pass over a text. Forward,
 * it is anchored where it starts, for a reader that makes up the text as it goes.
 */
export type Lookaheads = "backward" | "forward";

/** A compiled pattern. Its passes share no instruction but the one that accepts. */
export interface Program {
  readonly instructions: readonly Instruction[];
  /** The pass at index `i` finds where `lookaroundBit(i)` holds, and depends only on those before it. */
  readonly lookarounds: readonly Pass[];
  readonly main: Pass;
  readonly sets: ReadonlyMap<CharacterElement, CharacterSet>;
}

interface PassInProgress {
  readonly backward: boolean;
  reads: Context;
}

/**
 * Without backreferences, captures and the order in which alternatives are tried cannot change whether there is a
 * match. So every group is a plain one, and a lazy repeat is the same as a greedy one.
 */
export function compileProgram(
  pattern: AST.Pattern,
  flags: Flags,
  lookaheads: Lookaheads = "backward",
): Program {
  const compiler = new Compiler(flags, lookaheads);
  const main = compiler.pass(pattern.alternatives, false);
  return {
    instructions: compiler.instructions,
    lookarounds: compiler.lookarounds,
    main,
    sets: compiler.sets,
  };
}

const ACCEPT = 0;

/** A method that takes `next` emits instructions that continue there, and returns the index to enter them at. */
class Compiler {
  readonly instructions: Instruction[] = [{ kind: "accept" }];
  readonly lookarounds: Pass[] = [];
  readonly sets = new Map<CharacterElement, CharacterSet>();
  readonly #lookaroundBits = new Map<AST.LookaroundAssertion, Context>();
  readonly #flags: Flags;
  readonly #lookaheads: Lookaheads;
  #size = 0;
  #outermostRepeat: AST.Quantifier | undefined;

  constructor(flags: Flags, lookaheads: Lookaheads) {
    this.#flags = flags;
    this.#lookaheads = lookaheads;
  }

  pass(alternatives: readonly AST.Alternative[], isLookahead: boolean): Pass {
    // A lookahead holds where a match of its body begins, which is where one ends when reading backward.
    const backward = isLookahead && this.#lookaheads === "backward";
    const pass: PassInProgress = { backward, reads: 0 };
    let entry = this.#disjunction(alternatives, ACCEPT, pass);
    if (isLookahead === backward && !alternatives.every((alternative) => isAnchored(alternative, backward))) {
      const targets = [entry];
      entry = this.#emit({ kind: "fork", targets });
      targets.push(this.#emit({ kind: "consume", set: () => true, next: entry }));
    }
    return { entry, backward, reads: pass.reads, isLookahead };
  }

  #disjunction(alternatives: readonly AST.Alternative[], next: number, pass: PassInProgress): number {
    this.#grow(alternatives.length - 1);
    const targets = alternatives.map(({ elements }) => {
      let entry = next;
      for (const element of pass.backward ? elements : elements.toReversed()) {
        entry = this.#element(element, entry, pass);
      }
      return entry;
    });
    return targets.length === 1 ? targets[0]! : this.#emit({ kind: "fork", targets });
  }

  #element(element: AST.Element, next: number, pass: PassInProgress): number {
    this.#grow(1);
    switch (element.type) {
      case "Character":
      case "CharacterSet":
      case "CharacterClass":
        return this.#emit({ kind: "consume", set: this.#set(element), next });
      case "Group":
      case "CapturingGroup":
        return this.#disjunction(element.alternatives, next, pass);
      case "Quantifier":
        return this.#repeat(element, next, pass);
      case "Assertion": {
        const bit = this.#contextBit(element);
        pass.reads |= bit;
        return this.#emit({ kind: "assert", bit, negate: "negate" in element && element.negate, next });
      }
      case "Backreference":
        throw new SyntaxError(`The backreference ${element.raw} cannot be matched in linear time`);
      case "ExpressionCharacterClass":
        throw new SyntaxError(`The class ${element.raw} needs the v flag`);
    }
  }

  #repeat(repeat: AST.Quantifier, next: number, pass: PassInProgress): number {
    const { element, min, max } = repeat;
    const enclosing = this.#outermostRepeat;
    if ((max === Infinity ? min : max) > 1) this.#outermostRepeat ??= repeat;

    let entry = next;
    let required = min;
    if (max === Infinity) {
      // The loop doubles as the last required copy, or nested `+` would double in size at each level.
      const targets = [next];
      const loop = this.#emit({ kind: "fork", targets });
      const body = this.#element(element, loop, pass);
      targets.push(body);
      entry = min === 0 ? loop : body;
      required--;
    } else {
      for (let count = min; count < max; count++) {
        entry = this.#emit({ kind: "fork", targets: [this.#element(element, entry, pass), next] });
      }
    }
    for (; required > 0; required--) entry = this.#element(element, entry, pass);

    this.#outermostRepeat = enclosing;
    return entry;
  }

  #contextBit(assertion: AST.Assertion): Context {
    switch (assertion.kind) {
      case "start":
        return AT_START;
      case "end":
        return AT_END;
      case "word":
        return AT_WORD_BOUNDARY;
      case "lookahead":
      case "lookbehind":
        return this.#lookaroundBits.get(assertion) ?? this.#lookaround(assertion);
    }
  }

  #lookaround(assertion: AST.LookaroundAssertion): Context {
    const count = this.lookarounds.push(this.pass(assertion.alternatives, assertion.kind === "lookahead"));
    if (count > MAX_LOOKAROUNDS) {
      throw new SyntaxError(`The pattern has more than ${MAX_LOOKAROUNDS} lookaheads and lookbehinds`);
    }
    const bit = lookaroundBit(count - 1);
    this.#lookaroundBits.set(assertion, bit);
    return bit;
  }

  /** The copies of a repeated class share one set, however large it is. */
  #set(element: CharacterElement): CharacterSet {
    const set = this.sets.get(element) ?? characterSet(element, this.#flags);
    this.sets.set(element, set);
    return set;
  }

  #emit(instruction: Instruction): number {
    return this.instructions.push(instruction) - 1;
  }

  #grow(amount: number): void {
    this.#size += amount;
    if (this.#size <= MAX_SIZE) return;
    const repeat = this.#outermostRepeat;
    throw new SyntaxError(
      repeat
        ? `The repeat ${repeat.raw.slice(repeat.element.raw.length)} at index ${repeat.element.end} is too large: written out, the pattern has more than ${MAX_SIZE} elements`
        : `The pattern has more than ${MAX_SIZE} elements, with its repeats written out`,
    );
  }
}

/** Whether it can begin only where its pass begins, which lets the pass stop at the first mismatch. */
function isAnchored({ elements }: AST.Alternative, backward: boolean): boolean {
  const first = elements.at(backward ? -1 : 0);
  return first?.type === "Assertion" && first.kind === (backward ? "end" : "start");
}
