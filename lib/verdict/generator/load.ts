import { LimitError } from "../../base/exceptions.ts";
import { ANY } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../engine.ts";
import type { Test } from "../interpreter/interpreter.ts";
import { join, js, type Code } from "./code.ts";
import { Generator, self } from "./generator.ts";
import * as runtime from "./runtime.ts";

/** An expression for a value of this process. */
export type LinkConstant = (value: unknown) => Code;

/** Browsers that enforce Trusted Types may refuse with a `TypeError`. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof EvalError || (error instanceof TypeError && "trustedTypes" in globalThis);

/** Once `eval` has been refused it is not tried again, because each attempt can send a violation report. */
let isEvalRefused = false;

/** What `generate` gives, or `undefined` where closures have to do. All code that is optional is loaded through this. */
export function tryGenerating<T>(generate: () => T): T | undefined {
  if (isEvalRefused) return undefined;
  try {
    return generate();
  } catch (error) {
    isEvalRefused = isRefusal(error);
    // A schema can also be too large to generate, or the call stack too full.
    if (isEvalRefused || error instanceof RangeError || error instanceof LimitError) return undefined;
    throw error;
  }
}

const lookups = new WeakMap<readonly Json[], (value: unknown) => boolean>();

/** No piece of code indexes a list of constants that an earlier one has. */
const HELPERS = {
  ...runtime,
  amongst(values: readonly Json[]) {
    if (!lookups.has(values)) lookups.set(values, runtime.amongst(values));
    return lookups.get(values);
  },
};

/**
 * The verdict of an engine's root, as generated code. Functions that are loaded together keep each other alive, so
 * the `borrowed` schemas, which outlive the root, get a piece of their own.
 */
export function loadVerdict(engine: Engine, borrowed: readonly SchemaNode[]): (value: unknown) => boolean {
  if (borrowed.length > 0) {
    load(engine, (generator) => {
      for (const schema of borrowed) generator.test(engine.planner.plan(schema), self(ANY));
      return js`0`;
    });
  }
  return load<(value: unknown) => boolean>(
    engine,
    (generator) => js`function is(v){${generator.verdict(engine.plan)}}`,
  ).value;
}

/**
 * Generates a piece of code and loads it, which throws an `EvalError` where that is forbidden. It calls the functions
 * of earlier pieces, whichever validator they were made for. `value` is that of the expression that `write` gives.
 */
export function load<T>(
  { interpreter }: Engine,
  write: (generator: Generator, link: LinkConstant) => Code,
): { value: T; sourceLength: number } {
  const { guards, generated } = interpreter;
  const constants: unknown[] = [];
  const link: LinkConstant = (constant) => js`c[${constants.push(constant) - 1}]`;
  const named: LinkConstant = (value) => generator.constant(link(value));
  const generator: Generator = new Generator(
    {
      helper: (name) => link(HELPERS[name]),
      data: link,
      matcher: ({ matcher }) => link(matcher),
      format: ({ test }) => link(test),
      keyword: link,
      guards: () => link(guards),
      guarded: named,
      loaded: (step) => (generated.has(step) ? link(generated.get(step)) : undefined),
    },
    guards.maxDepth,
  );
  const expression = write(generator, (value) => generator.once(value, () => named(value)));
  const declarations = generator.declarations();
  const { functions, plans } = generator;
  const { text } =
    js`"use strict";${declarations}\nreturn [${expression},${join([...functions.values()], js`,`)}]`;
  // oxlint-disable-next-line typescript/no-implied-eval -- this is the one place where generated code is loaded
  const [value, ...tests] = (new Function("c", text) as (table: unknown[]) => [T, ...Test[]])(constants);
  interpreter.adopt(
    plans,
    Array.from(functions.keys(), (step, index) => [step, tests[index]!]),
  );
  return { value, sourceLength: text.length };
}
