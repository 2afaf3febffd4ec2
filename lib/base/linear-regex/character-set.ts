import type { AST } from "@eslint-community/regexpp";

/** Tells whether a character is a member. That is a code point with the `u` flag, and a code unit without. */
export type CharacterSet = (character: number) => boolean;

/** An element of a pattern that matches exactly one character. */
export type CharacterElement = AST.Character | AST.CharacterSet | AST.CharacterClass;

type Range = readonly [first: number, last: number];

const LAST_CODE_POINT = 0x10ffff;

// prettier-ignore
const RANGES = {
  digit: [[0x30, 0x39]],
  word: [[0x30, 0x39], [0x41, 0x5a], [0x5f, 0x5f], [0x61, 0x7a]],
  space: [
    [0x09, 0x0d], [0x20, 0x20], [0xa0, 0xa0], [0x1680, 0x1680], [0x2000, 0x200a], [0x2028, 0x2029],
    [0x202f, 0x202f], [0x205f, 0x205f], [0x3000, 0x3000], [0xfeff, 0xfeff],
  ],
  lineTerminator: [[0x0a, 0x0a], [0x0d, 0x0d], [0x2028, 0x2029]],
} as const satisfies Record<string, readonly Range[]>;

/** The members of `\w`, which also define `\b`. */
export const isWordCharacter: CharacterSet = (character) => includes(RANGES.word, character);

/** With the flags `i` and `u`, two more characters fold into those. */
export const isFoldedWordCharacter: CharacterSet = (character) =>
  isWordCharacter(character) || character === 0x17f || character === 0x212a;

/** The flags of a pattern that bear on its characters. */
export type Flags = Pick<RegExp, "ignoreCase" | "unicode">;

/** The characters that an element matches. */
export function characterSet(element: CharacterElement, { ignoreCase, unicode }: Flags): CharacterSet {
  if (ignoreCase) {
    // Only the host knows how its RegExp folds case. An element's own text may mean something else out of its pattern.
    const code = element.type === "Character" && element.value.toString(16).padStart(4, "0");
    const alone = new RegExp(code ? `\\u${unicode ? `{${code}}` : code}` : element.raw, unicode ? "iu" : "i");
    return (character) => alone.test(String.fromCodePoint(character));
  }
  const negate = element.type === "CharacterClass" && element.negate;
  const members = membersOf(element);
  const ranges = merge(members.flatMap(rangesOf));

  // Only the host has the Unicode tables that its RegExp uses. On one character it has nothing to backtrack over.
  const escapes = members.filter(isPropertyEscape);
  if (escapes.length === 0) return (character) => includes(ranges, character) !== negate;
  const properties = new RegExp(`[${escapes.map(({ raw }) => raw).join("")}]`, "u");
  return (character) =>
    (includes(ranges, character) || properties.test(String.fromCodePoint(character))) !== negate;
}

/** The characters that can differ in membership from the one before them, property escapes aside. */
export const boundariesOf = (element: CharacterElement): number[] =>
  membersOf(element)
    .flatMap(rangesOf)
    .flatMap(([first, last]) => (last < LAST_CODE_POINT ? [first, last + 1] : [first]));

export const propertyEscapesOf = (element: CharacterElement): string[] =>
  membersOf(element).flatMap((member) => (isPropertyEscape(member) ? member.raw : []));

export const hasPropertyEscape = (element: CharacterElement): boolean =>
  propertyEscapesOf(element).length > 0;

const membersOf = (element: CharacterElement): readonly AST.Node[] =>
  element.type === "CharacterClass" ? element.elements : [element];

const isPropertyEscape = (member: AST.Node): boolean =>
  member.type === "CharacterSet" && member.kind === "property";

function rangesOf(member: AST.Node): readonly Range[] {
  if (member.type === "Character") return [[member.value, member.value]];
  if (member.type === "CharacterClassRange") return [[member.min.value, member.max.value]];
  if (member.type !== "CharacterSet" || member.kind === "property") return [];
  if (member.kind === "any") return complement(RANGES.lineTerminator);
  return member.negate ? complement(RANGES[member.kind]) : RANGES[member.kind];
}

/** Sorts ranges and joins those that touch, as `complement` and `includes` require. */
function merge(ranges: readonly Range[]): Range[] {
  const merged: [number, number][] = [];
  for (const [first, last] of ranges.toSorted(([left], [right]) => left - right)) {
    const previous = merged.at(-1);
    if (previous && first <= previous[1] + 1) previous[1] = Math.max(previous[1], last);
    else merged.push([first, last]);
  }
  return merged;
}

function complement(ranges: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of ranges) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= LAST_CODE_POINT) gaps.push([next, LAST_CODE_POINT]);
  return gaps;
}

function includes(ranges: readonly Range[], character: number): boolean {
  let low = 0;
  let high = ranges.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    const range = ranges[middle]!;
    if (character < range[0]) high = middle;
    else if (character > range[1]) low = middle + 1;
    else return true;
  }
  return false;
}
