import { readFileSync } from "node:fs";
import { answerParent } from "./child-process.ts";
import { type ContenderName, CONTENDERS } from "./contenders.ts";
import type { Dataset } from "./datasets/dataset.ts";
import { type TaskName, TASKS } from "./tasks.ts";

export interface Job {
  readonly task: TaskName;
  readonly contender: ContenderName;
  readonly datasetFile: string;
  readonly effort: number;
}

await answerParent(async ({ task, contender, datasetFile, effort }: Job) => {
  const library = await CONTENDERS[contender].load();
  const dataset: Dataset = JSON.parse(readFileSync(datasetFile, "utf8"));
  // Otherwise the garbage of loading is collected in the middle of whichever first compile happens to fill the heap.
  globalThis.gc?.();
  return { milliseconds: await TASKS[task](library, dataset, effort) };
});
