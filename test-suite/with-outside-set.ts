import { describe, test } from "vitest";
import { findOutsideSet, howToGet, type OutsideSet } from "./outside-data.ts";

/** Defines tests that read an outside set. Without it they are one test, which skips, or fails under `REQUIRE_OUTSIDE_SETS`. */
export function withOutsideSet(set: OutsideSet, title: string, define: (folder: string) => void): void {
  const folder = findOutsideSet(set);
  describe(title, () => {
    if (folder !== undefined) {
      define(folder);
      return;
    }
    // oxlint-disable-next-line vitest/expect-expect -- it stands in for the tests that cannot run
    test(`needs ${set}`, (context) => {
      if (process.env.REQUIRE_OUTSIDE_SETS) throw new Error(howToGet(set));
      context.skip(howToGet(set));
    });
  });
}
