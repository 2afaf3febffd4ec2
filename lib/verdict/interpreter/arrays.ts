import { ALWAYS } from "../optimizer/plan.ts";
import { childPasses, type TestBuilders } from "./interpreter.ts";

export const arrayTests: TestBuilders<"elements" | "contains"> = {
  elements(step, interpreter) {
    const prefix = step.prefix.map((plan) => interpreter.rule(plan));
    const rest = interpreter.rule(step.rest);
    const checksRest = step.rest !== ALWAYS;
    return (items: unknown[], depth) => {
      const end = checksRest ? items.length : Math.min(items.length, prefix.length);
      for (let index = 0; index < end; index++) {
        if (!childPasses(index < prefix.length ? prefix[index]! : rest, items, index, items[index], depth))
          return false;
      }
      return true;
    };
  },

  contains({ plan, min, max }, interpreter) {
    const rule = interpreter.rule(plan);
    return (items: unknown[], depth) => {
      let count = 0;
      for (let index = 0; index < items.length; index++) {
        if (childPasses(rule, items, index, items[index], depth) && ++count >= min && max === Infinity)
          return true;
      }
      return count >= min && count <= max;
    };
  },
};
