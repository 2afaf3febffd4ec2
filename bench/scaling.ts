import { askChild, type Failure } from "./child-process.ts";
import { markdownTable } from "./report/markdown.ts";
import { formatBytes, formatRatio, formatTime } from "./report/units.ts";
import { SCALING_CASES, type ScalingCase } from "./scaling/cases.ts";
import type { Cost, ScalingJob } from "./scaling/worker.ts";
import { buildWorker, scratchFolder } from "./scratch.ts";

const SCALES = [1, 10, 100];
const ENGINES = ["interpreter", "generated"] as const;

const worker = buildWorker(new URL("scaling/worker.ts", import.meta.url), scratchFolder());

const growth = (value: number, previous: number | undefined): string =>
  previous ? formatRatio(value / previous) : "";

function costCells(cost: Cost, previous: Cost | Failure | undefined): string[] {
  const before = previous && "bytes" in previous ? previous : undefined;
  return [
    formatTime(cost.milliseconds),
    growth(cost.milliseconds, before?.milliseconds),
    formatBytes(cost.bytes),
    growth(cost.bytes, before?.bytes),
    growth(cost.stringifyMilliseconds, before?.stringifyMilliseconds),
  ];
}

function measure({ name, size }: ScalingCase, engine: ScalingJob["engine"]): string[][] {
  let previous: Cost | Failure | undefined;
  return SCALES.map((scale) => {
    const job: ScalingJob = { name, engine, size: size * scale };
    const cost = askChild<Cost>(worker, job);
    if ("failure" in cost) {
      console.error(`${name}, ${engine}, size ${job.size}: ${cost.reason}`);
      process.exitCode = 1;
    }
    const cells = "failure" in cost ? [cost.failure] : costCells(cost, previous);
    previous = cost;
    return [name, engine, job.size.toLocaleString("en"), ...cells];
  });
}

const rows = SCALING_CASES.flatMap((scalingCase) =>
  ENGINES.flatMap((engine) => measure(scalingCase, engine)),
);
console.log(
  markdownTable(
    [["Case", "Engine", "Size", "Time", "Growth", "Peak memory", "Growth", "Yardstick"], ...rows],
    2,
  ),
);
console.log(
  "\nGrowth is against the row above: 10× is linear and 100× quadratic. Memory includes the input.",
);
console.log("The yardstick is the growth in time of JSON.stringify on the same input.");
