import { withinStack } from "../base/exceptions.ts";
import type { Output, OutputFormat, ValidationOptions } from "../base/output.ts";
import type { Settings } from "../base/settings.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import { outputFunction } from "../output/produce.ts";
import { finderGenerator } from "../output/shortcut/generated/finders.ts";
import { Shortcut } from "../output/shortcut/shortcut.ts";
import { Engine } from "../verdict/engine.ts";
import { isRefusal, Loader, preventsGenerating } from "../verdict/generator/load.ts";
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
  const loader = new Loader(engine);
  let shortcut: Shortcut | undefined;
  const shortcutOf = (): Shortcut =>
    (shortcut ??= new Shortcut(
      engine,
      validator.engine === "generated" ? finderGenerator(loader) : undefined,
    ));
  function onGenerated(): void {
    Reflect.set(validator, "engine", "generated");
    shortcut = undefined;
  }
  const is =
    settings.engine === "auto"
      ? generatingWhenHot(loader, onGenerated)
      : settings.engine === "generated"
        ? generateOrThrow(loader)
        : engine.is;

  const validate = outputFunction(is, () => engine, shortcutOf, limits);
  const validator: Validator = Object.assign(validate, {
    is: is as Validator["is"],
    engine: settings.engine === "generated" ? ("generated" as const) : ("interpreter" as const),
    serialize,
    "~standard": standardSchema(is, engine, limits),
  });
  workings.set(validator, { engine, settings });
  return validator;
}

/**
 * The generated function is added as a property that hides an inherited one. Unlike a variable that changes, V8
 * takes that for a constant, and a call through here costs nothing.
 */
function generatingWhenHot(loader: Loader, onGenerated: () => void): Engine["is"] {
  let callsLeft = CALLS_UNTIL_HOT;
  const current: { is: Engine["is"] } = Object.create({
    is(instance: unknown) {
      const generated = callsLeft >= 0 && callsLeft-- === 0 && tryToGenerate(loader);
      if (generated) {
        current.is = generated;
        onGenerated();
      }
      return loader.engine.is(instance);
    },
  });
  return (instance) => current.is(instance);
}

function generateOrThrow(loader: Loader): Engine["is"] {
  try {
    return withinStack(() => loader.loadVerdict());
  } catch (cause) {
    if (!isRefusal(cause)) throw cause;
    throw new EvalError(
      'Code generation is forbidden here. Set the "engine" option to "auto" or "interpreter".',
      { cause },
    );
  }
}

function tryToGenerate(loader: Loader): Engine["is"] | undefined {
  if (isEvalRefused) return undefined;
  try {
    return loader.loadVerdict();
  } catch (error) {
    isEvalRefused = isRefusal(error);
    if (preventsGenerating(error)) return undefined;
    throw error;
  }
}
