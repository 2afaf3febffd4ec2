import { checkOptions } from "../../base/arguments.ts";
import type { Validator } from "../../registry/validator.ts";
import { finish } from "./finish.ts";
import { changesOf, TRANSFORM_OPTIONS, type TransformOptions } from "./options.ts";
import { Transformation } from "./transformation.ts";

export type { TransformHook } from "./hook.ts";
export type { TransformOptions } from "./options.ts";

/** A function that does what `transform` does, with the work on the options and the schema done once. */
export function transformer(
  validator: Validator,
  options: TransformOptions = {},
): (value: unknown) => unknown {
  checkOptions(options, TRANSFORM_OPTIONS);
  const { after } = options;
  const transformation = new Transformation(validator, changesOf(options), "copy");
  return (given) => {
    const { value } = transformation.apply(given);
    return after ? finish(validator, value, after) : value;
  };
}

/**
 * A copy of the value, changed as the options ask to fit the validator's schema. It does not validate: what cannot
 * be made to fit stays as it is.
 */
export function transform(validator: Validator, value: unknown, options: TransformOptions = {}): unknown {
  return transformer(validator, options)(value);
}
