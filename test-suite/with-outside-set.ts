import { describe, test } from "vitest";
import { findOutsideSet, howToGet, type OutsideSet } from "./outside-data.ts";

/** Defines tests that read an outside set. Without the set they are one skipped test, and `announce.ts` says why. */
export function withOutsideSet(set: OutsideSet, title: string, define: (folder: string) => void): void {
  const folder = findOutsideSet(set);
  describe(title, () => {
    // oxlint-disable-next-line vitest/expect-expect -- it stands in for the tests that cannot run
    if (folder === undefined) test(howToGet(set), (context) => context.skip());
    else define(folder);
  });
}
