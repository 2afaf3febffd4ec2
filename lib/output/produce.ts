import { atLeast, checkOptions, listOf, ofType } from "../arguments.ts";
import type { Engine } from "../engine/engine.ts";
import { limitReached, withinStack } from "../exceptions.ts";
import { report, type ReportLimits } from "../reporter/reporter.ts";
import type { SchemaResult } from "../reporter/results.ts";
import { isComposite } from "../values/members.ts";
import { basic } from "./basic.ts";
import { detailed } from "./detailed.ts";
import {
  BASIC,
  FLAG,
  OUTPUT_FORMATS,
  VERBOSE,
  type Output,
  type OutputFormat,
  type ValidationOptions,
} from "./output.ts";
import { basicErrors } from "./shortcut.ts";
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

/** The output for an instance whose verdict is known. */
export function produceOutput(
  engine: Engine,
  limits: ReportLimits,
  instance: unknown,
  valid: boolean,
  request: OutputFormat | ValidationOptions | undefined,
): Output {
  if (typeof request === "string") return inFormat(engine, limits, instance, valid, request);
  // `documents.map(validator)` passes an index here.
  if (!isComposite(request)) return { valid };
  checkOptions(request, EXPECTED);
  const { outputFormat = FLAG, plugins = [], maxErrors = limits.maxErrors }: ValidationOptions = request;
  const { outputUnits } = limits;
  if (plugins.length > 0) {
    const { root, isTruncated } = report(engine, instance, "all", { maxErrors: Infinity, outputUnits });
    if (isTruncated)
      throw limitReached("outputUnits", outputUnits, "There are too many results to give to plugins");
    withinStack(() => verbose(root, plugins));
  }
  return inFormat(engine, { maxErrors, outputUnits }, instance, valid, outputFormat);
}

function inFormat(
  engine: Engine,
  limits: ReportLimits,
  instance: unknown,
  valid: boolean,
  format: OutputFormat,
): Output {
  if (format === FLAG) return { valid };
  const direct = format === BASIC && !valid ? basicErrors(engine, instance, limits) : undefined;
  if (direct) return direct;
  const projection = PROJECTIONS.get(format);
  if (!projection)
    throw new TypeError(`Unknown output format "${format}". Use one of ${OUTPUT_FORMATS.join(", ")}.`);
  const { root, isTruncated } = report(
    engine,
    instance,
    format === VERBOSE ? "all" : valid ? "annotations" : "errors",
    limits,
  );
  const output = withinStack(() => projection(root));
  if (isTruncated) output.truncated = true;
  return output;
}
