import { BUNDLE_TARGET_BYTES, type BundleSizes } from "../bundle-size.ts";
import type { Outcome } from "../child-process.ts";
import {
  geometricMean,
  leadIn,
  leadsOf,
  oursFailed,
  type Result,
  speedRatios,
  timeOf,
} from "../comparison.ts";
import { yardstickOf } from "../measures.ts";
import { codeSpan, markdownTable } from "./markdown.ts";
import { formatBytes, formatRatio, formatTime } from "./units.ts";

function outcomeCell(outcome: Outcome | undefined): string {
  if (outcome === undefined) return "";
  return "failure" in outcome ? outcome.failure : formatTime(outcome.milliseconds);
}

const meanLead = (result: Result): number | undefined =>
  geometricMean(leadsOf(result).map(({ ratio }) => ratio));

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
  const meanTimes = contenders.map((name) => {
    const times = rows.flatMap((row) => timeOf(row, name) ?? []);
    const mean = geometricMean(times);
    // A mean over fewer datasets would invite a false comparison.
    return mean === undefined || times.length < rows.length ? "" : formatTime(mean);
  });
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

export function bundleSection({ ours, ajv }: BundleSizes): string {
  const rows = [ours, ajv].flatMap((size) =>
    size ? [[size.entry, formatBytes(size.minified), formatBytes(size.gzipped)]] : [],
  );
  return `### Browser bundle\n\n${markdownTable([["Entry point", "Minified", "Gzipped"], ...rows])}`;
}

function targetRows(result: Result): string[][] {
  const { title, target } = result.measure;
  const [worst] = leadsOf(result);
  const peer = yardstickOf(result.measure);
  const row = (over: string, wanted: number, ratio: number | undefined, where = ""): string[] => {
    const met = ratio === undefined ? "" : ratio >= wanted ? "yes" : "no";
    return [
      title,
      `${wanted}× ${peer}, ${over}`,
      formatRatio(ratio) + where,
      oursFailed(result) ? "failed" : met,
    ];
  };
  return [
    ...(target.mean ? [row("mean", target.mean, meanLead(result))] : []),
    ...(target.worst
      ? [row("worst dataset", target.worst, worst?.ratio, worst && ` (${worst.dataset})`)]
      : []),
  ];
}

function bundleTargetRow({ ours }: BundleSizes): string[] {
  const measured = ours
    ? [formatBytes(ours.gzipped), ours.gzipped < BUNDLE_TARGET_BYTES ? "yes" : "no"]
    : ["", "failed"];
  return ["Browser bundle, minified and gzipped", `under ${BUNDLE_TARGET_BYTES / 1e3} kB`, ...measured];
}

export function targetsSection(results: readonly Result[], bundles: BundleSizes | undefined): string {
  const rows = [...results.flatMap(targetRows), ...(bundles ? [bundleTargetRow(bundles)] : [])];
  return `### Targets\n\n${markdownTable([["Work", "Target", "Measured", "Met"], ...rows], 4)}`;
}
