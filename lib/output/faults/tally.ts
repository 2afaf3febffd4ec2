import type { Frame } from "./frame.ts";
import type { FaultSearch } from "./search.ts";
import type { Tally } from "./steps.ts";

/**
 * Judges a count of passes, and emits the faults that go with a wrong one. `passed` has the indexes of the branches or
 * items that passed, in order. `setAside` has the errors of those that had to be run for their verdict.
 */
export function concludeTally(
  tally: Tally,
  at: Frame,
  search: FaultSearch,
  passed: readonly number[],
  setAside?: ReadonlyMap<number, readonly unknown[]>,
): boolean {
  let isValid = true;
  for (const { min, max, site } of tally.ranges) {
    if (passed.length >= min && passed.length <= max) continue;
    if (isValid) listFailures(tally, at, search, passed, tally.passesListedBefore, setAside);
    isValid = false;
    search.fail(site, at, passed);
  }
  if (!isValid && tally.listsAfter)
    listFailures(tally, at, search, passed, Number(passed.length === 0), setAside);
  return isValid;
}

/** Emits the faults of the failures that precede a number of passes. */
function listFailures(
  { edges, isOfItems }: Tally,
  at: Frame,
  search: FaultSearch,
  passed: readonly number[],
  passes: number,
  setAside: ReadonlyMap<number, readonly unknown[]> | undefined,
): void {
  // A tally of items applies to arrays only.
  const items = at.value as readonly unknown[];
  const count = isOfItems ? items.length : edges.length;
  for (let index = 0, seen = 0; index < count && seen < passes; index++) {
    const edge = edges[isOfItems ? 0 : index]!;
    if (seen < passed.length && passed[seen] === index) seen++;
    else if (edge.routine.givesVerdict) for (const error of setAside!.get(index)!) search.add(error);
    else {
      const value = isOfItems ? items[index] : search.branchValue ? search.branchValue(edge, at) : at.value;
      if (isOfItems && edge.routine.schema.isContextual)
        search.scope.guards.surroundings!.descend(items, index, at.depth + 1);
      // Only a routine that gives its own verdict can give a promise.
      void edge.routine.run(search.frame(at, edge, isOfItems ? index : undefined, value), search);
    }
  }
}
