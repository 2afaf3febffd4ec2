// Two texts, of which one was written and the other meant, can look the same in a message.

import type { Finding } from "../diagnosis/finding.ts";
import type { Difference } from "./language.ts";
import { escaped, LONGEST_QUOTE, MOST_LISTED, type Words } from "./words.ts";

/** A longer text is not searched for a likeness. */
export const LONGEST_COMPARED = 1000;

const INVISIBLE = /\p{Default_Ignorable_Code_Point}|(?!\s)\p{Cc}/gu;

/** What removes each difference, in the order in which they are applied. */
const LEVELLERS: readonly (readonly [Difference, (text: string) => string])[] = [
  ["invisible", (text) => text.replace(INVISIBLE, "").replace(/\p{Zs}/gu, " ")],
  ["spaces", (text) => text.trim()],
  ["normalization", (text) => text.normalize("NFKC")],
];

/** The same for any two texts that look alike, unless they have the difference that is `kept`. */
export const appearanceOf = (text: string, kept?: Difference): string =>
  /^[!-~]*$/.test(text)
    ? text
    : LEVELLERS.reduce((result, [name, level]) => (name === kept ? result : level(result)), text);

/** Empty unless the texts look alike. */
export function differencesBetween(written: string, meant: string): Difference[] {
  if (written === meant || appearanceOf(written) !== appearanceOf(meant)) return [];
  const needed = LEVELLERS.flatMap(([name]) =>
    appearanceOf(written, name) === appearanceOf(meant, name) ? [] : name,
  );
  // Either of two levellers removes a byte order mark, or a no-break space.
  return needed.length > 0
    ? needed
    : [written.trim() === meant.trim() && !written.includes("\ufeff") ? "spaces" : "invisible"];
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** The text that the finding says was written, and the one that it is nearest to. */
export function confusedIn(
  { kind, facts, place }: Finding,
  includeValues: boolean,
): [written: string, meant: string] | undefined {
  if (kind === "unknownProperty")
    return facts.suggestion === undefined ? undefined : [facts.property, facts.suggestion];
  if (kind === "required")
    return facts.misspelling === undefined ? undefined : [facts.misspelling, facts.property];
  const { value, isName } = place;
  if (
    kind !== "enum" ||
    !(includeValues || isName) ||
    typeof value !== "string" ||
    value.length > LONGEST_COMPARED
  )
    return undefined;
  const shown = facts.values.slice(0, MOST_LISTED + 1).filter((each) => typeof each === "string");
  const meant = facts.suggestion ?? shown.sort((a, b) => sharedLength(value, b) - sharedLength(value, a))[0];
  return meant === undefined ? undefined : [value, meant];
}

/** How much of a long text is shown on each side of the gap that leads up to a difference. */
const CONTEXT = 20;

/** Words whose quotes show where the texts differ: a long start that they share is cut, and what cannot be seen is escaped. */
export function contrasting(written: string, meant: string, words: Words): Words {
  const shared = sharedLength(written, meant);
  const isLong = Math.max(written.length, meant.length) > LONGEST_QUOTE && shared > 2 * CONTEXT;
  const looksAlike = differencesBetween(written, meant).length > 0;
  if (!isLong && !looksAlike) return words;
  const skipped = isLong ? written.slice(0, shared - CONTEXT) : undefined;
  // Only what the two do not have in common is escaped.
  const isOdd = (character: string): boolean =>
    !written.includes(character) || !meant.includes(character) || character.search(INVISIBLE) === 0;
  function quote(value: unknown): string {
    if (typeof value !== "string") return words.quote(value);
    const isCut = skipped !== undefined && value.startsWith(skipped);
    const text = words.quote(
      isCut ? `${value.slice(0, CONTEXT / 2)}…${value.slice(skipped.length)}`.replace(/\p{Cs}/gu, "") : value,
    );
    return looksAlike && (value === written || value === meant)
      ? text.replace(/[^ -~…]/gu, (character) => (isOdd(character) ? escaped(character) : character))
      : text;
  }
  return { ...words, quote };
}
