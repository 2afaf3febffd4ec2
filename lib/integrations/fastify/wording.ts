// The two ways in which the errors of a request are put.

import type { FastifySchemaValidationError } from "fastify";
import { Explainer } from "../../features/errors/explain.ts";
import { en, formatProblems, type ExplainOptions } from "../../features/errors/index.ts";
import type { Transformation } from "../../features/transform/transformation.ts";
import type { Problem } from "../../output/problem.ts";
import type { Validator } from "../../registry/validator.ts";
import { AjvRoutines } from "../ajv/errors/routines.ts";
import type { ErrorOptions } from "../ajv/errors/search.ts";
import { ajvScope, errorsOf } from "../ajv/errors/index.ts";
import { KeywordOrder } from "../ajv/errors/order.ts";
import type { FastifyOptions } from "./options.ts";

/** Makes, for one route, the function that gives the errors of an invalid value. */
export type ErrorStyle = (
  validator: Validator,
  transformation: Transformation,
) => (value: unknown) => FastifySchemaValidationError[];

/** Fastify logs these messages, which must not hold a password. Nor should a response grow with a client's mistakes. */
function explainOptions({ explain = {} }: FastifyOptions): ExplainOptions {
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

const asFastifyError = (problem: Problem): FastifySchemaValidationError => ({
  instancePath: problem.instanceLocation,
  schemaPath: problem.schemaLocations[0] ?? "",
  keyword: problem.keyword,
  params: problem.params,
  message: clauseFor(problem),
});

export const asExplained =
  (options: FastifyOptions): ErrorStyle =>
  (validator) => {
    const explainer = new Explainer(validator, explainOptions(options));
    return (value) => {
      const recalled = explainer.recall(value);
      return recalled ? [asFastifyError(recalled)] : explainer.problemsOf(value).map(asFastifyError);
    };
  };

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
  return (validator, transformation) => {
    const tryOn = transformation.tryOn.bind(transformation);
    const scope = ajvScope(validator, routines, { verbose, messages, tryOn, changer: undefined });
    return (value) => errorsOf(scope, value);
  };
}
