import type { Engine } from "../engine/engine.ts";
import type { Test } from "../interpreter/interpreter.ts";
import { join, js, type Code } from "./code.ts";
import { Generator } from "./generator.ts";
import * as runtime from "./runtime.ts";

type Loaded = [is: (value: unknown) => boolean, steps: Test[]];

/** Generates code for an engine's root schema and loads it. Throws an `EvalError` where that is forbidden. */
export function loadGenerated(engine: Engine): (value: unknown) => boolean {
  const constants: unknown[] = [];
  const link = (constant: unknown): Code => js`c[${constants.push(constant) - 1}]`;
  const generator = new Generator(
    {
      helper: (name) => link(runtime[name]),
      data: link,
      matcher: ({ matcher }) => link(matcher),
      format: ({ test }) => link(test),
      keyword: link,
      guards: () => link(engine.guards),
    },
    engine.guards.maxDepth,
  );
  const { declarations, body } = generator.program(engine.plan);
  const { functions } = generator;
  const source = js`"use strict";${declarations}\nreturn [function is(v){${body}},[${join([...functions.values()], js`,`)}]]`;
  // oxlint-disable-next-line typescript/no-implied-eval -- this is the one place where generated code is loaded
  const [is, tests] = (new Function("c", source.text) as (table: unknown[]) => Loaded)(constants);
  engine.adopt(new Map(Array.from(functions.keys(), (step, index) => [step, tests[index]!])));
  return is;
}
