import { instanceTooDeep } from "../exceptions.ts";
import { equal, fingerprint, hiddenState, scalarKey } from "./equality.ts";
import { isComposite, memberNames, type Members } from "./members.ts";

const MOST_FOR_PAIRWISE = 16;
const LEVELS_COMPARED = 4;

/** V8 hashes a long string by its length alone, so as keys of a `Map` such strings go in pieces. */
const PIECES = /[^]{1,16000}/g;
const isLong = (value: unknown): value is string => typeof value === "string" && value.length > 16_000;

/** Equal items have the same, so only items that look like another need an exact comparison. */
export const lookOf = (item: unknown): unknown =>
  isComposite(item) || isLong(item) ? fingerprint(item) : scalarKey(item);

/** The indexes of the first two equal items, in time linear in the array's size. */
export function findDuplicate(items: readonly unknown[], maxDepth: number): [number, number] | undefined {
  if (items.length <= MOST_FOR_PAIRWISE && plainlyDistinct(items)) return undefined;
  const identify = identifier(maxDepth);
  const firstByLook = new Map<unknown, number>();
  const firstById = new Map<number, number>();
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    const look = lookOf(item);
    const alike = firstByLook.get(look);
    if (alike === undefined) firstByLook.set(look, index);
    else {
      const id = identify(item, 1);
      const first = firstById.set(identify(items[alike], 1), alike).get(id);
      if (first !== undefined) return [first, index];
      firstById.set(id, index);
    }
  }
  return undefined;
}

/** Whether the items differ within their first levels, which nearly all do, and which is quick to see. */
function plainlyDistinct(items: readonly unknown[]): boolean {
  for (let index = 1; index < items.length; index++) {
    const item = items[index];
    for (let earlier = 0; earlier < index; earlier++) {
      if (typeof item === "string" ? item === items[earlier] : equal(item, items[earlier], LEVELS_COMPARED))
        return false;
    }
  }
  return true;
}

/**
 * Numbers values so that exactly the equal ones share a number. A composite is spelled with the numbers of its
 * parts, so no input can force collisions, and an object that appears many times is read once.
 */
export function identifier(maxDepth: number): (value: unknown, depth: number) => number {
  const ids = new Map<unknown, number>();
  const idsBySpelling = new Map<unknown, number>();
  let count = 0;

  function idIn(table: Map<unknown, number>, key: unknown): number {
    if (isLong(key)) {
      const pieces = key.match(PIECES)!.map((piece) => idIn(ids, piece));
      return idIn(idsBySpelling, `${table === ids ? '"' : "+"}${pieces.join()}`);
    }
    if (!table.has(key)) table.set(key, count++);
    return table.get(key)!;
  }

  function spell(composite: Members, depth: number): string {
    if (Array.isArray(composite)) return `[${Array.from(composite, (item) => identify(item, depth)).join()}`;
    const state = hiddenState(composite);
    if (state === composite) return `@${count++}`;
    const members = memberNames(composite).map(
      (name) => `${idIn(ids, name)}:${identify(composite[name], depth)}`,
    );
    if (state !== undefined) members.push(`=${idIn(ids, state)}`);
    return members.sort().join();
  }

  function identify(value: unknown, depth: number): number {
    if (!isComposite(value)) return idIn(ids, scalarKey(value));
    if (!ids.has(value)) {
      if (depth > maxDepth) throw instanceTooDeep(maxDepth);
      ids.set(value, idIn(idsBySpelling, spell(value, depth + 1)));
    }
    return ids.get(value)!;
  }

  return identify;
}
