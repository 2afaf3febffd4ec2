import { LimitError } from "../exceptions.ts";

/** On a shorter string, what ran out is the call stack, and that is a matter of depth. */
export const LONG_TEXT = 10_000;

/** An escape, or a class with the small count that may follow it. */
const COUNTED_CLASS = /\\.|(\[(?:\\.|[^\\\]])*\])(?:\{([2-9])\}(?!\?))?/gs;

/** `regex.test(text)`, for a text of any length. `RegExp` throws only when it has no room left to backtrack. */
export function runRegExp(regex: RegExp, text: string): boolean {
  try {
    return regex.test(text);
  } catch (error) {
    if (text.length < LONG_TEXT) throw error;
  }
  try {
    // V8 needs no room to repeat a plain run of classes, which base64's `(?:[…]{4})*` is once it is written out.
    const source = regex.source.replace(COUNTED_CLASS, (token, set: string, count?: string) =>
      count ? set.repeat(+count) : token,
    );
    return new RegExp(source, regex.flags).test(text);
  } catch {
    throw new LimitError(
      `The string is too long for RegExp to run the pattern /${regex.source.slice(0, 200)}/.`,
      "pattern",
    );
  }
}

export const regExpMatcher = (regex: RegExp): { test(text: string): boolean } => ({
  test: (text) => runRegExp(regex, text),
});
