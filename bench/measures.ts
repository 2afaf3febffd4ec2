import type { ContenderName } from "./contenders.ts";
import { corpus } from "./datasets/corpus.ts";
import type { Source } from "./datasets/dataset.ts";
import { workloads } from "./datasets/workloads.ts";
import type { TaskName } from "./tasks.ts";

/** Ours against the fastest peer of each dataset that gets it right. */
export interface Measure {
  readonly name: string;
  readonly title: string;
  readonly task: TaskName;
  readonly sources: () => Source[];
  readonly ours: ContenderName;
  readonly peers: readonly ContenderName[];
}

/** What ours is held against, in words. */
export const yardstickOf = ({ peers }: Measure): string =>
  peers.length > 2 ? "the fastest peer" : peers.join(" or ");

const ALL_PEERS: readonly ContenderName[] = [
  "ajv",
  "ajv-no-inline",
  "ata",
  "ata-no-eval",
  "schemasafe",
  "typebox",
  "hyperjump",
];

export const MEASURES: readonly Measure[] = [
  {
    name: "warm",
    title: "Warm verdict on valid documents",
    task: "verdict",
    sources: corpus,
    ours: "jsonverdict",
    peers: ALL_PEERS,
  },
  {
    name: "no-eval",
    title: "Warm verdict, code generation forbidden",
    task: "verdict",
    sources: corpus,
    ours: "jsonverdict-no-eval",
    peers: ["ata-no-eval"],
  },
  {
    name: "errors",
    title: "All errors with messages, one wrong leaf",
    task: "errors",
    sources: corpus,
    ours: "jsonverdict",
    peers: ["ajv", "ajv-no-inline"],
  },
  {
    name: "no-eval-errors",
    title: "The same errors, code generation forbidden",
    task: "errors",
    sources: corpus,
    ours: "jsonverdict-no-eval",
    peers: ["ajv", "ajv-no-inline"],
  },
  {
    name: "first-compile",
    title: "Compile and first verdict, fresh process",
    task: "firstCompile",
    sources: corpus,
    ours: "jsonverdict",
    peers: ["ajv"],
  },
  {
    // Work that is moved into the import would flatter the measure above, but not this one.
    name: "start",
    title: "Import, compile and first verdict, fresh process",
    task: "start",
    sources: corpus,
    ours: "jsonverdict-cold",
    peers: ["ajv-cold"],
  },
  {
    name: "compile",
    title: "Compile and first verdict, steady state",
    task: "steadyCompile",
    sources: corpus,
    ours: "jsonverdict",
    peers: ["ajv"],
  },
  {
    name: "workloads",
    title: "Warm verdict on our own workloads",
    task: "verdict",
    sources: workloads,
    ours: "jsonverdict",
    peers: ALL_PEERS,
  },
];
