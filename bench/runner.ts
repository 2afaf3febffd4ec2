import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { askChild, type Outcome, type Timed } from "./child-process.ts";
import { type ContenderName, CONTENDERS } from "./contenders.ts";
import type { Source } from "./datasets/dataset.ts";
import { addWrongLeaves } from "./datasets/referees.ts";
import { buildWorker, scratchFolder } from "./scratch.ts";
import type { TaskName } from "./tasks.ts";
import type { Job } from "./worker.ts";

/** A process has only one first compile, so it takes several processes to get several samples. */
const FIRST_COMPILE_PROCESSES = 3;

export type Runner = (task: TaskName, contender: ContenderName, source: Source) => Promise<Outcome>;

/** Runs each job in `rounds` processes of its own and keeps the best. Measures that share a job share its result. */
export function createRunner(effort: number, rounds: number): Runner {
  const folder = scratchFolder();
  const worker = buildWorker(new URL("worker.ts", import.meta.url), folder);
  const outcomes = new Map<string, Outcome>();

  function bestOfProcesses(job: Job): Outcome {
    const processes =
      rounds * (job.task === "firstCompile" || job.task === "start" ? FIRST_COMPILE_PROCESSES : 1);
    let milliseconds = Infinity;
    for (let done = 0; done < processes; done++) {
      const outcome = askChild<Timed>(worker, job, CONTENDERS[job.contender].nodeFlags);
      if ("failure" in outcome) return outcome;
      milliseconds = Math.min(milliseconds, outcome.milliseconds);
    }
    return { milliseconds };
  }

  return async (task, contender, source) => {
    const datasetFile = join(folder, `${source.name}.json`);
    if (!existsSync(datasetFile))
      writeFileSync(datasetFile, JSON.stringify(await addWrongLeaves(source.load())));
    const key = `${task} ${contender} ${source.name}`;
    const outcome = outcomes.get(key) ?? bestOfProcesses({ task, contender, datasetFile, effort });
    outcomes.set(key, outcome);
    return outcome;
  };
}
