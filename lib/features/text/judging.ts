// Verdicts and output for a document, with its numbers judged by their text.

import type { Output, OutputFormat } from "../../base/output.ts";
import { ARRAY, FRACTION, OBJECT } from "../../base/values/instance-type.ts";
import { isComposite } from "../../base/values/members.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { Decimal } from "../files/decimal.ts";
import type { Content, Document } from "../files/document.ts";
import { COARSE_PLACES, type Scrutiny } from "../files/json-numbers.ts";
import {
  BIGINT,
  DECIMAL,
  LARGE_DOUBLE,
  mapNumbers,
  numberKindsIn,
  type NumberKinds,
} from "../files/numbers.ts";
import { ExactValidator, operandsOf } from "./exact-validator.ts";
import type { StandIns } from "./stand-ins.ts";

interface Known {
  /** Those of the schema. */
  readonly numberKinds: NumberKinds;
  readonly scrutiny: Scrutiny;
  exact?: ExactValidator;
}

const validators = new WeakMap<Validator, Known>();

/** Whether a keyword can compare two fractions of the instance with each other. */
function comparesFractions(node: KeywordNode, { keywords }: SchemaNode): boolean {
  if (node.kind !== "unique") return node.kind === "custom" && !!node.reference;
  const items = keywords.find((each): each is NodeOf<"items"> => each.kind === "items" && each.from === 0);
  // A fraction among such items fails the schema, whatever else it equals.
  return !items?.schema.keywords.some(
    (each) => each.kind === "type" && !(each.types & (FRACTION | ARRAY | OBJECT)),
  );
}

function survey(validator: Validator): Known {
  const operands: unknown[] = [];
  let isFine = false;
  for (const schema of reachedFrom(workingsOf(validator).engine.root)) {
    for (const node of schema.keywords) {
      operands.push(operandsOf(node, schema));
      isFine ||= comparesFractions(node, schema);
    }
  }
  mapNumbers(operands, (number) => (isFine ||= -Decimal.of(number).exponent > COARSE_PLACES));
  return { numberKinds: numberKindsIn(operands), scrutiny: isFine ? "fine" : "coarse" };
}

/**
 * Runs `work` with a validator for the document's stand-ins, if it needs those. It does where a number has been rounded,
 * or where a large double can meet a bigint. Without `scrutiny`, only the roundings count that can change a verdict.
 */
export function exactly<T>(
  validator: Validator,
  document: Content,
  work: (validator: Validator, standIns: StandIns) => T,
  scrutiny?: Scrutiny,
): T | undefined {
  let known = validators.get(validator);
  if (known === undefined) validators.set(validator, (known = survey(validator)));
  const { value, numberKinds } = document.written(scrutiny ?? known.scrutiny);
  const all = numberKinds | known.numberKinds;
  const isNeeded =
    all & DECIMAL ||
    (numberKinds & BIGINT && all & LARGE_DOUBLE) ||
    (numberKinds & LARGE_DOUBLE && all & BIGINT);
  if (!isNeeded) return undefined;
  const exact = (known.exact ??= new ExactValidator(validator));
  return exact.judge(value, (standIns) => work(exact.validator, standIns));
}

const verdictOn = (validator: Validator, { instance }: StandIns): boolean => validator.is(instance);

export const isValid = (validator: Validator, document: Document): boolean =>
  exactly(validator, document, verdictOn) ?? validator.is(document.value);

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
  function respelled(exact: Validator, standIns: StandIns): Output {
    const output = exact(standIns.instance, format);
    respell(Object(output), standIns);
    return output;
  }
  return exactly(validator, document, respelled) ?? validator(document.value, format);
}
