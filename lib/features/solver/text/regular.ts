import {
  boundariesOf,
  propertyEscapesOf,
  type CharacterSet,
} from "../../../base/linear-regex/character-set.ts";
import { AT_END, AT_WORD_BOUNDARY } from "../../../base/linear-regex/context.ts";
import { regexOf } from "../../../base/linear-regex/linear.ts";
import { matchesInsidePairs } from "../../../base/linear-regex/matcher.ts";
import { parse } from "../../../base/linear-regex/parse.ts";
import { compileProgram, type Instruction, type Program } from "../../../base/linear-regex/program.ts";
import { roughBound } from "../../../base/linear-regex/rough-bound.ts";
import type { Matcher } from "../../../base/values/pattern.ts";
import type { Budget } from "../budget.ts";
import type { Truth } from "../logic/formula.ts";
import type { Doubt } from "../outcome.ts";
import type { Random } from "../random.ts";
import { casedBoundaries, propertyBoundaries } from "./alphabet.ts";

// It keeps the patterns of a validator from stalling on the strings that are tried.
import "../../../base/linear-regex/index.ts";

/** An automaton that reads forward only, with what is needed to tell its characters apart. */
export interface Machine {
  readonly program: Program;
  readonly sets: readonly CharacterSet[];
  /** No set changes between one of these characters and the next. */
  readonly boundaries: readonly number[];
  /** Whether `\b` takes the two characters that fold into ASCII letters for word characters. */
  readonly foldsCase: boolean;
  /** If not, it is right only about strings with no character beyond the basic plane. */
  readonly isExact: boolean;
}

/** Up to here, backtracking is over in a few milliseconds. */
const MOST_BACKTRACKING = 2_000_000;
const STEPS_PER_UNICODE_SCAN = 500_000;

/** A pattern, as the solver knows it. It is compiled to an automaton only if strings have to be made or ruled out. */
export class Regular {
  /** Gives strings of a format, the most usual first, if the pattern stands for one. */
  readonly examples: ((random: Random) => readonly string[]) | undefined;
  readonly #matcher: Matcher;
  readonly #regex: RegExp | undefined;
  readonly #location: string | undefined;
  readonly #budget: Budget;
  #compiled: Machine | string | undefined;
  #bound: ReturnType<typeof roughBound> | undefined;

  constructor(
    matcher: Matcher,
    budget: Budget,
    about: { readonly location?: string; readonly examples?: Regular["examples"] },
  ) {
    this.examples = about.examples;
    this.#matcher = matcher;
    this.#regex = regexOf(matcher);
    this.#location = about.location;
    this.#budget = budget;
  }

  get machine(): Machine | undefined {
    this.#compiled ??= this.#compile();
    return typeof this.#compiled === "string" ? undefined : this.#compiled;
  }

