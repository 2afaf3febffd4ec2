import { passedInPlace, type Trace } from "../../dialects/extension/run-keyword.ts";
import { UNWATCHED_ENTRIES, type Check } from "../guards.ts";
import type { CustomCall } from "../optimizer/plan.ts";
import { passesAs, type Interpreter, type TestBuilders } from "./interpreter.ts";

export const inPlaceTests: TestBuilders<
  "not" | "conditional" | "union" | "tryEach" | "byType" | "guarded" | "custom"
> = {
  not({ plan }, interpreter) {
    const rule = interpreter.rule(plan);
    return (value, depth, type) => !passesAs(rule, value, depth, type);
  },

  conditional(step, interpreter) {
    const condition = interpreter.rule(step.condition);
    const whenTrue = interpreter.rule(step.whenTrue);
    const whenFalse = interpreter.rule(step.whenFalse);
    return (value, depth, type) =>
      passesAs(passesAs(condition, value, depth, type) ? whenTrue : whenFalse, value, depth, type);
  },

  union: (step, interpreter) => interpreter.test(step.dispatch()),

  tryEach({ branches, isExclusive }, interpreter) {
    const rules = branches.map((branch) => interpreter.rule(branch));
    return (value, depth, type) => {
      let hasPassed = false;
      for (const rule of rules) {
        if (!passesAs(rule, value, depth, type)) continue;
        if (!isExclusive) return true;
        if (hasPassed) return false;
        hasPassed = true;
      }
      return hasPassed;
    };
  },

  byType(step, interpreter) {
    const cases = step.cases.map(([types, plan]) => ({ types, rule: interpreter.rule(plan) }));
    return (value, depth, type) => {
      for (const { types, rule } of cases) if (types & type) return passesAs(rule, value, depth, type);
      return false;
    };
  },

  guarded(step, interpreter) {
    const { guards } = interpreter;
    const { schema } = step;
    let check: Check | undefined;
    return (value, depth) => {
      check ??= interpreter.check(step.target());
      return ++guards.entries <= UNWATCHED_ENTRIES && depth <= guards.maxDepth
        ? check(value, depth)
        : guards.watch(schema, check, value, depth, schema.isContextual);
    };
  },

  custom({ call, inPlace }, interpreter) {
    const trace = tracer(call, interpreter);
    return (value, depth) =>
      inPlace === undefined ? trace(value, depth).valid : passedInPlace(trace(value, depth), inPlace);
  },
};

export function tracer(
  { keyword, plans }: CustomCall,
  interpreter: Interpreter,
): (value: unknown, depth: number) => Trace {
  const checks = new Map(Array.from(plans, ([name, plan]) => [name, interpreter.check(plan)]));
  return (value, depth) => keyword.run(keyword, checks, value, depth, interpreter.guards.surroundings!);
}
