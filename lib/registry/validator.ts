import { withinStack } from "../base/exceptions.ts";
import type { Output, OutputFormat, ValidationOptions } from "../base/output.ts";
import type { Settings } from "../base/settings.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import { outputFunction, type OutputSource } from "../output/produce.ts";
import { Engine } from "../verdict/engine.ts";
import { isRefusal, loadVerdict, tryGenerating } from "../verdict/generator/load.ts";
import type { Interpreter } from "../verdict/interpreter/interpreter.ts";
import { standardSchema, type StandardProperties } from "./standard-schema.ts";
import { tuning } from "./tuning.ts";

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
  readonly "~standard": StandardProperties<T>;
}

/** What the feature entry points need of a validator. */
export interface Workings extends OutputSource {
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

/** A compiled schema, and the nodes that it has from schemas that will outlive it. */
export interface Compiled {
  readonly root: SchemaNode;
  readonly borrowed: Iterable<SchemaNode>;
}

type Verdict = (instance: unknown) => boolean;

/** Validators that share nodes must share their interpreter. */
export function createValidator(
  { root, borrowed }: Compiled,
  interpreter: Interpreter,
  settings: Settings,
  serialize: () => string,
): Validator {
  const { limits } = settings;
  const engine = withinStack(() => new Engine(root, interpreter, limits.schemaSize));
  const parts = { engine, settings, limits, isHot: false, finder: tuning.finderFor?.(engine, settings) };
  function onGenerated(): void {
    Reflect.set(validator, "engine", "generated");
    parts.isHot = true;
  }
  const is: Verdict =
    settings.engine === "auto"
      ? generatingWhenHot(engine, [...borrowed], onGenerated)
      : settings.engine === "generated"
        ? generateOrThrow(engine, [...borrowed])
        : (instance) => engine.is(instance);

  const validator: Validator = Object.assign(outputFunction(is, parts), {
    is: is as Validator["is"],
    engine: "interpreter" as const,
    serialize,
    "~standard": standardSchema(is, parts),
  });
  if (settings.engine === "generated") onGenerated();
  workings.set(validator, parts);
  return validator;
}

/**
 * The generated function is added as a property that hides an inherited one. Unlike a variable that changes, V8
 * takes that for a constant, and a call through here costs nothing.
 */
function generatingWhenHot(
  engine: Engine,
  borrowed: readonly SchemaNode[],
  onGenerated: () => void,
): Verdict {
  let callsLeft = CALLS_UNTIL_HOT;
  const current: { is: Verdict } = Object.create({
    is(instance: unknown) {
      const generated =
        callsLeft >= 0 && callsLeft-- === 0 && tryGenerating(() => loadVerdict(engine, borrowed));
      if (generated) {
        current.is = generated;
        onGenerated();
      }
      return engine.is(instance);
    },
  });
  return (instance) => current.is(instance);
}

function generateOrThrow(engine: Engine, borrowed: readonly SchemaNode[]): Verdict {
  try {
    return withinStack(() => loadVerdict(engine, borrowed));
  } catch (cause) {
    if (!isRefusal(cause)) throw cause;
    throw new EvalError(
      'Code generation is forbidden here. Set the "engine" option to "auto" or "interpreter".',
      { cause },
    );
  }
}
