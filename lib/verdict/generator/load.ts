import { LimitError } from "../../base/exceptions.ts";
import { remembering } from "../../base/values/remembering.ts";
import type { Engine } from "../engine.ts";
import type { Test } from "../interpreter/interpreter.ts";
import type { Step } from "../optimizer/plan.ts";
import { join, js, type Code } from "./code.ts";
import { Generator } from "./generator.ts";
import * as runtime from "./runtime.ts";

/** An expression for a value of this process. */
export type Link = (value: unknown) => Code;

/** Browsers that enforce Trusted Types may refuse with a `TypeError`. */
export const isRefusal = (error: unknown): boolean =>
  error instanceof EvalError || (error instanceof TypeError && "trustedTypes" in globalThis);

/** A schema can also be too large to generate, or the call stack too full. The interpreter has no need to stop. */
export const preventsGenerating = (error: unknown): boolean =>
  isRefusal(error) || error instanceof RangeError || error instanceof LimitError;

/** Generates code for one engine and loads it, piece by piece. Throws an `EvalError` where that is forbidden. */
export class Loader {
  readonly engine: Engine;
  /** Of all the pieces so far. */
  sourceLength = 0;
  /** Later pieces call these, and do not generate them again. */
  readonly #loaded = new Map<Step, Test>();
  /** Nor do they index a list of constants again. */
  readonly #helpers = { ...runtime, amongst: remembering(runtime.amongst) };

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** The verdict of the root schema. */
  loadVerdict(): Engine["is"] {
    const { engine } = this;
    const is = this.load<Engine["is"]>((generator) => js`function is(v){${generator.verdict(engine.plan)}}`);
    engine.adopt(this.#loaded);
    return is;
  }

  /** The value of the expression that `write` gives. */
  load<T>(write: (generator: Generator, link: Link) => Code): T {
    const { guards } = this.engine;
    const constants: unknown[] = [];
    const link: Link = (constant) => js`c[${constants.push(constant) - 1}]`;
    const generator = new Generator(
      {
        helper: (name) => link(this.#helpers[name]),
        data: link,
        matcher: ({ matcher }) => link(matcher),
        format: ({ test }) => link(test),
        keyword: link,
        guards: () => link(guards),
        loaded: (step) => (this.#loaded.has(step) ? link(this.#loaded.get(step)) : undefined),
      },
      guards.maxDepth,
    );
    const expression = write(generator, (value) =>
      generator.once(value, () => generator.constant(link(value))),
    );
    const declarations = generator.declarations();
    const { functions } = generator;
    const source = js`"use strict";${declarations}\nreturn [${expression},${join([...functions.values()], js`,`)}]`;
    this.sourceLength += source.text.length;
    // oxlint-disable-next-line typescript/no-implied-eval -- this is the one place where generated code is loaded
    const [value, ...tests] = (new Function("c", source.text) as (table: unknown[]) => [T, ...Test[]])(
      constants,
    );
    [...functions.keys()].forEach((step, index) => this.#loaded.set(step, tests[index]!));
    return value;
  }
}
