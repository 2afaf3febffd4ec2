import { formatTime } from "../report/units.ts";

export const formatCount = (count: number): string => count.toLocaleString("en");

/** Rounded down, so that 100% means all. */
export const formatShare = (count: number, total: number): string =>
  `${(Math.floor((1000 * count) / total) / 10).toFixed(1)}%`;

export const SPREAD_HEADING: readonly string[] = ["Median", "95th percentile", "Worst"];

/** The cells under `SPREAD_HEADING`. */
export function spreadOf(
  values: readonly number[],
  format: (value: number) => string = formatTime,
): string[] {
  const sorted = values.toSorted((a, b) => a - b);
  return [0.5, 0.95, 1].map((share) => format(sorted[Math.ceil(share * sorted.length) - 1]!));
}
