// Proving that a property is a member is slower than most checks. So where it does no harm, engines check the
// property first, and ask for the proof only if it fails.

import { plansForOthers, type Plan, type Step, type StepOf } from "./plan.ts";

const known = new WeakMap<Plan, boolean>();

/** Whether a plan may run in vain: it calls no user's keyword or format, and meets no guard or limit. */
export function maySpeculate(plan: Plan): boolean {
  if (plan.steps.length === 0) return true;
  if (!known.has(plan)) known.set(plan, plan.steps.every(isHarmless));
  return known.get(plan)!;
}

function isHarmless(step: Step): boolean {
  switch (step.kind) {
    case "enum":
    case "bound":
    case "multipleOf":
    case "size":
    case "pattern":
      return true;
    case "members":
      return (
        [...step.named.values()].every(maySpeculate) &&
        step.others.flatMap(plansForOthers).every(maySpeculate)
      );
    case "elements":
      return step.prefix.every(maySpeculate) && maySpeculate(step.rest);
    case "union":
      return step.branches.every(maySpeculate);
    default:
      step satisfies StepOf<
        | "format"
        | "unique"
        | "propertyNames"
        | "dependent"
        | "contains"
        | "not"
        | "conditional"
        | "tryEach"
        | "byType"
        | "byTag"
        | "guarded"
        | "unevaluated"
        | "custom"
      >;
      return false;
  }
}
