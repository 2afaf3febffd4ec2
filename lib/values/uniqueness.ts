import { instanceTooDeep } from "../exceptions.ts";
import { equal, fingerprint, scalarKey } from "./equality.ts";
import { isComposite, memberNames } from "./members.ts";

const MOST_FOR_PAIRWISE = 16;
const LEVELS_COMPARED = 4;

/** The indexes of the first two equal items, in time linear in the array's size. */
export function findDuplicate(items: readonly unknown[], maxDepth: number): [number, number] | undefined {
  if (plainlyDistinct(items)) return undefined;
  const identify = identifier(maxDepth);
  const firstIndexes = new Map<number, number>();
  for (let index = 0; index < items.length; index++) {
    const id = identify(items[index], 1);
    const first = firstIndexes.get(id);
    if (first !== undefined) return [first, index];
    firstIndexes.set(id, index);
  }
  return undefined;
}

/** Whether the items differ within their first levels, which nearly all do, and which is quick to see. */
function plainlyDistinct(items: readonly unknown[]): boolean {
  if (items.length > MOST_FOR_PAIRWISE) {
    const seen = new Set<unknown>();
    for (const item of items) seen.add(isComposite(item) ? fingerprint(item) : scalarKey(item));
    return seen.size === items.length;
  }
  for (let index = 1; index < items.length; index++) {
    const item = items[index];
    for (let earlier = 0; earlier < index; earlier++) {
      if (typeof item === "string" ? item === items[earlier] : equal(item, items[earlier], LEVELS_COMPARED)) {
        return false;
      }
    }
  }
  return true;
}

/**
 * Numbers values so that exactly the equal ones share a number. A composite is spelled with the numbers of its
 * parts, so no input can force collisions, and an object that appears many times is read once.
 */
function identifier(maxDepth: number): (value: unknown, depth: number) => number {
  const ids = new Map<unknown, number>();
  const idsBySpelling = new Map<string, number>();
  return function identify(value, depth) {
    const key = scalarKey(value);
    let id = ids.get(key);
    if (id !== undefined) return id;
    if (isComposite(value)) {
      if (depth > maxDepth) throw instanceTooDeep(maxDepth);
      const spelling = Array.isArray(value)
        ? `[${Array.from(value, (item) => identify(item, depth + 1)).join()}`
        : memberNames(value)
            .map((name) => `${identify(name, depth)}:${identify(value[name], depth + 1)}`)
            .sort()
            .join();
      id = idsBySpelling.get(spelling);
      if (id === undefined) idsBySpelling.set(spelling, ids.size);
    }
    id ??= ids.size;
    ids.set(key, id);
    return id;
  };
}
