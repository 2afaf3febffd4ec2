// The two ways in which the errors of a request are put.

import type { FastifySchemaValidationError } from "fastify";
import { compositesIn, countMembers } from "../../base/values/members.ts";
import { subschemasOf } from "../../compiler/reach.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { Explainer } from "../../features/errors/explain.ts";
import { shownLocation } from "../../features/errors/format-problems.ts";
import { en, formatProblems, type ExplainOptions } from "../../features/errors/index.ts";
import { shorten } from "../../features/errors/wording/words.ts";
import type { Listing } from "../../features/transform/mistakes.ts";
import type { Outcome, Transformation } from "../../features/transform/transformation.ts";
import type { Problem } from "../../output/problem.ts";
import type { Validator } from "../../registry/validator.ts";
import { AjvRoutines } from "../ajv/errors/routines.ts";
import type { AjvScope, ErrorOptions } from "../ajv/errors/search.ts";
import { ajvScope, errorsOf } from "../ajv/errors/index.ts";
import { KeywordOrder } from "../ajv/errors/order.ts";
import type { FastifyOptions } from "./options.ts";

export interface ErrorStyle {
  readonly listing: Listing;
  /** Makes, for one route, the function that gives the errors of an invalid value. */
  readonly errorsFor: (
    validator: Validator,
    transformation: Transformation,
  ) => (outcome: Outcome) => FastifySchemaValidationError[];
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
    return ({ value, trusted }) => {
      const recalled = trusted === undefined && explainer.recall(value);
      return recalled ? [asFastifyError(recalled)] : explainer.diagnose(value, trusted).map(asFastifyError);
    };
  }
  return { listing: { kind: "some", maxErrors: given.maxErrors, mayBeShorter: true }, errorsFor };
}

/** The options of Ajv that decide what its errors are, and nothing else. */
export const ERROR_OPTIONS: readonly string[] = [
  "allErrors",
  "verbose",
  "messages",
] satisfies (keyof ErrorOptions)[];

/**
 * Ajv's errors for a failed branch are about the value as that branch would have changed it. Finding that out takes a
 * pass for each branch of each union on the way. Beyond this many values, and then this many more passes, they
 * are about the value as it is.
 */
const MOST_VALUES_TRIED = 20_000;
const MOST_PASSES = 3;

/** The values in a value, counted no further than about `most`. */
function countValues(value: unknown, most: number): number {
  let count = 1;
  for (const part of compositesIn(value)) {
    count += Array.isArray(part) ? part.length : countMembers(part);
    if (count > most) break;
  }
  return count;
}

export function asAjv(
  { coerce }: FastifyOptions,
  { allErrors, verbose, messages }: ErrorOptions,
): ErrorStyle {
  const routines = new AjvRoutines(new KeywordOrder(coerce ? "array" : false), !!allErrors);
  return {
    listing: { kind: allErrors ? "all" : "first" },
    errorsFor(validator, transformation) {
      let room = 0;
      let passes = 0;
      // A branch that has no subschemas reads no members or items.
      const mayTry = (branch: SchemaNode, value: unknown): boolean =>
        branch.keywords.every((node) => subschemasOf(node).length === 0) ||
        (room > 0 && (room -= countValues(value, room)) > 0) ||
        passes++ < MOST_PASSES;
      const tryOn: AjvScope["tryOn"] = (branch, value, depth) =>
        mayTry(branch, value) ? transformation.tryOn(branch, value, depth) : value;
      const scope = ajvScope(validator, routines, { verbose, messages, tryOn, changer: undefined });
      return ({ value }) => {
        [room, passes] = [MOST_VALUES_TRIED, 0];
        return errorsOf(scope, value);
      };
    },
  };
}
