import { isComposite } from "../../../base/values/members.ts";
import type { DataValidationCxt, ErrorObject } from "../types.ts";
import { Walk, type WalkOptions } from "./walk.ts";

/** A validate function that is handed to `map` or `every` gets an index in place of a context. */
const contextIn = (given: unknown): Partial<DataValidationCxt> | undefined =>
  isComposite(given) ? given : undefined;

/** The errors of a value, or `null` if it is valid. The schema must have no asynchronous keyword. */
export function errorsOf(
  options: WalkOptions,
  value: unknown,
  context?: unknown,
  self?: unknown,
): ErrorObject[] | null {
  const walk = new Walk(options, self);
  const steps = walk.start(value, contextIn(context));
  return options.engine.run(() => steps.next()).value === true ? null : walk.list.errors;
}

/** The same for any schema. One asynchronous keyword is awaited before the next is called. */
export async function awaitErrorsOf(
  options: WalkOptions,
  value: unknown,
  context: unknown,
  self: unknown,
): Promise<ErrorObject[] | null> {
  const walk = new Walk(options, self);
  const steps = walk.start(value, contextIn(context));
  let step = options.engine.run(() => steps.next());
  while (!step.done) {
    const result = await step.value;
    step = options.engine.run(() => steps.next(result));
  }
  return step.value ? null : walk.list.errors;
}

/** For a value that failed, and passed when its errors were sought. A format that changes its mind can do that. */
export const unexplained = (): ErrorObject[] => [
  { instancePath: "", schemaPath: "#", keyword: "", params: {}, message: "must be valid" },
];
