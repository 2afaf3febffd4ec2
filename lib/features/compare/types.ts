import type { Problem } from "../../output/problem.ts";
import type { ExplainOptions } from "../errors/explain.ts";
import type { Undecided } from "../solver/undecided.ts";

export interface CompareOptions {
  /** Whether instances are taken to hold only the properties that `before` declares, wherever it declares some. */
  readonly declaredOnly?: boolean | undefined;
  /** The most breaks that are listed. Default: 20. */
  readonly maxBreaks?: number | undefined;
  /** The budget of work, beyond which the verdict is "unknown". Default: 50,000,000. */
  readonly maxSteps?: number | undefined;
  /** For the wording of problems. */
  readonly explain?: ExplainOptions | undefined;
}

export interface Break {
  /** `before` accepts it and `after` refuses it. Both validators have confirmed that. */
  readonly example: unknown;
  /** What `after` finds in it. The first is the problem that the example was made to show. */
  readonly problems: readonly Problem[];
}

export interface Comparison {
  /** "compatible" is a proof that `after` accepts every JSON value that `before` does. */
  readonly verdict: "compatible" | "breaking" | "unknown";
  readonly breaks: readonly Break[];
  /** What stood in the way of a verdict, or beside breaks, what may hide more of them. */
  readonly undecided: readonly Undecided[];
}
