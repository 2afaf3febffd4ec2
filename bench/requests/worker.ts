import { answerParent } from "../child-process.ts";
import type { Way } from "./app.ts";
import { timeCalls } from "./calls.ts";
import { timeFormats } from "./formats.ts";

const MEASURES = { calls: timeCalls, formats: timeFormats };

export interface Job {
  readonly measure: keyof typeof MEASURES;
  readonly way: Way;
}

await answerParent(({ measure, way }: Job) => MEASURES[measure](way));
