import { expect } from "vitest";

/** Holds that at least `percent` of `total` cases have succeeded, and shows the others if not. */
export function expectShare(percent: number, total: number, misses: readonly string[]): void {
  expect(total).toBeGreaterThan(0);
  expect(
    100 * (total - misses.length),
    `${misses.length} of ${total}:\n${misses.join("\n")}\n`,
  ).toBeGreaterThanOrEqual(percent * total);
}
