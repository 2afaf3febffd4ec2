import { askChild } from "../child-process.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatRatio, formatTime } from "../report/units.ts";
import { buildWorker, scratchFolder } from "../scratch.ts";
import type { Way } from "./app.ts";
import { FORMAT_SAMPLES } from "./formats.ts";
import { KINDS } from "./kinds.ts";
import { measureLoad } from "./load.ts";
import type { Job } from "./worker.ts";

const WAYS: readonly Way[] = ["jsonverdict", "stock"];
const PROCESSES = 3;

function timesOf(worker: string, job: Job): number[] {
  const answer = askChild<number[]>(worker, job);
  if ("failure" in answer) throw new Error(`${job.measure}, ${job.way}: ${answer.reason}`);
  return answer;
}

/** A row for each title, with each side's best time in any process, and then the mean lead. */
function compare(worker: string, measure: Job["measure"], titles: readonly string[]): string[][] {
  const runs = Array.from({ length: PROCESSES }, () => WAYS.map((way) => timesOf(worker, { measure, way })));
  const best = (side: number, row: number): number => Math.min(...runs.map((run) => run[side]![row]!));
  const leads = titles.map((_, row) => best(1, row) / best(0, row));
  const mean = leads.reduce((product, lead) => product * lead) ** (1 / leads.length);
  return [
    ...titles.map((title, row) => [
      title,
      formatTime(best(0, row)),
      formatTime(best(1, row)),
      formatRatio(leads[row]),
    ]),
    ["Geometric mean", "", "", formatRatio(mean)],
  ];
}

async function wholeRequests(): Promise<string[][]> {
  const script = buildWorker(new URL("server.ts", import.meta.url), scratchFolder());
  const [ours, stock] = await measureLoad(script, WAYS);
  const rates = [ours!.perSecond, stock!.perSecond] as const;
  const times = [ours!.milliseconds, stock!.milliseconds] as const;
  return [
    ["Requests a second", ...rates.map((rate) => rate.toFixed(0)), formatRatio(rates[0] / rates[1])],
    ["The server's processor time for one", ...times.map(formatTime), formatRatio(times[1] / times[0])],
  ];
}

/** The Fastify plugin against Fastify's own validator, with defaults, coercion and removal on in both. */
export async function requestsSection(): Promise<string> {
  const worker = buildWorker(new URL("worker.ts", import.meta.url), scratchFolder());
  const calls = compare(
    worker,
    "calls",
    KINDS.map(({ title }) => title),
  );
  const formats = compare(
    worker,
    "formats",
    Object.keys(FORMAT_SAMPLES).map((name) => `\`${name}\``),
  );
  return [
    "### Requests",
    markdownTable([["The function that Fastify calls", "Time", "Stock Fastify's", "Lead"], ...calls]),
    markdownTable([
      ["All six kinds in turn, over loopback", "Ours", "Stock Fastify's", "Lead"],
      ...(await wholeRequests()),
    ]),
    markdownTable([["Format", "Time", "ajv-formats'", "Lead"], ...formats]),
  ].join("\n\n");
}
