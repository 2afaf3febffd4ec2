import { ANY } from "../../base/values/instance-type.ts";
import { UNWATCHED_ENTRIES } from "../guards.ts";
import type { CustomCall } from "../optimizer/plan.ts";
import { join, js, or, type Code } from "./code.ts";
import { self, type Emitters, type Generator } from "./generator.ts";
import { functionTable } from "./objects.ts";
import { hasType } from "./type-tests.ts";

export const inPlaceEmitters: Emitters<
  "not" | "conditional" | "union" | "tryEach" | "byType" | "guarded" | "custom"
> = {
  not: { body: ({ plan }, generator) => js`return !${generator.test(plan, self(ANY))}` },

  conditional: {
    body({ condition, whenTrue, whenFalse }, generator) {
      const [test, yes, no] = [condition, whenTrue, whenFalse].map((plan) => generator.test(plan, self(ANY)));
      return js`return ${test}?${yes}:${no}`;
    },
  },

  union: { inline: (step, subject, generator) => generator.step(step.dispatch(), subject) },

  tryEach: {
    body({ branches, isExclusive }, generator) {
      const tests = branches.map((branch) => generator.test(branch, self(ANY)));
      if (!isExclusive) return js`return ${or(tests)}`;
      return js`let n=0;${join(tests.map((test) => js`if(${test}&&n++)return false;`))}return n===1`;
    },
  },

  byType: {
    body({ cases }, generator) {
      let remaining = ANY;
      const branches = cases.map(([types, plan]) => {
        const branch = js`if(${hasType(js`v`, types, remaining)})return ${generator.test(plan, self(types))};`;
        remaining &= ~types;
        return branch;
      });
      return js`${join(branches)}return false`;
    },
  },

  guarded: {
    body(step, generator) {
      const guards = generator.guards();
      const target = generator.defineLater(
        step.schema,
        () => js`return ${generator.test(step.target(), self(ANY))}`,
      );
      const isUnwatched = js`++${guards}.entries<=${UNWATCHED_ENTRIES}&&d<=${generator.maxDepth}`;
      return js`return ${isUnwatched}?${target}(v,d):${guards}.watch(${generator.linker.guarded(step.schema)},${target},v,d${step.schema.isContextual ? js`,true` : js``})`;
    },
  },

  custom: {
    body: ({ call, inPlace }, generator) =>
      inPlace === undefined
        ? js`return ${trace(call, generator)}.valid`
        : js`return ${generator.helper("passedInPlace")}(${trace(call, generator)},${inPlace})`,
  },
};

/** An expression that runs a custom keyword on `v`. */
export function trace({ keyword, plans }: CustomCall, generator: Generator): Code {
  const linked = generator.once(keyword, () => generator.constant(generator.linker.keyword(keyword)));
  const isContextual = [keyword, ...plans.values()].some((part) => part.isContextual);
  return js`${linked}.run(${linked},${functionTable(plans, generator)},v,d${isContextual ? js`,${generator.guards()}` : js``})`;
}
