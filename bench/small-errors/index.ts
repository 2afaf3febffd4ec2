import { askChild, type Timed } from "../child-process.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatRatio, formatTime } from "../report/units.ts";
import { buildWorker, scratchFolder } from "../scratch.ts";
import type { SmallJob } from "./worker.ts";

const PROCESSES = 5;

const ROWS: readonly (readonly [title: string, SmallJob])[] = [
  ["One error, as BASIC", { work: "error", way: "basic" }],
  ["One error, through `jsonverdict/ajv`", { work: "error", way: "adapter" }],
  ["Valid, with one keyword function, through `jsonverdict/ajv`", { work: "keyword", way: "adapter" }],
  ["Valid, with one `$data`", { work: "$data", way: "verdict" }],
];

/** The least that there is to validate, where what a call costs before it reads anything counts most. */
export function smallErrorsSection(): string {
  const worker = buildWorker(new URL("worker.ts", import.meta.url), scratchFolder());
  function timeOf(job: SmallJob): number {
    const answer = askChild<Timed>(worker, job);
    if ("failure" in answer) throw new Error(`${job.work}, ${job.way}: ${answer.reason}`);
    return answer.milliseconds;
  }
  const rows = ROWS.map(([title, job]) => {
    const runs = Array.from(
      { length: PROCESSES },
      () => [timeOf(job), timeOf({ ...job, way: "ajv" })] as const,
    );
    const [ours, ajv] = [Math.min(...runs.map(([time]) => time)), Math.min(...runs.map(([, time]) => time))];
    return [title, formatTime(ours), formatTime(ajv), formatRatio(ajv / ours)];
  });
  return `### An object of three properties\n\n${markdownTable([["Work", "Time", "Ajv's", "Lead"], ...rows])}`;
}
