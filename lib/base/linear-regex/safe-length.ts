// Each step of a backtracking matcher extends one path through the pattern, at one position in the text. So its time is
// linear if only so many paths can reach any one position. This follows all paths together, over all texts, shortest
// first, as when an automaton is made deterministic. But paths that meet are not merged: backtracking follows both.

import type { AST } from "@eslint-community/regexpp";
import {
  boundariesOf,
  characterSet,
  hasPropertyEscape,
  type CharacterElement,
  type Flags,
} from "./character-set.ts";
import { choicesOf, type Choice } from "./choices.ts";
import { parse, unlessRefused } from "./parse.ts";

/** What counts as near linear. */
export const STEPS_PER_POSITION = 500;
/** The analysis stops here, with the length that it has got to. */
const MAX_WORK = 300_000;

const ASCII = 0x80;

/** A path that has got to a choice. It is sure if it has passed no test that might have failed. */
interface Path<At extends Choice = Choice> {
  readonly at: At;
  readonly isSure: boolean;
}

/** A path that waits for a character. */
type Reader = Path<Extract<Choice, { kind: "read" }>>;

/** Every text that leaves these paths, in this order, goes on alike. */
interface State {
  readonly paths: readonly Path[];
  /** Whether a match may still be tried from this position, after all of the paths have failed. */
  readonly isSearching: boolean;
}

/**
 * The length up to which no string makes backtracking take more than `STEPS_PER_POSITION` steps at any position.
 * It is `Infinity` for a pattern that is proven near linear, and -1 if nothing is proven.
 */
export function safeLength(regex: RegExp): number {
  return unlessRefused(() => explore(parse(regex), regex)) ?? -1;
}

function explore(pattern: AST.Pattern, flags: Flags): number {
  const { entry, sets } = choicesOf(pattern);
  const letters = alphabetOf(sets, flags);
  const seen = new Set<string>();
  let work = 0;
  let states: State[] = [{ paths: [], isSearching: true }];
  for (let length = 0; states.length > 0; length++) {
    const longer: State[] = [];
    for (const state of states) {
      const paths = state.isSearching ? [...state.paths, { at: entry, isSure: true }] : state.paths;
      const { readers, steps, hasMatched } = follow(paths, length === 0);
      work += steps + letters.length * (readers.length + 1);
      if (steps > STEPS_PER_POSITION || work > MAX_WORK) return length - 1;

      const isSearching = state.isSearching && !hasMatched;
      for (const letter of letters) {
        const survivors = read(readers, letter);
        const key = `${isSearching} ${survivors.map(({ at, isSure }) => (isSure ? at.id : -at.id)).join()}`;
        if (seen.has(key)) continue;
        seen.add(key);
        longer.push({ paths: survivors.map(({ at, isSure }) => ({ at: at.next, isSure })), isSearching });
      }
    }
    states = longer;
  }
  return Infinity;
}

/** Takes each path on until it waits for a character. Those behind one that surely matches are never tried. */
function follow(
  paths: readonly Path[],
  isAtStart: boolean,
): { readers: Reader[]; steps: number; hasMatched: boolean } {
  const readers: Reader[] = [];
  let steps = 0;

  function matches(at: Choice, isSure: boolean, isAtEnd: boolean): boolean {
    if (++steps > STEPS_PER_POSITION) return false;
    switch (at.kind) {
      case "read":
        if (!isAtEnd) readers.push({ at, isSure });
        return false;
      case "fork":
        return at.targets.some((target) => matches(target, isSure, isAtEnd));
      case "start":
        return isAtStart && matches(at.next, isSure, isAtEnd);
      case "end":
        return matches(at.next, false, true);
      case "doubt":
        return matches(at.next, false, isAtEnd);
      case "accept":
        return isSure;
    }
  }

  const hasMatched = paths.some(({ at, isSure }) => matches(at, isSure, false));
  return { readers, steps, hasMatched };
}

const read = (readers: readonly Reader[], letter: Letter): Reader[] =>
  readers
    .filter(({ at }) => letter[at.set] !== OUT)
    .map((reader) => (letter[reader.at.set] === IN ? reader : { at: reader.at, isSure: false }));

/** Characters that no set of the pattern tells apart: for each set, whether they are in it. */
type Letter = string;

const [IN, OUT, PERHAPS] = ["+", "-", "?"];

function alphabetOf(sets: readonly CharacterElement[], flags: Flags): Letter[] {
  // Only the host knows where a Unicode property holds and how case folds, so it is asked about ASCII and no further.
  const needsHost = (set: CharacterElement): boolean => flags.ignoreCase || hasPropertyEscape(set);
  const ascii = sets.some(needsHost) ? Array(ASCII + 1).keys() : [0];
  const samples = new Set([...ascii, ...sets.flatMap(boundariesOf)]);
  if (samples.size * sets.length > MAX_WORK)
    throw new SyntaxError("The pattern has too many sets to analyse");
  const judges = sets.map((set) => {
    const has = characterSet(set, flags);
    const knownBelow = needsHost(set) ? ASCII : Infinity;
    return (character: number) => (character >= knownBelow ? PERHAPS : has(character) ? IN : OUT);
  });
  return [...new Set(Array.from(samples, (character) => judges.map((judge) => judge(character)).join("")))];
}
