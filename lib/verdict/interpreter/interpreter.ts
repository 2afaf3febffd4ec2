import type { Limits } from "../../base/limits.ts";
import type { Surroundings } from "../../base/values/ancestry.ts";
import { typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { cycleLocations } from "../../compiler/in-place.ts";
import { Guards, type Check } from "../guards.ts";
import type { Plan, Step, StepKind, StepOf } from "../optimizer/plan.ts";
import { arrayTests } from "./arrays.ts";
import { assertionTests } from "./assertions.ts";
import { inPlaceTests } from "./in-place.ts";
import { objectTests } from "./objects.ts";
import { unevaluatedTests } from "./unevaluated.ts";

/**
 * One step as a closure. Each declares the value as the type that its step applies to, and is called with no
 * other: that is what the casts to `never` in this folder stand for.
 */
export type Test = (value: never, depth: number, type: TypeSet) => boolean;

/** A plan, ready to run. Most subschemas only state a type, and checking one of those calls nothing. */
export interface Rule {
  readonly types: TypeSet;
  /** Set for a contextual plan, which has to be told where its value lies. */
  readonly surroundings: Surroundings | undefined;
  test: Test | undefined;
}

export type TestBuilders<Kinds extends StepKind> = {
  readonly [Kind in Kinds]: (step: StepOf<Kind>, interpreter: Interpreter) => Test;
};

export function passesAs(rule: Rule, value: unknown, depth: number, type: TypeSet): boolean {
  return (rule.types & type) !== 0 && (rule.test === undefined || rule.test(value as never, depth, type));
}

export function passes(rule: Rule, value: unknown, depth: number): boolean {
  return passesAs(rule, value, depth, typeOf(value));
}

/** For a member or an item. `depth` is that of its parent. */
export function childPasses(
  rule: Rule,
  parent: unknown,
  key: string | number,
  value: unknown,
  depth: number,
): boolean {
  rule.surroundings?.descend(parent, key, depth + 1);
  return passesAs(rule, value, depth + 1, typeOf(value));
}

/** Turns plans into closures, each when an instance first reaches it. It keeps no plan alive. */
export class Interpreter {
  readonly guards: Guards;
  /** The steps for which generated code has been loaded. */
  readonly generated = new WeakMap<Step, Test>();
  readonly #tests = new WeakMap<Step, Test>();
  readonly #builders: TestBuilders<StepKind> = {
    ...assertionTests,
    ...objectTests,
    ...arrayTests,
    ...inPlaceTests,
    ...unevaluatedTests,
  };

  constructor(limits: Pick<Limits, "depth">, GuardsClass: typeof Guards = Guards) {
    this.guards = new GuardsClass(limits, cycleLocations);
  }

  rule(plan: Plan): Rule {
    // Only this class fills the slot.
    return (plan.rule ??= this.#prepare(
      {
        types: plan.types,
        surroundings: plan.isContextual ? this.guards.surroundings : undefined,
        test: undefined,
      },
      plan,
    )) as Rule;
  }

  /** From now on the rules of these plans call those functions, in place of closures. */
  adopt(plans: Iterable<Plan>, functions: Iterable<readonly [Step, Test]>): void {
    for (const [step, test] of functions) {
      this.generated.set(step, test);
      this.#tests.set(step, test);
    }
    for (const plan of plans) if (plan.rule) this.#prepare(plan.rule as Rule, plan);
  }

  check(plan: Plan): Check {
    const rule = this.rule(plan);
    return (value, depth) => passes(rule, value, depth);
  }

  test<Kind extends StepKind>(step: StepOf<Kind> & { readonly kind: Kind }): Test {
    let test = this.#tests.get(step);
    if (test === undefined) this.#tests.set(step, (test = this.#builders[step.kind](step, this)));
    return test;
  }

  #prepare(rule: Rule, plan: Plan): Rule {
    if (plan.steps.length > 0)
      rule.test = (value, depth, type) => (rule.test = this.#sequence(plan))(value, depth, type);
    return rule;
  }

  #sequence({ types, steps }: Plan): Test {
    const tests = steps.map((step) => this.test(step));
    const appliesTo = steps.map((step) => step.appliesTo);
    const [first, second] = tests;
    if (tests.length <= 2 && appliesTo.every((applicable) => (types & ~applicable) === 0)) {
      return second
        ? (value, depth, type) => first!(value, depth, type) && second(value, depth, type)
        : first!;
    }
    return (value, depth, type) => {
      for (let index = 0; index < tests.length; index++) {
        if ((appliesTo[index]! & type) !== 0 && !tests[index]!(value, depth, type)) return false;
      }
      return true;
    };
  }
}
