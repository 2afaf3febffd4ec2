import { atLeast, checkFewOptions, listOf, ofType } from "../base/arguments.ts";
import { limitReached, withinStack } from "../base/exceptions.ts";
import {
  BASIC,
  FLAG,
  OUTPUT_FORMATS,
  VERBOSE,
  type Output,
  type OutputFormat,
  type ValidationOptions,
} from "../base/output.ts";
import { isComposite } from "../base/values/members.ts";
import type { Engine } from "../verdict/engine.ts";
import { basic } from "./basic.ts";
import { detailed } from "./detailed.ts";
import type { FaultFinder } from "./faults/finder.ts";
import { report, type ReportLimits } from "./reporter/reporter.ts";
import type { SchemaResult } from "./reporter/results.ts";
import { verbose } from "./verbose.ts";

const PROJECTIONS: ReadonlyMap<unknown, (root: SchemaResult) => Output> = new Map([
  ["BASIC", basic],
  ["DETAILED", detailed],
  ["VERBOSE", verbose],
]);

const EXPECTED = {
  outputFormat: ofType("string"),
  plugins: listOf("objects", isComposite),
  maxErrors: atLeast(1),
};

/** Gives output for an instance, in the FLAG format unless another is asked for. */
export type Validate = (instance: unknown, format?: OutputFormat | ValidationOptions) => Output;

/** What output is made from. The engine is not asked for until more than a verdict is wanted. */
export interface OutputSource {
  readonly engine: Engine;
  /** Where size matters more than speed there is none, and the reporter finds all errors. */
  readonly finder?: FaultFinder | undefined;
  /** Whether the verdict is generated code, and so no longer has to count its calls. */
  readonly isHot?: boolean;
  readonly limits: ReportLimits;
}

export const outputFunction =
  (is: (instance: unknown) => boolean, source: OutputSource): Validate =>
  (instance, request) => {
    // The verdict would only repeat the start of the search. For a valid instance, annotations cost more than both.
    const errors =
      request === BASIC && source.isHot && source.finder?.aheadOfVerdict(instance, source.limits);
    if (errors) return errors;
    const valid = is(instance);
    if (typeof request === "string") return outputOf(source, instance, valid, request, source.limits);
    // `documents.map(validator)` passes an index here.
    return isComposite(request) ? withOptions(source, instance, valid, request) : { valid };
  };

/** For an instance whose verdict is known. */
function outputOf(
  source: OutputSource,
  instance: unknown,
  valid: boolean,
  format: OutputFormat,
  limits: ReportLimits,
): Output {
  if (format === FLAG) return { valid };
  const errors = format === BASIC && !valid ? source.finder?.basic(instance, limits) : undefined;
  return errors ?? projected(source.engine, instance, valid, format, limits);
}

function withOptions(
  source: OutputSource,
  instance: unknown,
  valid: boolean,
  options: ValidationOptions,
): Output {
  checkFewOptions(options, EXPECTED);
  const { outputFormat = FLAG, plugins = [], maxErrors = source.limits.maxErrors } = options;
  const { outputUnits } = source.limits;
  if (plugins.length > 0) {
    const { root, isTruncated } = report(source.engine, instance, "all", {
      maxErrors: Infinity,
      outputUnits,
    });
    if (isTruncated)
      throw limitReached("outputUnits", outputUnits, "There are too many results to give to plugins");
    withinStack(() => verbose(root, plugins));
  }
  return outputOf(source, instance, valid, outputFormat, { maxErrors, outputUnits });
}

function projected(
  engine: Engine,
  instance: unknown,
  valid: boolean,
  format: OutputFormat,
  limits: ReportLimits,
): Output {
  const projection = PROJECTIONS.get(format);
  if (!projection)
    throw new TypeError(`Unknown output format "${format}". Use one of ${OUTPUT_FORMATS.join(", ")}.`);
  const interest = format === VERBOSE ? "all" : valid ? "annotations" : "errors";
  const { root, isTruncated } = report(engine, instance, interest, limits);
  const output = withinStack(() => projection(root));
  if (isTruncated) output.truncated = true;
  return output;
}
