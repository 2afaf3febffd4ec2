import { findOutsideSet, howToGet, OUTSIDE_SETS, type OutsideSet } from "./outside-data.ts";

/** Runs once around all tests. Missing outside data is said out loud, and is fatal under `REQUIRE_OUTSIDE_SETS`. */
export default function announce(): () => void {
  const missing = (Object.keys(OUTSIDE_SETS) as OutsideSet[]).filter(
    (set) => findOutsideSet(set) === undefined,
  );
  if (missing.length > 0 && process.env.REQUIRE_OUTSIDE_SETS)
    throw new Error(missing.map(howToGet).join("\n"));
  return () => missing.forEach((set) => console.warn(`SKIPPED the tests on outside data: ${howToGet(set)}`));
}
