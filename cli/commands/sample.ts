import type { Validator } from "jsonverdict";
import { sample as sampleOf } from "jsonverdict/sample";
import { contentOf } from "../../lib/features/files/document.ts";
import { exactly } from "../../lib/features/text/judging.ts";
import type { Arguments } from "../arguments.ts";
import { withAdvice } from "../diff/reasons.ts";
import { roundedKeywordsOf } from "../diff/rounding.ts";
import { toJson } from "../json-text.ts";
import type { Finding } from "../report/finding.ts";
import { faultAt, type Context } from "../schemas/faults.ts";
import { produce } from "./produce.ts";

/** After this many seeds in a row have given nothing new, the schema is taken to have no more instances. */
const MOST_MISSES = 30;

const ROUNDED = "This number has more digits than a double holds.";

type Result = ReturnType<typeof sampleOf>;

/** The solver reads a schema's numbers rounded, and `validate` will judge by them as they are written. */
function exactSample(validator: Validator, { fills, maxSteps }: Arguments, seed: number): Result {
  const result = sampleOf(validator, { seed, fill: fills, maxSteps });
  const holds = result.found
    ? exactly(validator, contentOf(result.value), (exact, { instance }) => exact.is(instance)) !== false
    : result.reason === "unknown";
  const undecided = holds
    ? []
    : roundedKeywordsOf(validator).map((location) => ({ location, reason: ROUNDED }));
  return undecided.length > 0 ? { found: false, reason: "unknown", undecided } : result;
}

function whyNone(result: Extract<Result, { found: false }>, context: Context): Finding[] {
  if (result.reason === "unsatisfiable")
    return [faultAt(context.uri, "No value is valid against this schema.", context)];
  return result.undecided.map((each) => ({
    ...faultAt(
      each.location,
      `No instance was found, but there may be one. ${withAdvice(each.reason)}`,
      context,
    ),
    kind: "unchecked",
  }));
}

/** `count` lines, which repeat only if no more values turn up. */
function linesFrom(first: unknown, count: number, next: () => Result): string {
  const distinct = new Set([toJson(first)]);
  for (let misses = 0; distinct.size < count && misses < MOST_MISSES;) {
    const result = next();
    misses = result.found && distinct.size < distinct.add(toJson(result.value)).size ? 0 : misses + 1;
  }
  const lines = [...distinct];
  return Array.from({ length: count }, (_, index) => lines[index % lines.length]).join("\n");
}

export const sample = (args: Arguments): Promise<number> =>
  produce(args, async (uri, registry, omit, context) => {
    const validator = await registry.validate(uri);
    let { seed } = args;
    const next = (): Result => exactSample(validator, args, seed++);
    const first = next();
    if (!first.found) {
      omit(whyNone(first, context));
      return [];
    }
    const text = args.count ? linesFrom(first.value, args.count, next) : toJson(first.value, "  ");
    return [{ path: args.outFile, text: `${text}\n` }];
  });
