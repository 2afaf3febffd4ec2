import { readFileSync } from "node:fs";
import { setImmediate } from "node:timers/promises";
import { answerParent } from "../child-process.ts";
import { WrongAnswerError } from "../fair-play.ts";
import { CONTENDERS, type ContenderName, type Judge, type Source } from "./contenders.ts";
import { type Sent, type Trial, TRIALS } from "./requests.ts";

export interface FirstJob {
  readonly first: ContenderName | "JSON.parse";
  readonly file: string;
}

export interface WarmJob {
  readonly warm: ContenderName;
  /** The document for each trial. */
  readonly files: readonly string[];
}

export interface Cost {
  readonly milliseconds: number;
  readonly bytes: number;
}

/** One time for each trial. */
export interface WarmTimes {
  readonly milliseconds: readonly number[];
}

const SAMPLE_MS = 2;
const SAMPLING_MS = 400;

const sourceOf = (file: string): Source => ({ file, text: readFileSync(file, "utf8") });

async function requireRightVerdicts(judge: Judge, { template, valid, invalid }: Trial): Promise<void> {
  const [ofValid, ofInvalid] = [await judge(valid), await judge(invalid)];
  if (ofValid !== undefined) throw new WrongAnswerError(`gives ${ofValid} to a valid request to ${template}`);
  if (ofInvalid !== 400) throw new WrongAnswerError(`gives no 400 to an invalid request to ${template}`);
}

async function heapUsed(): Promise<number> {
  await setImmediate();
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

const kept: unknown[] = [];

/** What the work gives is kept while the heap is measured. */
async function costOf<Result>(work: () => Result | Promise<Result>): Promise<[Cost, Result]> {
  const before = await heapUsed();
  const start = performance.now();
  const result = await work();
  const milliseconds = performance.now() - start;
  kept.push(work, result);
  return [{ milliseconds, bytes: (await heapUsed()) - before }, result];
}

async function firstAnswer({ first, file }: FirstJob): Promise<Cost> {
  const source = sourceOf(file);
  if (first === "JSON.parse") return (await costOf((): unknown => JSON.parse(source.text)))[0];
  const load = await CONTENDERS[first]();
  const trial = TRIALS.at(-1)!;
  const [cost, judge] = await costOf(async () => {
    const loaded = await load(source);
    if ((await loaded(trial.valid)) !== undefined) throw new WrongAnswerError("refuses the first request");
    return loaded;
  });
  // Any earlier, and the timed request would not be the first.
  await requireRightVerdicts(judge, trial);
  return cost;
}

/** Like `bestTime`, which cannot wait for middleware. A synchronous answer is not awaited, as that would add to its time. */
async function bestTimeOf(judge: Judge, request: Sent): Promise<number> {
  let best = Infinity;
  let repeats = 1;
  const before = process.cpuUsage();
  while (process.cpuUsage(before).user / 1000 < SAMPLING_MS) {
    const start = performance.now();
    for (let done = 0; done < repeats; done++) {
      const answer = judge(request);
      if ((answer instanceof Promise ? await answer : answer) !== undefined)
        throw new WrongAnswerError("changes its verdict");
    }
    const time = (performance.now() - start) / repeats;
    best = Math.min(best, time);
    repeats = Math.min(repeats * 4, Math.ceil(SAMPLE_MS / time));
  }
  return best;
}

async function warmTimes({ warm, files }: WarmJob): Promise<WarmTimes> {
  const load = await CONTENDERS[warm]();
  const judges = new Map<string, Judge>();
  for (const file of new Set(files)) judges.set(file, await load(sourceOf(file)));
  const trials = TRIALS.map((trial, index) => [judges.get(files[index]!)!, trial] as const);
  for (const [judge, trial] of trials) await requireRightVerdicts(judge, trial);
  const milliseconds: number[] = [];
  for (const [judge, { valid }] of trials) milliseconds.push(await bestTimeOf(judge, valid));
  return { milliseconds };
}

await answerParent((job: FirstJob | WarmJob) => ("first" in job ? firstAnswer(job) : warmTimes(job)));
