import type { Context } from "./context.ts";
import type { Instruction } from "./program.ts";

const ASCII = 0x80;
const CODE_POINTS = 0x110000;

/** Sizes in machine words, roughly. A full cache is about half a megabyte. */
const CACHE_SIZE = 65_536;
const STATE_SIZE = ASCII + 32;
const TRANSITION_SIZE = 8;

/** Every way in which a pass can have read the text so far, taken together. */
export interface State {
  /** The instructions that wait for the next character. With none, the pass can never accept again. */
  readonly waiting: readonly number[];
  readonly accepts: boolean;
  /** Known transitions on an ASCII character to a position where no assertion holds: the usual case. */
  readonly plainTransitions: (State | undefined)[];
  readonly transitions: Map<number, State>;
}

/**
 * The deterministic automaton of a program, built as texts need it. A known transition is one look-up, and a new
 * one visits each instruction at most once. The cache is dropped when full, so no text can exhaust memory.
 */
export class Automaton {
  readonly #instructions: readonly Instruction[];
  /** For each instruction, the number of the last search that reached it. */
  readonly #reachedIn: Float64Array;
  readonly #initialStates = new Map<number, State>();
  readonly #statesByHash = new Map<number, State>();
  #search = 0;
  #cached = 0;

  constructor(instructions: readonly Instruction[]) {
    this.#instructions = instructions;
    this.#reachedIn = new Float64Array(instructions.length);
  }

  /** The state of a pass that has read nothing. */
  start(entry: number, context: Context): State {
    const key = context * this.#instructions.length + entry;
    let state = this.#initialStates.get(key);
    if (!state) {
      state = this.#close([entry], context);
      this.#initialStates.set(key, state);
    }
    return state;
  }

  /** The state after reading a character. The context is that of the position this leads to. */
  step(state: State, character: number, context: Context): State {
    if (context === 0 && character < ASCII) {
      return (state.plainTransitions[character] ??= this.#advance(state, character, context));
    }
    const key = context * CODE_POINTS + character;
    let next = state.transitions.get(key);
    if (!next) {
      next = this.#advance(state, character, context);
      state.transitions.set(key, next);
    }
    return next;
  }

  #advance(state: State, character: number, context: Context): State {
    const pending: number[] = [];
    for (const index of state.waiting) {
      const instruction = this.#instructions[index];
      if (instruction?.kind === "consume" && instruction.set(character)) pending.push(instruction.next);
    }
    return this.#close(pending, context);
  }

  /** Follows forks and assertions until every path waits for a character, accepts or fails. */
  #close(pending: number[], context: Context): State {
    const search = ++this.#search;
    const waiting: number[] = [];
    let accepts = false;
    for (let index = pending.pop(); index !== undefined; index = pending.pop()) {
      if (this.#reachedIn[index] === search) continue;
      this.#reachedIn[index] = search;
      const instruction = this.#instructions[index]!;
      switch (instruction.kind) {
        case "consume":
          waiting.push(index);
          break;
        case "assert":
          if (((context & instruction.bit) !== 0) !== instruction.negate) pending.push(instruction.next);
          break;
        case "fork":
          for (const target of instruction.targets) pending.push(target);
          break;
        case "accept":
          accepts = true;
      }
    }
    return this.#intern(waiting, accepts);
  }

  /** The state that the latest search found. Two states with one hash only cost the older its place. */
  #intern(waiting: readonly number[], accepts: boolean): State {
    this.#cached += TRANSITION_SIZE;
    if (this.#cached > CACHE_SIZE) {
      this.#initialStates.clear();
      this.#statesByHash.clear();
      this.#cached = 0;
    }

    const hash = unorderedHash(waiting) ^ Number(accepts);
    const known = this.#statesByHash.get(hash);
    if (
      known?.accepts === accepts &&
      known.waiting.length === waiting.length &&
      known.waiting.every((index) => this.#reachedIn[index] === this.#search)
    ) {
      return known;
    }

    const state: State = { waiting, accepts, plainTransitions: [], transitions: new Map() };
    this.#statesByHash.set(hash, state);
    this.#cached += STATE_SIZE + waiting.length;
    return state;
  }
}

function unorderedHash(values: readonly number[]): number {
  let hash = 0;
  for (const value of values) {
    const mixed = Math.imul(value, 0x9e3779b1);
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  }
  return hash;
}
