import { existsSync, readFileSync } from "node:fs";
import { createRegistry } from "jsonverdict";
import { answerParent, type Timed } from "../child-process.ts";
import { WrongAnswerError } from "../fair-play.ts";
import { bestTime } from "../timing.ts";
import { type Input, SCALING_CASES, type ScalingCase } from "./cases.ts";

export interface ScalingJob {
  readonly name: string;
  readonly engine: "interpreter" | "generated";
  readonly size: number;
}

export interface Cost extends Timed {
  /** How far making the input and doing the work once raised the resident memory of the process, at its peak. */
  readonly bytes: number;
  /** `JSON.stringify` of the same input: linear work that still feels the caches and V8's large objects. */
  readonly stringifyMilliseconds: number;
}

const STATUS = "/proc/self/status";

/** On Linux `maxRSS` starts at the size of the parent, which would hide a small peak. */
function peakResidentBytes(): number {
  const kibibytes = existsSync(STATUS) ? /VmHWM:\s*(\d+)/.exec(readFileSync(STATUS, "utf8"))?.[1] : undefined;
  return Number(kibibytes ?? process.resourceUsage().maxRSS) * 1024;
}

/** Returns the work, which tells whether its answer was right. */
function prepare(
  { work }: ScalingCase,
  { schema, document }: Input,
  { engine, size }: ScalingJob,
): () => boolean {
  if (work === "compile") {
    // A bound that changes makes the generated source change, so V8 cannot serve it from its own cache.
    let bound = size;
    return () =>
      createRegistry({ engine })
        .compile({ ...schema, maxProperties: bound++ })
        .is(document);
  }
  if (work === "verdict") {
    const validator = createRegistry({ engine }).compile(schema);
    return () => validator.is(document);
  }
  const limits = { maxErrors: Infinity, outputUnits: Infinity };
  const validator = createRegistry({ engine, limits }).compile(schema);
  return () => {
    const output: { valid: boolean; errors?: readonly unknown[] } = validator(document, "BASIC");
    return !output.valid && (output.errors?.length ?? 0) >= size;
  };
}

await answerParent((job: ScalingJob): Cost => {
  const scalingCase = SCALING_CASES.find(({ name }) => name === job.name);
  if (!scalingCase) throw new Error(`There is no case "${job.name}".`);
  // The meta-schema is compiled once for a process, whatever the size, so it belongs to the baseline.
  createRegistry({ engine: job.engine }).compile({ type: "object" }).is({});
  const baseline = process.memoryUsage.rss();

  const input = scalingCase.make(job.size);
  const isRight = prepare(scalingCase, input, job);
  const work = (): void => {
    if (!isRight()) throw new WrongAnswerError("gives a wrong verdict or too few errors");
  };
  work();
  const bytes = Math.max(0, peakResidentBytes() - baseline);
  return {
    milliseconds: bestTime(work, 2),
    bytes,
    stringifyMilliseconds: bestTime(() => JSON.stringify(input), 0.3),
  };
});
