import { limitReached, withinStack } from "../../base/exceptions.ts";
import type { OutputUnit } from "../../base/output.ts";
import { keywordUnit, schemaUnit } from "../../output/locations.ts";
import { Reporter } from "../../output/reporter/reporter.ts";
import type { SchemaResult } from "../../output/reporter/results.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { namesAmong } from "../../verdict/wide-objects.ts";
import { assertValid } from "../errors/index.ts";
import { indexed, type Annotation, type Annotations } from "./annotations.ts";

/**
 * What a schema says about each part of an instance. Throws a `ValidationError` if the instance is invalid, and a
 * `LimitError` if the answer would be incomplete.
 */
export function annotate(validator: Validator, instance: unknown): Annotations {
  const { engine, settings } = workingsOf(validator);
  assertValid(validator, instance);
  const { outputUnits } = settings.limits;
  const reporter = new Reporter(engine, "annotations", { maxErrors: Infinity, outputUnits });
  reporter.namesAmong = namesAmong;
  const { root, isTruncated } = reporter.report(instance);
  if (isTruncated) throw limitReached("outputUnits", outputUnits, "There are too many results to annotate");
  const annotations: Annotation[] = [];
  withinStack(() => collect(root, undefined, annotations));
  return indexed(annotations);
}

/** Outer schemas first, so that a `title` beside a `$ref` precedes the target's wherever it is written. */
function collect(at: SchemaResult, outer: OutputUnit | undefined, annotations: Annotation[]): void {
  const unit = schemaUnit(at, outer);
  for (const result of at.keywords) {
    const { keyword, annotation: value } = result;
    if (value === undefined) continue;
    const { instanceLocation, keywordLocation, absoluteKeywordLocation } = keywordUnit(result, unit);
    annotations.push({ keyword, value, instanceLocation, keywordLocation, absoluteKeywordLocation });
  }
  for (const { children } of at.keywords) for (const child of children) collect(child, unit, annotations);
}
