// A shortcut for everyday patterns: a part of the grammar without the `u` flag that is itself regular. No text matches
// in two ways, which keeps backtracking linear.

const ESCAPE = String.raw`\\[dDsSwWtnvfr -/:-@[-\x60{-~]`;
/** Those that are plainly in order. */
const RANGE = "a-[a-z]|A-[A-Z]|0-[0-9]|1-[1-9]";
const CLASS = String.raw`\[(?:\^?-(?!\]))?(?:${RANGE}|[^\\\]-]|${ESCAPE})*-?\]`;
const ONE_DIGIT_BOUNDS = Array.from("0123456789", (least) => `${least},[${least}-9]`).join("|");
const QUANTIFIER = String.raw`(?:[*+?]|\{(?:\d+,?|\d,[1-9]\d+|${ONE_DIGIT_BOUNDS})\})\??`;

function terms(depth: number): string {
  const group = depth > 0 ? String.raw`|\((?:\?[:=!])?${terms(depth - 1)}\)` : "";
  return String.raw`(?:(?:[^\\^$*+?()[\]{}|]|${CLASS}|${ESCAPE}${group})(?:${QUANTIFIER})?|[$^|])*`;
}

const PLAIN_PATTERN = new RegExp(`^${terms(2)}$`);
/** Its repeated groups cost backtrack stack. */
const LONGEST_PLAIN_PATTERN = 200;

/** `true` means that the text is a valid pattern. `false` means nothing. */
export const isPlainPattern = (text: string): boolean =>
  text.length <= LONGEST_PLAIN_PATTERN && PLAIN_PATTERN.test(text);
