import type { SchemaNode } from "../compiler/ast.ts";
import { Engine } from "../engine/engine.ts";
import { LimitError, withinStack } from "../exceptions.ts";
import { loadGenerated } from "../generator/load.ts";
import type { Output, OutputFormat, ValidationOptions } from "../output/output.ts";
import { produceOutput } from "../output/produce.ts";
import type { Settings } from "../registry/options.ts";
import { standardSchema, type StandardSchema } from "./standard-schema.ts";

/** A compiled schema. Later changes to its registry do not affect it. */
export interface Validator<T = unknown> {
  /** Validates, and gives output in the FLAG format unless another is asked for. */
  (instance: unknown, format?: OutputFormat | ValidationOptions): Output;
  /** The verdict alone: the fastest call, and a type guard. */
  readonly is: (instance: unknown) => instance is T;
  /** What gives its verdicts now. */
  readonly engine: "interpreter" | "generated";
  /** Text from which `restoreValidator` makes the same validator, in this release or any later one. */
  readonly serialize: () => string;
  readonly "~standard": StandardSchema<T>;
}

/** What the feature entry points need of a validator. */
export interface Workings {
  readonly engine: Engine;
  readonly settings: Settings;
}

const workings = new WeakMap<object, Workings>();

export function workingsOf(validator: Validator): Workings {
  const found = workings.get(validator);
  if (!found)
    throw new TypeError("Expected a validator, as returned by compile(schema) or await validate(schema).");
  return found;
}

/** A validator that is used only a few times would not earn back the cost of generating code. */
const CALLS_UNTIL_HOT = 100;

/** Once `eval` has been refused it is not tried again, because each attempt can send a violation report. */
let isEvalRefused = false;

export function createValidator(
  schemas: readonly SchemaNode[],
  settings: Settings,
  serialize: () => string,
): Validator {
  const { limits } = settings;
  const engine = withinStack(() => new Engine(schemas, limits));
  const is =
    settings.engine === "auto"
      ? generatingWhenHot(engine, () => Reflect.set(validator, "engine", "generated"))
      : settings.engine === "generated"
        ? generateOrThrow(engine)
        : engine.is;

  const validate = (instance: unknown, format?: OutputFormat | ValidationOptions): Output =>
    format === undefined
      ? { valid: is(instance) }
      : produceOutput(engine, limits, instance, is(instance), format);

  const validator: Validator = Object.assign(validate, {
    is: is as Validator["is"],
    engine: settings.engine === "generated" ? ("generated" as const) : ("interpreter" as const),
    serialize,
    "~standard": standardSchema(is, engine, limits),
  });
  workings.set(validator, { engine, settings });
  return validator;
}

/** Each engine has a call site of its own here, so that the runtime can inline the one that is in use. */
function generatingWhenHot(engine: Engine, onGenerated: () => void): Engine["is"] {
  let generated: Engine["is"] | undefined;
  let callsLeft = CALLS_UNTIL_HOT;
  return (instance) => {
    if (generated !== undefined) return generated(instance);
    if (callsLeft >= 0 && callsLeft-- === 0 && (generated = tryToGenerate(engine))) onGenerated();
    return engine.is(instance);
  };
}

function generateOrThrow(engine: Engine): Engine["is"] {
  try {
    return withinStack(() => loadGenerated(engine));
  } catch (cause) {
    if (!isRefusal(cause)) throw cause;
    throw new EvalError(
      'Code generation is forbidden here. Set the "engine" option to "auto" or "interpreter".',
      { cause },
    );
  }
}

function tryToGenerate(engine: Engine): Engine["is"] | undefined {
  if (isEvalRefused) return undefined;
  try {
    return loadGenerated(engine);
  } catch (error) {
    isEvalRefused = isRefusal(error);
    // A schema can also be too large to generate, or the call stack too full. The interpreter has no need to stop.
    if (isEvalRefused || error instanceof RangeError || error instanceof LimitError) return undefined;
    throw error;
  }
}

/** Browsers that enforce Trusted Types may refuse with a `TypeError`. */
const isRefusal = (error: unknown): boolean =>
  error instanceof EvalError || (error instanceof TypeError && "trustedTypes" in globalThis);
