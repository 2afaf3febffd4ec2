import { Automaton } from "./automaton.ts";
import { isFoldedWordCharacter, isWordCharacter, type CharacterSet, type Flags } from "./character-set.ts";
import { AT_END, AT_START, AT_WORD_BOUNDARY, lookaroundBit, type Context } from "./context.ts";
import type { Pass, Program } from "./program.ts";

const SURROGATE_PAIR = /[\ud800-\udbff][\udc00-\udfff]/;

/** A text, and for each position in it the bits of the lookarounds found to hold there. */
interface Subject {
  readonly text: string;
  readonly unicode: boolean;
  readonly isWord: CharacterSet;
  readonly lookarounds: Int32Array | undefined;
}

/** Makes the `test` function, which reads the text once for each lookaround and once for the pattern itself. */
export function createMatcher(program: Program, { ignoreCase, unicode }: Flags): (text: string) => boolean {
  const isWord = ignoreCase && unicode ? isFoldedWordCharacter : isWordCharacter;
  const automaton = new Automaton(program.instructions);
  const anyPairMatches = unicode && matchesInsidePairs(program, automaton);

  return (text) => {
    if (anyPairMatches && SURROGATE_PAIR.test(text)) return true;
    if (program.lookarounds.length === 0) {
      return run(automaton, program.main, { text, unicode, isWord, lookarounds: undefined }, stop);
    }

    const lookarounds = new Int32Array(text.length + 1);
    const subject = { text, unicode, isWord, lookarounds };
    program.lookarounds.forEach((pass, index) => {
      run(automaton, pass, subject, (position) => {
        lookarounds[position]! |= lookaroundBit(index);
        return false;
      });
    });
    return run(automaton, program.main, subject, stop);
  };
}

const stop = (): boolean => true;

/** Reports each position where the pass accepts until `onAccept` returns true, and tells whether it did. */
function run(
  automaton: Automaton,
  { entry, backward, reads }: Pass,
  subject: Subject,
  onAccept: (position: number) => boolean,
): boolean {
  const { text, unicode } = subject;
  const end = backward ? 0 : text.length;
  let position = backward ? text.length : 0;
  let state = automaton.start(entry, contextAt(subject, position, reads));
  while (!(state.accepts && onAccept(position))) {
    if (position === end || state.waiting.length === 0) return false;
    const character = backward
      ? characterBefore(text, position, unicode)
      : characterAt(text, position, unicode);
    const width = character > 0xffff ? 2 : 1;
    position += backward ? -width : width;
    state = automaton.step(state, character, contextAt(subject, position, reads));
  }
  return true;
}

function characterAt(text: string, position: number, unicode: boolean): number {
  return unicode ? text.codePointAt(position)! : text.charCodeAt(position);
}

function characterBefore(text: string, position: number, unicode: boolean): number {
  const pair = unicode && position >= 2 ? text.codePointAt(position - 2)! : 0;
  return pair > 0xffff ? pair : text.charCodeAt(position - 1);
}

/** Leaves out the bits that the pass does not read, since they would only multiply its transitions. */
function contextAt({ text, isWord, lookarounds }: Subject, position: number, reads: Context): Context {
  let context = lookarounds ? lookarounds[position]! : 0;
  if (position === 0) context |= AT_START;
  if (position === text.length) context |= AT_END;
  if (reads & AT_WORD_BOUNDARY && isWordAt(text, position - 1, isWord) !== isWordAt(text, position, isWord)) {
    context |= AT_WORD_BOUNDARY;
  }
  return context & reads;
}

function isWordAt(text: string, index: number, isWord: CharacterSet): boolean {
  return index >= 0 && index < text.length && isWord(text.charCodeAt(index));
}

/**
 * ECMA-262 never begins a match between the halves of a surrogate pair under the `u` flag, but V8 tries there too.
 * Following the host means that a change of engine never changes a verdict.
 */
function hostSearchesInsidePairs(): boolean {
  return /\B/u.test("a\u{10000}a");
}

/** No character can be read from there and none of `^`, `$` and `\b` holds, so the answer is the same in any pair. */
export function matchesInsidePairs(
  { instructions, lookarounds, main }: Program,
  automaton: Automaton = new Automaton(instructions),
): boolean {
  if (!hostSearchesInsidePairs()) return false;
  let context: Context = 0;
  lookarounds.forEach(({ entry }, index) => {
    if (automaton.start(entry, context).accepts) context |= lookaroundBit(index);
  });
  return automaton.start(main.entry, context).accepts;
}
