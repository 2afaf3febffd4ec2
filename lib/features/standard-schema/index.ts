import { checkOptions, ofType } from "../../base/arguments.ts";
import { withinStack } from "../../base/exceptions.ts";
import { printSchema } from "../../registry/printer/printer.ts";
import type { StandardProperties } from "../../registry/standard-schema.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import type { ExplainOptions } from "../errors/explain.ts";
import { finish } from "../transform/finish.ts";
import { changesOf, TRANSFORM_OPTIONS, type TransformOptions } from "../transform/options.ts";
import { FieldExplainer } from "./fields.ts";
import { inputSchemaOf } from "./input-schema.ts";
import { Preparation } from "./preparation.ts";
import type { InputOf, OutputOf } from "./types.ts";

export type { InputOf, OutputOf } from "./types.ts";

export interface StandardSchemaOptions extends TransformOptions {
  /** Takes a member that is `""`, or the `NaN` of an empty number field, for one that is absent. */
  readonly blankAsMissing?: boolean | undefined;
  /** How messages are worded. Here `includeValues` is `false` by default. */
  readonly explain?: Omit<ExplainOptions, "groupMissing"> | undefined;
}

/** A Standard Schema and Standard JSON Schema that takes an `Input` and gives an `Output`. */
export interface StandardSchema<Input = unknown, Output = Input> {
  readonly "~standard": StandardProperties<Output, Input>;
}

const OPTIONS = { ...TRANSFORM_OPTIONS, blankAsMissing: ofType("boolean"), explain: ofType("object") };

/**
 * What a form library, a framework or an SDK takes in place of the validator, to get the transformed value and one
 * readable issue for each field.
 */
export function standardSchema<T, const Options extends StandardSchemaOptions = Record<never, never>>(
  validator: Validator<T>,
  // The second type gives the parameters of a hook theirs.
  options?: Options & StandardSchemaOptions,
): StandardSchema<InputOf<T, Options>, OutputOf<T, Options>>;
export function standardSchema(validator: Validator, options: StandardSchemaOptions = {}): StandardSchema {
  const { engine, settings } = workingsOf(validator);
  checkOptions(options, OPTIONS);
  const { after, blankAsMissing = false, explain = {} } = options;
  const changes = changesOf(options);
  const explainer = new FieldExplainer(validator, explain, changes.removeAdditional);
  const preparation = new Preparation(validator, changes, blankAsMissing, explain.maxErrors);
  return {
    "~standard": {
      version: 1,
      vendor: "jsonverdict",
      validate(given) {
        const { value, isValid } = preparation.apply(given);
        if (!isValid) return { issues: explainer.issuesOf(value) };
        return { value: after ? finish(validator, value, after) : value };
      },
      jsonSchema: {
        input: ({ target }) =>
          withinStack(() => printSchema(inputSchemaOf(validator, changes, blankAsMissing), target, settings)),
        output({ target }) {
          if (after) throw new TypeError('No JSON Schema can tell what an "after" hook returns.');
          return withinStack(() => printSchema(engine.root, target, settings));
        },
      },
    },
  };
}
