import { formatProblems } from "../../features/errors/index.ts";
import { ValidationError, type Problem } from "../../output/problem.ts";

export type Direction = "inbound" | "outbound";

/** A `ValidationError`, by that name too, which says whether the event or the response was at fault. */
export class LambdaValidationError extends ValidationError {
  readonly direction: Direction;

  constructor(direction: Direction, problems: readonly Problem[], cause?: unknown) {
    const subject = direction === "inbound" ? "event" : "response";
    super(`The ${direction} ${subject} is invalid:\n${formatProblems(problems)}`, problems);
    this.direction = direction;
    if (cause !== undefined) this.cause = cause;
  }
}
