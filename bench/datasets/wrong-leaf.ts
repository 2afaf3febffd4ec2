import type { Json } from "./dataset.ts";
import { seededRandom } from "./random.ts";

/** One value of each type, and some that have the right type but miss a bound, a pattern or an enumeration. */
const REPLACEMENTS: readonly Json[] = [null, true, -1, 0.5, 1e9, "", "not expected here", [], {}];
const ATTEMPTS_FOR_EACH = 10;

type Path = readonly string[];

const membersOf = (value: Json): [string, Json][] =>
  typeof value === "object" && value !== null ? Object.entries(value) : [];

/** A leaf is a scalar or an empty container. */
function leafPaths(value: Json, path: Path = []): Path[] {
  const members = membersOf(value);
  return members.length === 0
    ? [path]
    : members.flatMap(([key, member]) => leafPaths(member, [...path, key]));
}

function replaceAt(value: Json, [step, ...rest]: Path, replacement: Json): Json {
  if (step === undefined) return replacement;
  const members = membersOf(value).map(([key, member]): [string, Json] => [
    key,
    key === step ? replaceAt(member, rest, replacement) : member,
  ]);
  return Array.isArray(value) ? members.map(([, member]) => member) : Object.fromEntries(members);
}

/**
 * Up to `count` documents that each differ from one of `documents` in one leaf and that `isInvalid` confirms.
 * A schema that constrains little yields fewer. The same arguments always give the same documents.
 */
export function withOneWrongLeaf(
  documents: readonly Json[],
  isInvalid: (document: Json) => boolean,
  count: number,
): Json[] {
  const random = seededRandom(1);
  const kept: Json[] = [];
  for (let attempt = 0; attempt < count * ATTEMPTS_FOR_EACH && kept.length < count; attempt++) {
    const original = random.pick(documents);
    const path = random.pick(leafPaths(original));
    // Replacing the root would leave nothing of the real document.
    if (path.length === 0) continue;
    const changed = replaceAt(original, path, random.pick(REPLACEMENTS));
    if (isInvalid(changed)) kept.push(changed);
  }
  return kept;
}
