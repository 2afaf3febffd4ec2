import { compare } from "jsonverdict/compare";
import type { SchemaPair } from "./schema-pairs.ts";

export type Verdict = ReturnType<typeof compare>["verdict"];

/** What `compare` has said of a pair. Times are in milliseconds. */
export interface Answer<Pair extends SchemaPair = SchemaPair> {
  readonly pair: Pair;
  readonly verdict: Verdict;
  readonly examples: readonly unknown[];
  readonly undecided: readonly unknown[];
  /** Whether there are examples exactly if it is breaking, and `before` accepts and `after` refuses each. */
  readonly isConfirmed: boolean;
  readonly compileTime: number;
  readonly compareTime: number;
}

/** The validators are new, so `compare` finds no work done for it. Examples are checked as JSON would carry them. */
export function answerFor<Pair extends SchemaPair>(pair: Pair, declaredOnly: boolean = false): Answer<Pair> {
  try {
    const start = performance.now();
    const [before, after] = [pair.before.compile(), pair.after.compile()];
    const compiled = performance.now();
    const { verdict, breaks, undecided } = compare(before, after, { declaredOnly });
    const compareTime = performance.now() - compiled;
    const examples = breaks.map(({ example }): unknown => JSON.parse(JSON.stringify(example)));
    const isConfirmed =
      (verdict === "breaking") === examples.length > 0 &&
      examples.every((example) => before.is(example) && !after.is(example));
    return { pair, verdict, examples, undecided, isConfirmed, compileTime: compiled - start, compareTime };
  } catch (cause) {
    throw new Error(`Could not compare ${pair.name}.`, { cause });
  }
}

/** A line that is enough to find the pair again. */
export const describeAnswer = ({ pair, verdict, examples, undecided }: Answer): string =>
  `${pair.name}: ${verdict} ${JSON.stringify(verdict === "unknown" ? undecided : examples).slice(0, 300)}`;
