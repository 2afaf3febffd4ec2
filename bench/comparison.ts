import type { Outcome } from "./child-process.ts";
import type { ContenderName } from "./contenders.ts";
import type { Measure } from "./measures.ts";

export interface Row {
  readonly dataset: string;
  readonly outcomes: Partial<Record<ContenderName, Outcome>>;
}

export interface Result {
  readonly measure: Measure;
  readonly rows: readonly Row[];
}

/** How many times as fast ours is as `peer`, the fastest that got the dataset right. */
export interface Lead {
  readonly dataset: string;
  readonly peer: ContenderName;
  readonly ratio: number;
}

export const geometricMean = (values: readonly number[]): number | undefined =>
  values.length === 0
    ? undefined
    : Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

export const median = (values: readonly number[]): number =>
  values.toSorted((a, b) => a - b)[values.length >> 1]!;

export function timeOf({ outcomes }: Row, contender: ContenderName): number | undefined {
  const outcome = outcomes[contender];
  return outcome && "milliseconds" in outcome ? outcome.milliseconds : undefined;
}

function speedRatio(row: Row, contender: ContenderName, baseline: ContenderName): number | undefined {
  const time = timeOf(row, contender);
  const baselineTime = timeOf(row, baseline);
  return time === undefined || baselineTime === undefined ? undefined : baselineTime / time;
}

/** How many times as fast `contender` is as `baseline`, on each dataset that both got right. */
export const speedRatios = (
  rows: readonly Row[],
  contender: ContenderName,
  baseline: ContenderName,
): number[] => rows.flatMap((row) => speedRatio(row, contender, baseline) ?? []);

export function leadIn(row: Row, { ours, peers }: Measure): Lead | undefined {
  const leads = peers.flatMap((peer) => {
    const ratio = speedRatio(row, ours, peer);
    return ratio === undefined ? [] : { dataset: row.dataset, peer, ratio };
  });
  return leads.toSorted((a, b) => a.ratio - b.ratio)[0];
}

/** The lead on each dataset that has one, smallest first. */
export const leadsOf = ({ measure, rows }: Result): Lead[] =>
  rows.flatMap((row) => leadIn(row, measure) ?? []).toSorted((a, b) => a.ratio - b.ratio);

/** A peer that fails is left out of its dataset. If ours fails, the measure has no mean. */
export const oursFailed = ({ measure, rows }: Result): boolean =>
  rows.some((row) => measure.ours in row.outcomes && timeOf(row, measure.ours) === undefined);
