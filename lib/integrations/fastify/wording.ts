// The two ways in which the errors of a request are put.

import type { FastifySchemaValidationError } from "fastify";
import { Explainer } from "../../features/errors/explain.ts";
import { shownLocation } from "../../features/errors/format-problems.ts";
import { en, formatProblems, type ExplainOptions } from "../../features/errors/index.ts";
import { shorten } from "../../features/errors/wording/words.ts";
import type { Transformation } from "../../features/transform/transformation.ts";
import type { Problem } from "../../output/problem.ts";
import type { Validator } from "../../registry/validator.ts";
import { AjvRoutines } from "../ajv/errors/routines.ts";
import type { ErrorOptions } from "../ajv/errors/search.ts";
import { ajvScope, errorsOf } from "../ajv/errors/index.ts";
import { KeywordOrder } from "../ajv/errors/order.ts";
import type { FastifyOptions } from "./options.ts";

export interface ErrorStyle {
  /** How many errors a refusal lists. */
  readonly maxErrors: number;
  /** Makes, for one route, the function that gives the errors of an invalid value. */
  readonly errorsFor: (
    validator: Validator,
    transformation: Transformation,
  ) => (value: unknown) => FastifySchemaValidationError[];
}

/** Fastify logs these messages, which must not hold a password. Nor should a response grow with a client's mistakes. */
function explainOptions({ explain = {} }: FastifyOptions): ExplainOptions & { maxErrors: number } {
  const { language = en, messages = {}, includeValues = false, maxErrors = 10 } = explain;
  const { truncated = (_, words) => language.messages.truncated({ isPredicate: true }, words) } = messages;
  return { ...explain, messages: { ...messages, truncated }, includeValues, maxErrors };
}

/** One line, with any alternatives, and no full stop: Fastify joins messages with commas. */
function clauseFor(problem: Problem): string {
  const alternatives = problem.alternatives && formatProblems([problem]).split("\n").slice(1);
  const text =
    alternatives?.reduce((all, line) => `${all} ${line.trim()}`, problem.message) ?? problem.message;
  return text.endsWith(".") || text.endsWith("。") ? text.slice(0, -1) : text;
}

/** Fastify's reply has the path and the message of each error. With these, ten errors stay under 20 kB. */
const MOST_PATH_BYTES = 500;
const MOST_MESSAGE_BYTES = 1400;

/** At most how many bytes a code unit takes in JSON text. */
const bytesOf = (unit: string): number => (/^[ !#-[\]-~]$/.test(unit) ? 1 : unit < " " ? 6 : 3);

function withinBytes(text: string, most: number): string {
  if (text.length * 6 <= most) return text;
  let length = 0;
  for (let room = most; length < text.length && room >= bytesOf(text[length]!); length++)
    room -= bytesOf(text[length]!);
  return shorten(text, length);
}

const asFastifyError = (problem: Problem): FastifySchemaValidationError => ({
  instancePath: withinBytes(shownLocation(problem), MOST_PATH_BYTES),
  schemaPath: problem.schemaLocations[0] ?? "",
  keyword: problem.keyword,
  params: problem.params,
  message: withinBytes(clauseFor(problem), MOST_MESSAGE_BYTES),
});

export function asExplained(options: FastifyOptions): ErrorStyle {
  const given = explainOptions(options);
  function errorsFor(validator: Validator): ReturnType<ErrorStyle["errorsFor"]> {
    const explainer = new Explainer(validator, given, "frugal");
    return (value) => {
      const recalled = explainer.recall(value);
      return recalled ? [asFastifyError(recalled)] : explainer.diagnose(value).map(asFastifyError);
    };
  }
  return { maxErrors: given.maxErrors, errorsFor };
}

/** The options of Ajv that decide what its errors are, and nothing else. */
export const ERROR_OPTIONS: readonly string[] = [
  "allErrors",
  "verbose",
  "messages",
] satisfies (keyof ErrorOptions)[];

export function asAjv(
  { coerce }: FastifyOptions,
  { allErrors, verbose, messages }: ErrorOptions,
): ErrorStyle {
  const routines = new AjvRoutines(new KeywordOrder(coerce ? "array" : false), !!allErrors);
  return {
    maxErrors: allErrors ? Infinity : 1,
    errorsFor(validator, transformation) {
      const tryOn = transformation.tryOn.bind(transformation);
      const scope = ajvScope(validator, routines, { verbose, messages, tryOn, changer: undefined });
      return (value) => errorsOf(scope, value);
    },
  };
}