  /** Why no proof can rest on it, for one that has no exact machine. */
  get doubt(): Doubt {
    const reason =
      typeof this.#compiled === "string" ? this.#compiled : "It reads some characters as two halves";
    return {
      ...(this.#location && { location: this.#location }),
      reason: `The pattern can only be tried on strings. ${reason}.`,
    };
  }

  test(text: string): Truth {
    return this.canRun(text) ? this.#matcher.test(text) : this.doubt;
  }

  /** Whether matching is sure to end soon. It charges for the time that this may take. */
  canRun(text: string): boolean {
    this.#budget.spend(2 + (text.length >> 4));
    if (!this.#regex) return true;
    const steps = (this.#bound ??= this.#backtrackingBound(this.#regex))(text.length, 1000);
    const linear =
      steps > 1000 && this.machine ? text.length * this.machine.program.instructions.length : Infinity;
    if (steps > MOST_BACKTRACKING && linear === Infinity) return false;
    this.#budget.spend(Math.floor(Math.min(steps, linear) / 64));
    return true;
  }

  /** A backreference matches in one way at most, so an optional character has no fewer ways. */
  #backtrackingBound({ source, unicode }: RegExp): ReturnType<typeof roughBound> {
    this.#budget.spend(source.length);
    const plain = source.replace(/(\\[1-9]\d*|\\k<[^>]*>)|\\./gs, (piece, reference) =>
      reference ? "(?:.?)" : piece,
    );
    return roughBound({ source: plain, unicode });
  }

  #compile(): Machine | string {
    const regex = this.#regex;
    if (!regex) return 'It is run by the engine of the "regex" option';
    this.#budget.spend(100 + 10 * regex.source.length);
    try {
      return machineOf(regex, this.#budget);
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error;
      this.#budget.spend(10_000);
      return error.message;
    }
  }
}

/** The property escapes that a budget has paid for. It pays even if the host was asked before, so that its count is the same. */
const paidScans = new WeakMap<Budget, Set<string>>();

function machineOf(regex: RegExp, budget: Budget): Machine {
  let pattern = parse(regex);
  let program = compileProgram(pattern, regex, "forward");
  const looksAround = program.lookarounds.length > 0 || (program.main.reads & AT_WORD_BOUNDARY) !== 0;
  if (regex.unicode && looksAround && matchesInsidePairs(compileProgram(pattern, regex))) {
    pattern = parse(new RegExp(`${regex.source}|[\\u{10000}-\\u{10ffff}]`, regex.flags));
    program = compileProgram(pattern, regex, "forward");
  }
  budget.spend(5 * program.instructions.length);

  const sets = new Map<string, CharacterSet>();
  const boundaries = new Set(regex.ignoreCase ? casedBoundaries() : []);
  const escapes = new Set<string>();
  for (const [element, set] of program.sets) {
    sets.set(element.type === "Character" ? `#${element.value}` : `=${element.raw}`, set);
    for (const code of boundariesOf(element)) boundaries.add(code);
    for (const escape of propertyEscapesOf(element)) escapes.add(escape);
  }
  const paid = paidScans.get(budget) ?? new Set();
  for (const escape of escapes) {
    if (!paid.has(escape)) budget.spend(STEPS_PER_UNICODE_SCAN);
    paidScans.set(budget, paid.add(escape));
    for (const code of propertyBoundaries(escape)) boundaries.add(code);
  }
  budget.spend(boundaries.size);
  return {
    program,
    sets: [...sets.values()],
    boundaries: [...boundaries],
    foldsCase: regex.ignoreCase && regex.unicode,
    isExact: regex.unicode,
  };
}

/** A node of a trie, with the instructions that follow it. */
interface Prefix {
  readonly targets: number[];
  readonly longer: Map<number, Prefix>;
}

/** The machine that accepts just these strings. */
export function listOfStrings(strings: readonly string[], budget: Budget): Machine {
  const sets = new Map<number, CharacterSet>();
  const [ACCEPT, AT_THE_END, ENTRY] = [0, 1, 2];
  const root: Prefix = { targets: [], longer: new Map() };
  const instructions: Instruction[] = [
    { kind: "accept" },
    { kind: "assert", bit: AT_END, negate: false, next: ACCEPT },
    { kind: "fork", targets: root.targets },
  ];
  for (const text of strings) {
    budget.spend(4 * text.length);
    let prefix = root;
    for (const character of text) {
      const code = character.codePointAt(0)!;
      if (!sets.has(code)) sets.set(code, (other) => other === code);
      if (!prefix.longer.has(code)) {
        const longer: Prefix = { targets: [], longer: new Map() };
        const next = instructions.push({ kind: "fork", targets: longer.targets }) - 1;
        prefix.targets.push(instructions.push({ kind: "consume", set: sets.get(code)!, next }) - 1);
        prefix.longer.set(code, longer);
      }
      prefix = prefix.longer.get(code)!;
    }
    prefix.targets.push(AT_THE_END);
  }
  const main = { entry: ENTRY, backward: false, reads: AT_END };
  return {
    program: { instructions, lookarounds: [], main, sets: new Map() },
    sets: [...sets.values()],
    boundaries: [...sets.keys()].flatMap((code) => [code, code + 1]),
    foldsCase: false,
    isExact: true,
  };
}
