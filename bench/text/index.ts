import { OUTSIDE_SETS, requireOutsideSet } from "../../test-suite/outside-data.ts";
import { askChild } from "../child-process.ts";
import { geometricMean } from "../comparison.ts";
import { corpus } from "../datasets/corpus.ts";
import { markdownTable } from "../report/markdown.ts";
import { formatRatio } from "../report/units.ts";
import { buildWorker, scratchFolder } from "../scratch.ts";
import type { TextJob, TextTimes } from "./worker.ts";

/** `validateText` on valid JSON, beside the least that does its job: `JSON.parse` and `is`. */
export function textSection(): string {
  const worker = buildWorker(new URL("worker.ts", import.meta.url), scratchFolder());
  // The worker lies elsewhere, and would look for the corpus beside itself.
  process.env[OUTSIDE_SETS["benchmark-corpus"]] = requireOutsideSet("benchmark-corpus");
  function leadOf(job: TextJob): number {
    const answer = askChild<TextTimes>(worker, job);
    if ("failure" in answer) throw new Error(`${JSON.stringify(job)}: ${answer.reason}`);
    return answer.parseAndIs / answer.ours;
  }
  function ofCorpus(title: string, indent: number): string[] {
    const leads = corpus().map(({ name }) => [leadOf({ dataset: name, indent }), name] as const);
    const mean = geometricMean(leads.map(([lead]) => lead));
    const [least, dataset] = leads.toSorted(([a], [b]) => a - b)[0]!;
    return [title, formatRatio(mean), `${formatRatio(least)} (${dataset})`];
  }
  const rows = [
    ofCorpus("The corpus, minified", 0),
    ofCorpus("The corpus, indented", 2),
    ["Only numbers, which are doubles of 16 or 17 digits", formatRatio(leadOf({ numbers: "doubles" })), ""],
    ["The same under `uniqueItems`", formatRatio(leadOf({ numbers: "distinct doubles" })), ""],
    ["Only numbers, which no double holds", formatRatio(leadOf({ numbers: "decimals" })), ""],
  ];
  const heading = ["`validateText` against `JSON.parse` and `is`", "Lead", "Smallest lead"];
  return `### Text\n\n${markdownTable([heading, ...rows])}`;
}
