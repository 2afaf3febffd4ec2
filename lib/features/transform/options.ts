import { ofType, type Expectation } from "../../base/arguments.ts";
import type { TransformHook } from "./hook.ts";

/** What a transformation does. */
export interface TransformOptions {
  /** Fills in the `default` of each missing member or tuple item. */
  readonly defaults?: boolean | undefined;
  /** Converts scalars to the `type` asked for, a single value to a list, and a list of one to its value. */
  readonly coerce?: boolean | undefined;
  /** Drops the members that `additionalProperties: false` or `unevaluatedProperties: false` refuses. */
  readonly removeAdditional?: boolean | undefined;
  /** Rewrites a value before anything else is done to it. */
  readonly before?: TransformHook | undefined;
  /** Rewrites a value after all else is done, and after its members and items. */
  readonly after?: TransformHook | undefined;
}

export const TRANSFORM_OPTIONS: Readonly<Record<keyof TransformOptions, Expectation>> = {
  defaults: ofType("boolean"),
  coerce: ofType("boolean"),
  removeAdditional: ofType("boolean"),
  before: ofType("function"),
  after: ofType("function"),
};
