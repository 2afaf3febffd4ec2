import { checkOptions } from "../../base/arguments.ts";
import { withinStack } from "../../base/exceptions.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { deepCopy } from "./copying.ts";
import { TRANSFORM_OPTIONS, type TransformOptions } from "./options.ts";
import { finished, reshaped } from "./passes.ts";

export type { TransformHook } from "./hook.ts";
export type { TransformOptions } from "./options.ts";

/**
 * A copy of the value, changed as the options ask to fit the validator's schema. It does not validate: what cannot
 * be made to fit stays as it is.
 */
export function transform(validator: Validator, value: unknown, options: TransformOptions = {}): unknown {
  checkOptions(options, TRANSFORM_OPTIONS);
  const workings = workingsOf(validator);
  const copy = withinStack(() => deepCopy(value, 0, workings.settings.limits.depth));
  return finished(workings, reshaped(workings, copy, options), options);
}
