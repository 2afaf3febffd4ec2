import type { FastifySchemaCompiler, FastifySchemaValidationError } from "fastify";
import { LimitError } from "../../base/exceptions.ts";
import { isObject } from "../../base/values/json.ts";
import { Explainer } from "../../features/errors/explain.ts";
import { en, formatProblems, type ExplainOptions } from "../../features/errors/index.ts";
import { finish } from "../../features/transform/finish.ts";
import { changesOf } from "../../features/transform/options.ts";
import { Transformation } from "../../features/transform/transformation.ts";
import type { Problem } from "../../output/problem.ts";
import type { Validator } from "../../registry/validator.ts";
import type { FastifyOptions } from "./options.ts";

export type RequestValidator = ReturnType<FastifySchemaCompiler<unknown>>;

/** Fastify logs these messages, which must not hold a password. Nor should a response grow with a client's mistakes. */
function wordingFor({ explain = {} }: FastifyOptions): ExplainOptions {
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

/**
 * Checks one part of a request. A failure is `false` with `errors`, and not the `{ error }` that Fastify also takes:
 * `request.validateInput` hands the result to users, who test it for truth.
 */
export function requestValidator(
  validator: Validator,
  options: FastifyOptions,
  isForHeaders: boolean,
): RequestValidator {
  const { after } = options;
  const transformation = new Transformation(validator, changesOf(options), "judge");
  const explainer = new Explainer(validator, wordingFor(options));

  const refuse = (errors: FastifySchemaValidationError[]): false => {
    validate.errors = errors;
    return false;
  };

  function errorsIn(value: unknown): FastifySchemaValidationError[] {
    const recalled = explainer.recall(value);
    return recalled ? [asFastifyError(recalled)] : explainer.problemsOf(value).map(asFastifyError);
  }

  function check(data: unknown): boolean | { value: unknown } {
    const outcome = transformation.apply(data);
    if (!outcome.isValid) return refuse(errorsIn(outcome.value));
    const value = after ? finish(validator, outcome.value, after) : outcome.value;
    if (validate.errors !== null) validate.errors = null;
    if (value === data) return true;
    if (isForHeaders) deleteDropped(data, value);
    return { value };
  }

  const validate: RequestValidator = (data: unknown) => {
    try {
      return check(data);
    } catch (error) {
      // Fastify answers 500 to whatever is thrown, but a body that is too deep or too long is the client's mistake.
      if (!(error instanceof LimitError) || (error.limit !== "depth" && error.limit !== "pattern"))
        throw error;
      const message =
        error.limit === "depth" ? "Nested too deeply" : "Holds a string too long for its pattern";
      const params = { limit: error.limit };
      return refuse([{ instancePath: "", schemaPath: "", keyword: "limit", params, message }]);
    }
  };
  validate.errors = null;
  return validate;
}

/** Fastify lays the new headers over the raw ones, where those that were dropped would show through. */
function deleteDropped(raw: unknown, kept: unknown): void {
  if (!isObject(raw) || !isObject(kept)) return;
  for (const name of Object.keys(raw)) if (!Object.hasOwn(kept, name)) Reflect.deleteProperty(raw, name);
}
