import { ofType, oneOf, type Expectation } from "../../base/arguments.ts";
import { FROM_SCALARS, FROM_STRINGS, type Coercion } from "./coercion.ts";
import type { TransformHook } from "./hook.ts";

/** What a transformation does. */
export interface TransformOptions {
  /** Fills in the `default` of each missing member or tuple item. */
  readonly defaults?: boolean | undefined;
  /**
   * Converts scalars to the `type` asked for, a single value to a list, and a list of one to its value. With
   * "strings" it converts only from strings.
   */
  readonly coerce?: boolean | "strings" | undefined;
  /** Drops the members that `additionalProperties: false` or `unevaluatedProperties: false` refuses. */
  readonly removeAdditional?: boolean | undefined;
  /** Rewrites a value before anything else is done to it. */
  readonly before?: TransformHook | undefined;
  /** Rewrites a value after all else is done, and after its members and items. */
  readonly after?: TransformHook | undefined;
}

export const TRANSFORM_OPTIONS: Readonly<Record<keyof TransformOptions, Expectation>> = {
  defaults: ofType("boolean"),
  coerce: oneOf([true, false, "strings"]),
  removeAdditional: ofType("boolean"),
  before: ofType("function"),
  after: ofType("function"),
};

/** The changes that are made before a value is judged: all but `after`. */
export interface Changes {
  readonly defaults: boolean;
  readonly coercion: Coercion | undefined;
  readonly removeAdditional: boolean;
  readonly before: TransformHook | undefined;
  /** Whether a default is filled in even where it makes the value invalid. */
  readonly forcesDefaults?: boolean;
  /** Whether a member is dropped if it fails the schema in `additionalProperties`. */
  readonly removesFailing?: boolean;
  /** Whether a value that matches no branch of a union keeps the changes of the nearest. That is only for messages. */
  readonly keepsNearest?: boolean;
}

export const changesOf = ({
  defaults = false,
  coerce,
  removeAdditional = false,
  before,
}: TransformOptions): Changes => ({
  defaults,
  coercion: coerce === "strings" ? FROM_STRINGS : coerce ? FROM_SCALARS : undefined,
  removeAdditional,
  before,
});
