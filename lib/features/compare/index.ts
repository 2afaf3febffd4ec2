import { atLeast, checkOptions, ofType } from "../../base/arguments.ts";
import type { Validator } from "../../registry/validator.ts";
import { Comparer } from "./comparer.ts";
import type { CompareOptions, Comparison } from "./types.ts";

export type { Undecided } from "../solver/undecided.ts";
export type { Break, CompareOptions, Comparison } from "./types.ts";

/** Whether `after` accepts all that `before` accepts, with an example of each thing that it no longer does. */
export function compare(before: Validator, after: Validator, options: CompareOptions = {}): Comparison {
  checkOptions(options, {
    declaredOnly: ofType("boolean"),
    maxBreaks: atLeast(1),
    maxSteps: atLeast(1),
    explain: ofType("object"),
  });
  const { verdict, breaks, undecided } = new Comparer([before, after], options).compare(before, after);
  return { verdict, breaks: breaks.map(({ example, problems }) => ({ example, problems })), undecided };
}
