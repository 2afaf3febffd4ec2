import { askChild } from "../child-process.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatBytes, formatRatio, formatTime } from "../report/units.ts";
import { buildWorker, scratchFolder } from "../scratch.ts";
import { HOSTILE_BODIES } from "./hostile-bodies.ts";
import type { Refusal, RefusalJob } from "./worker.ts";

const PROCESSES = 3;

/** What it costs the Fastify plugin, and Fastify's own validator, to refuse each hostile body. */
export function refusalsSection(): string {
  const worker = buildWorker(new URL("worker.ts", import.meta.url), scratchFolder());
  function refusalOf(job: RefusalJob): Refusal {
    const answer = askChild<Refusal>(worker, job);
    if ("failure" in answer) throw new Error(`Body ${job.index}, ${job.way}: ${answer.reason}`);
    return answer;
  }
  const rows = HOSTILE_BODIES.map(({ title }, index) => {
    const runs = Array.from({ length: PROCESSES }, () => ({
      ours: refusalOf({ way: "jsonverdict", index }),
      stock: refusalOf({ way: "stock", index }),
    }));
    const least = (side: "ours" | "stock", time: "first" | "best"): number =>
      Math.min(...runs.map((run) => run[side][time]));
    const { bodyBytes, replyBytes } = runs[0]!.ours;
    return [
      title,
      formatBytes(bodyBytes),
      formatTime(least("ours", "best")),
      formatTime(least("stock", "best")),
      formatRatio(least("stock", "best") / least("ours", "best")),
      formatRatio(least("stock", "first") / least("ours", "first")),
      formatBytes(replyBytes),
    ];
  });
  const heading = ["Body", "Size", "Time", "Stock Fastify's", "Lead", "On the first request", "Reply"];
  return `### Hostile bodies\n\n${markdownTable([heading, ...rows])}`;
}
