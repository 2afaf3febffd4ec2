// Unicode has over a million characters, and a few patterns tell only a few classes of them apart.

import type { CharacterSet } from "../../../base/linear-regex/character-set.ts";
import { groupBy } from "../../../base/values/grouping.ts";
import type { Budget } from "../budget.ts";

/** Characters that every set treats alike. */
export interface CharacterClass {
  /** Its most readable members. There is at least one. */
  readonly members: readonly number[];
  /** The lower, the more readable. */
  readonly rank: number;
}

const CODE_POINTS = 0x110000;
const [FIRST_SURROGATE, FIRST_TRAIL, AFTER_SURROGATES] = [0xd800, 0xdc00, 0xe000];

const RANKS = [/[a-z]/, /\d/, /[A-Z]/, /[-_.]/, /[ -~]/, /[\p{L}\p{N}\p{S}\p{P}]/u, /\P{Cs}/u];
/** The worst rank of printable ASCII. */
export const PRINTABLE = 4;

function rankOf(code: number): number {
  const character = String.fromCodePoint(code);
  const rank = RANKS.findIndex((pattern) => pattern.test(character));
  return rank < 0 ? RANKS.length : rank;
}

let asciiRanks: readonly number[] | undefined;

/** The most readable classes come first. */
export function classesOf(
  sets: readonly CharacterSet[],
  boundaries: readonly number[],
  budget: Budget,
): CharacterClass[] {
  const ranks = (asciiRanks ??= Array.from({ length: 0x80 }, (_, code) => rankOf(code)));
  // A readable letter, the two that fold into word characters, and where the surrogates and the planes change.
  const others = [
    0x80,
    0xe9,
    0x17f,
    0x180,
    0x212a,
    0x212b,
    FIRST_SURROGATE,
    FIRST_TRAIL,
    AFTER_SURROGATES,
    0x10000,
  ];
  const points = [...new Set([...ranks.keys(), ...others, ...boundaries])].filter(
    (code) => code < CODE_POINTS,
  );
  budget.spend(points.length * (2 + (sets.length >> 1)));
  const groups = groupBy(points, (code) => sets.reduce((key, set) => key + (set(code) ? "1" : "0"), ""));
  const classes = Array.from(groups.values(), (codes) => {
    const byRank = groupBy(codes, (code) => ranks[code] ?? rankOf(code));
    const rank = Math.min(...byRank.keys());
    return { members: byRank.get(rank)!, rank };
  });
  return classes.sort((a, b) => a.rank - b.rank);
}

const scanned = new Map<string, readonly number[]>();

/** Where membership of a class changes. Only the host has the Unicode tables that its `RegExp` uses. */
export function propertyBoundaries(members: string): readonly number[] {
  const known = scanned.get(members);
  if (known) return known;
  const boundaries: number[] = [];
  const runs = new RegExp(`[${members}]+|[^${members}]+`, "gu");
  for (let start = 0; start < CODE_POINTS; start += 0x400) {
    // A block of this size has no lead surrogate before a trail.
    const block = String.fromCodePoint(...Array.from({ length: 0x400 }, (_, index) => start + index));
    const starts = Array.from(block.matchAll(runs), ([run]) => run.codePointAt(0)!);
    const continues = start > 0 && String.fromCodePoint(start - 1, start).match(runs)!.length === 1;
    boundaries.push(...(continues && start !== FIRST_TRAIL ? starts.slice(1) : starts));
  }
  scanned.set(members, boundaries);
  return boundaries;
}

/** Each character that has another case, and the one after it. */
export function casedBoundaries(): number[] {
  const boundaries = propertyBoundaries("\\p{CWCM}\\p{CWCF}");
  return boundaries.flatMap((code, index) =>
    /[\p{CWCM}\p{CWCF}]/u.test(String.fromCodePoint(code))
      ? Array.from({ length: boundaries[index + 1]! - code }, (_, offset) => code + offset)
      : code,
  );
}
