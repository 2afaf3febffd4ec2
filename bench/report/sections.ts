import type { Outcome } from "../child-process.ts";
import {
  geometricMean,
  leadIn,
  leadsOf,
  oursFailed,
  type Result,
  type Row,
  speedRatios,
  timeOf,
} from "../comparison.ts";
import type { ContenderName } from "../contenders.ts";
import { yardstickOf } from "../measures.ts";
import { codeSpan, markdownTable } from "./markdown.ts";
import { formatRatio, formatTime } from "./units.ts";

function outcomeCell(outcome: Outcome | undefined): string {
  if (outcome === undefined) return "";
  return "failure" in outcome ? outcome.failure : formatTime(outcome.milliseconds);
}

const meanLead = (result: Result): number | undefined =>
  geometricMean(leadsOf(result).map(({ ratio }) => ratio));

function meanTime(rows: readonly Row[], contender: ContenderName): string {
  const times = rows.flatMap((row) => timeOf(row, contender) ?? []);
  const mean = geometricMean(times);
  // A mean over fewer datasets would invite a false comparison.
  return mean === undefined || times.length < rows.length ? "" : formatTime(mean);
}

const failureNotes = ({ rows }: Result): string[] =>
  rows.flatMap(({ dataset, outcomes }) =>
    Object.entries(outcomes).flatMap(([contender, outcome]) =>
      "failure" in outcome ? `- ${contender} on ${dataset}: ${codeSpan(outcome.reason)}` : [],
    ),
  );

/** The time of each contender on each dataset, and why any is missing. */
export function measureSection(result: Result): string {
  const { measure, rows } = result;
  const contenders = [measure.ours, ...measure.peers].filter((name) =>
    rows.some((row) => name in row.outcomes),
  );
  const meanTimes = contenders.map((name) => meanTime(rows, name));
  const leadOverEach = contenders.map((name) =>
    name === measure.ours ? "" : formatRatio(geometricMean(speedRatios(rows, measure.ours, name))),
  );
  const table = markdownTable([
    ["Dataset", ...contenders, measure.peers.length > 1 ? "Lead over fastest" : "Lead"],
    ...rows.map((row) => [
      row.dataset,
      ...contenders.map((name) => outcomeCell(row.outcomes[name])),
      formatRatio(leadIn(row, measure)?.ratio),
    ]),
    ["Geometric mean", ...meanTimes, formatRatio(meanLead(result))],
    ...(measure.peers.length > 1 ? [["Lead over each", ...leadOverEach]] : []),
  ]);
  return [`### ${measure.title}`, table, failureNotes(result).join("\n")].join("\n\n").trimEnd();
}

/** All measures in two tables: the mean and the worst of each, and the lead on each dataset of the corpus. */
export function summarySection(results: readonly Result[]): string {
  const means = results.map((result) => {
    const { name, title } = result.measure;
    const [worst] = leadsOf(result);
    const leads = oursFailed(result)
      ? ["failed", "failed"]
      : [formatRatio(meanLead(result)), worst ? `${formatRatio(worst.ratio)} (${worst.dataset})` : ""];
    return [
      codeSpan(name),
      title,
      yardstickOf(result.measure),
      meanTime(result.rows, result.measure.ours),
      ...leads,
    ];
  });
  const [first] = results;
  const alike = results.filter(({ measure }) => measure.sources === first?.measure.sources);
  const byDataset = (first?.rows ?? []).map(({ dataset }, index) => [
    dataset,
    ...alike.map(({ rows, measure }) => formatRatio(leadIn(rows[index]!, measure)?.ratio)),
  ]);
  return [
    "### One schema at a time",
    markdownTable(
      [["Measure", "Work", "Against", "Our mean time", "Mean lead", "Smallest lead"], ...means],
      3,
    ),
    markdownTable([["Lead on", ...alike.map(({ measure }) => codeSpan(measure.name))], ...byDataset]),
  ].join("\n\n");
}
