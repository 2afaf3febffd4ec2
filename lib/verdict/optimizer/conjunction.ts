import { groupBy } from "../../base/values/grouping.ts";
import { ANY, ARRAY, typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { isCostlyCheck } from "../../compiler/size-limits.ts";
import { mergeSwitches } from "./conditional.ts";
import { mergeMembers } from "./members.ts";
import { ALWAYS, NEVER, planOf, stepPlan, type Plan, type Step, type StepKind, type StepOf } from "./plan.ts";

/** Cheap steps come first. Sizes come before all whose work grows with the size, even from behind a guard. */
const ORDER: Partial<Record<StepKind, number>> = {
  enum: -4,
  size: -3,
  bound: -3,
  members: -2,
  elements: -2,
  unevaluated: 2,
};
const rankOf = (step: Step): number => ORDER[step.kind] ?? Number(isCostlyCheck(step));
const byCheapness = (a: Step, b: Step): number => rankOf(a) - rankOf(b);

const ofKind = <Kind extends StepKind>(steps: readonly Step[], kind: Kind): StepOf<Kind>[] =>
  steps.filter((step): step is StepOf<Kind> => step.kind === kind);

/**
 * Joins plans that must all pass: the keywords of a schema, the members of `allOf`, the target of `$ref`.
 * Types are intersected, steps that repeat or cannot apply are dropped, and passes over one value are merged.
 */
export class Conjoiner {
  /** Merging copies, and copies of copies could grow without end. Once this is spent, steps stay apart. */
  #budget = 2000;

  /** Each schema that is planned adds to the budget. */
  earn(): void {
    this.#budget += 8;
  }

  allOf(plans: readonly Plan[]): Plan {
    let types = ANY;
    let only = ALWAYS;
    let count = 0;
    for (const plan of plans) {
      types &= plan.types;
      if (plan.steps.length === 0 || plan === only) continue;
      only = plan;
      count++;
    }
    if (count <= 1 && types === only.types) return only;
    if (types === 0) return NEVER;

    let steps: Step[] = [];
    for (const plan of plans) {
      for (const step of plan.steps)
        if (step.appliesTo & types) steps.push(withinTypes(step, plan.types, types));
    }
    if (steps.length > 1) steps = this.#merge([...new Set(steps)]).sort(byCheapness);
    return planOf(
      types,
      steps,
      plans.some(({ isContextual }) => isContextual),
    );
  }

  elements(prefix: readonly Plan[], rest: Plan): Plan {
    const isIdle = rest === ALWAYS && prefix.every((plan) => plan === ALWAYS);
    return isIdle ? ALWAYS : stepPlan({ kind: "elements", appliesTo: ARRAY, prefix, rest });
  }

  #merge(steps: Step[]): Step[] {
    const replace = (kind: StepKind, merged: Plan): Step[] => [
      ...steps.filter((step) => step.kind !== kind),
      ...merged.steps,
    ];

    const members = ofKind(steps, "members");
    if (members.length > 1) {
      const names = members.reduce((total, { named }) => total + named.size, 1);
      const others = members.reduce((total, step) => total + step.others.length, 1);
      if (this.spend(names * others)) steps = replace("members", mergeMembers(members, this));
    }

    const elements = ofKind(steps, "elements");
    if (elements.length > 1) {
      const length = elements.reduce((longest, { prefix }) => Math.max(longest, prefix.length), 0);
      const at = (index: number): Plan =>
        this.allOf(elements.map(({ prefix, rest }) => prefix[index] ?? rest));
      if (this.spend((length + 1) * elements.length)) {
        steps = replace(
          "elements",
          this.elements(
            Array.from({ length }, (_, index) => at(index)),
            at(length),
          ),
        );
      }
    }
    return steps.some(({ kind }) => kind === "byTag") ? this.#mergeSwitches(steps) : steps;
  }

  #mergeSwitches(steps: readonly Step[]): Step[] {
    const byName = groupBy(ofKind(steps, "byTag"), ({ name }) => name);
    const members = ofKind(steps, "members");
    const switches = [...byName].flatMap(([name, same]) => {
      // Where another step requires the member, that step proves it to be enumerable.
      const mayPeek = members.some(({ required }) => required.has(name));
      return mergeSwitches(same, this).map((step) =>
        step.mayPeek === mayPeek ? step : { ...step, mayPeek },
      );
    });
    return [...steps.filter(({ kind }) => kind !== "byTag"), ...switches];
  }

  /** Whether the budget still had that much. */
  spend(amount: number): boolean {
    if (amount > this.#budget) return false;
    this.#budget -= amount;
    return true;
  }
}

/** An `enum` keeps only the values whose type is still allowed, so that passing it proves the type too. */
const withinTypes = (step: Step, before: TypeSet, types: TypeSet): Step =>
  step.kind === "enum" && before !== types
    ? { ...step, values: step.values.filter((value) => typeOf(value) & types) }
    : step;
