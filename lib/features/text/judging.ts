// Verdicts and output for a document, with its numbers judged by their text.

import type { Output, OutputFormat } from "../../base/output.ts";
import { isComposite } from "../../base/values/members.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import type { Document } from "../files/document.ts";
import { BIGINT, DECIMAL, LARGE_DOUBLE, numberKindsIn, type NumberKinds } from "../files/numbers.ts";
import { ExactValidator, operandsOf } from "./exact-validator.ts";
import type { StandIns } from "./stand-ins.ts";

interface Known {
  /** Those of the schema. */
  readonly numberKinds: NumberKinds;
  exact?: ExactValidator;
}

const validators = new WeakMap<Validator, Known>();

function knownOf(validator: Validator): Known {
  let known = validators.get(validator);
  if (known === undefined) {
    const operands = reachedFrom(workingsOf(validator).engine.root).map((schema) =>
      schema.keywords.map((node) => operandsOf(node, schema)),
    );
    validators.set(validator, (known = { numberKinds: numberKindsIn(operands) }));
  }
  return known;
}

/** The validator itself will do unless a number has been rounded, or a large double can meet a bigint. */
export function exactValidatorFor(
  validator: Validator,
  { numberKinds }: Document,
): ExactValidator | undefined {
  const known = knownOf(validator);
  const all = numberKinds | known.numberKinds;
  const isNeeded =
    all & DECIMAL ||
    (numberKinds & BIGINT && all & LARGE_DOUBLE) ||
    (numberKinds & LARGE_DOUBLE && all & BIGINT);
  return isNeeded ? (known.exact ??= new ExactValidator(validator)) : undefined;
}

export function isValid(validator: Validator, document: Document): boolean {
  const exact = exactValidatorFor(validator, document);
  return exact
    ? exact.judge(document.written, ({ instance }) => exact.validator.is(instance))
    : validator.is(document.value);
}

/** Only the messages of these keywords quote a stand-in, which has sixteen digits. */
const QUOTES_NUMBERS = /\/(?:const|enum|minimum|maximum|exclusiveMinimum|exclusiveMaximum)$/;

function respell(unit: Record<string, unknown>, standIns: StandIns): void {
  if (typeof unit.error === "string" && QUOTES_NUMBERS.test(String(unit.keywordLocation)))
    unit.error = unit.error.replace(/\b\d{16}(?:\.5)?\b/g, (text) => standIns.textFor(Number(text)) ?? text);
  for (const inner of [unit.errors, unit.annotations].flat())
    if (isComposite(inner)) respell(inner, standIns);
}

export function outputFor(
  validator: Validator,
  document: Document,
  format: OutputFormat | undefined,
): Output {
  const exact = exactValidatorFor(validator, document);
  if (!exact) return validator(document.value, format);
  return exact.judge(document.written, (standIns) => {
    const output = exact.validator(standIns.instance, format);
    respell(Object(output), standIns);
    return output;
  });
}
