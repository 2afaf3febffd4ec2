import type { FastifySchemaCompiler, FastifySchemaValidationError } from "fastify";
import { LimitError } from "../../base/exceptions.ts";
import { finish } from "../../features/transform/finish.ts";
import { changesOf } from "../../features/transform/options.ts";
import { Transformation } from "../../features/transform/transformation.ts";
import type { Validator } from "../../registry/validator.ts";
import type { FastifyOptions } from "./options.ts";
import { deleteDropped, refusedParts } from "./refused-parts.ts";
import type { ErrorStyle } from "./wording.ts";

const CLIENTS_LIMITS: Partial<Record<LimitError["limit"], string>> = {
  depth: "Nested too deeply",
  pattern: "Holds a string too long for its pattern",
  contextualWork: "Needs too much work for the rules across its fields",
};

export type RequestValidator = ReturnType<FastifySchemaCompiler<unknown>>;

/**
 * Checks one part of a request. A failure is `false` with `errors`, and not the `{ error }` that Fastify also takes:
 * `request.validateInput` hands the result to users, who test it for truth.
 */
export function requestValidator(
  validator: Validator,
  options: FastifyOptions,
  wording: ErrorStyle,
  isForHeaders: boolean,
): RequestValidator {
  const { after } = options;
  const transformation = new Transformation(validator, changesOf(options), "judge", wording.listing);
  const errorsIn = wording.errorsFor(validator, transformation);

  const refuse = (errors: FastifySchemaValidationError[]): false => {
    validate.errors = errors;
    return false;
  };

  function check(data: unknown): boolean | { value: unknown } {
    const outcome = transformation.apply(data);
    if (!outcome.isValid) {
      const errors = errorsIn(outcome);
      if (outcome.value !== data) refusedParts.set(errors, outcome.value);
      return refuse(errors);
    }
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
      if (!(error instanceof LimitError)) throw error;
      const message = CLIENTS_LIMITS[error.limit];
      if (message === undefined) throw error;
      const params = { limit: error.limit };
      return refuse([{ instancePath: "", schemaPath: "", keyword: "limit", params, message }]);
    }
  };
  validate.errors = null;
  return validate;
}
