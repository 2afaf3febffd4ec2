import { askChild } from "../child-process.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatBytes, formatRatio, formatTime } from "../report/units.ts";
import { buildWorker, scratchFolder } from "../scratch.ts";
import { FHIR_PACKAGE, fhirFile } from "./schemas.ts";
import type { Cost, Job, Way } from "./worker.ts";

const ROWS: readonly (readonly [title: string, load: Job["load"], count: number])[] = [
  ["400 linked definitions, each compiled by URI", "definitions", 400],
  ["FHIR R4's resources, each compiled by URI", "fhir", 0],
  ["600 Fastify routes over 200 linked schemas", "routes", 1],
  ["The same in 3 contexts with schemas of their own", "routes", 3],
  ["500 registrations, each after `hasSchema`", "registrations", 500],
  ["5,000 of them", "registrations", 5000],
];

const PROCESSES = 3;

/** Ajv follows references by recursion, and overflows the default stack on these. */
const LARGE_STACK = ["--stack-size=7000"];

/** The time that whole applications take to start, and the memory that they keep. */
export function applicationSection(): string {
  const worker = buildWorker(new URL("worker.ts", import.meta.url), scratchFolder());
  function quickest(job: Job): Cost {
    const costs = Array.from({ length: PROCESSES }, () => {
      const answer = askChild<Cost>(worker, job, job.way === "peer" ? LARGE_STACK : []);
      if ("failure" in answer) throw new Error(`${job.load}, ${job.way}: ${answer.reason}`);
      return answer;
    });
    return costs.toSorted((a, b) => a.milliseconds - b.milliseconds)[0]!;
  }

  const hasFhir = fhirFile() !== undefined;
  const rows = ROWS.filter(([, load]) => hasFhir || load !== "fhir").map(([title, load, count]) => {
    const costOf = (way: Way): Cost => quickest({ load, way, count });
    const [ours, peer] = [costOf("jsonverdict"), costOf("peer")];
    return [
      title,
      formatTime(ours.milliseconds),
      formatTime(peer.milliseconds),
      formatRatio(peer.milliseconds / ours.milliseconds),
      formatBytes(ours.bytes),
      formatBytes(peer.bytes),
      load === "definitions" || load === "fhir" ? formatBytes(costOf("whole").bytes) : "",
    ];
  });
  const heading = ["Load", "Time", "Ajv's", "Lead", "Memory", "Ajv's", "Ours for one validator of all"];
  const note = hasFhir ? "" : `\n\nFHIR is left out. To have it: npm install --no-save ${FHIR_PACKAGE}`;
  return `### Starting an application\n\n${markdownTable([heading, ...rows])}${note}`;
}
