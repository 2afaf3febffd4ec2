// `if` is mostly a test of one member: `{ properties: { kind: { const: "a" } } }`. Such a conditional is a switch
// on that member, and a chain or a list of them is one switch, so an instance pays for one look at its tag.

import { addTo } from "../../base/values/grouping.ts";
import { ANY, OBJECT } from "../../base/values/instance-type.ts";
import type { Conjoiner } from "./conjunction.ts";
import { scalarsOf, type Tag } from "./facts.ts";
import { ALWAYS, planOf, stepPlan, type Plan, type StepOf } from "./plan.ts";

type Switch = StepOf<"byTag">;

const NOT_OBJECT = ANY & ~OBJECT;

export function planConditional(
  condition: Plan,
  whenTrue: Plan,
  whenFalse: Plan,
  conjoiner: Conjoiner,
): Plan {
  const tag = testedTag(condition);
  if (tag === undefined)
    return stepPlan({ kind: "conditional", appliesTo: ANY, condition, whenTrue, whenFalse });
  const { name } = tag;

  const [ifTrue, ifFalse] = [
    new Consequence(whenTrue, name, conjoiner),
    new Consequence(whenFalse, name, conjoiner),
  ];
  const cases = new Map<unknown, Plan>();
  for (const value of ifFalse.inner?.cases.keys() ?? [])
    cases.set(
      value,
      ifFalse.given((step) => caseOf(step, value)),
    );
  for (const value of tag.values)
    cases.set(
      value,
      ifTrue.given((step) => caseOf(step, value)),
    );

  const forObjects: Switch = {
    kind: "byTag",
    appliesTo: OBJECT,
    name,
    cases,
    otherwise: ifFalse.given((step) => step.otherwise),
    absent: (tag.isRequired ? ifFalse : ifTrue).given((step) => step.absent),
    mayPeek: false,
  };
  const forOthers = conjoiner.allOf([condition.types === ANY ? whenTrue : whenFalse, planOf(NOT_OBJECT, [])]);
  if (forOthers.steps.length === 0) return planOf(OBJECT | forOthers.types, [forObjects]);
  return planOf(ANY, [
    forObjects,
    { kind: "byType", appliesTo: NOT_OBJECT, cases: [[NOT_OBJECT, forOthers]] },
  ]);
}

/** `then` or `else`. If it switches on the same member again, each case of the outer switch knows the outcome. */
class Consequence {
  readonly inner: Switch | undefined;
  readonly #plan: Plan;
  readonly #conjoiner: Conjoiner;
  readonly #settled = new Map<Plan, Plan>();

  constructor(plan: Plan, name: string, conjoiner: Conjoiner) {
    const inner = plan.steps.find((step): step is Switch => step.kind === "byTag" && step.name === name);
    this.inner = inner && conjoiner.spend(inner.cases.size) ? inner : undefined;
    this.#plan = this.inner
      ? planOf(
          plan.types,
          plan.steps.filter((step) => step !== inner),
        )
      : plan;
    this.#conjoiner = conjoiner;
  }

  given(outcomeOf: (inner: Switch) => Plan): Plan {
    const outcome = this.inner ? outcomeOf(this.inner) : ALWAYS;
    if (!this.#settled.has(outcome)) this.#settled.set(outcome, this.#conjoiner.allOf([this.#plan, outcome]));
    return this.#settled.get(outcome)!;
  }
}

/** The tag that a plan tests, if it tests nothing else but whether the instance is an object. */
function testedTag({ types, steps }: Plan): (Tag & { readonly name: string }) | undefined {
  const [step] = steps;
  if (steps.length > 1 || step?.kind !== "members" || (types !== ANY && types !== OBJECT)) return undefined;
  if (step.named.size !== 1 || step.others.length > 0) return undefined;
  const [name, member] = [...step.named][0]!;
  const values = member.steps.length === 1 ? scalarsOf(member) : undefined;
  return values && { name, values, isRequired: step.required.has(name) };
}

const caseOf = ({ cases, otherwise }: Switch, value: unknown): Plan => cases.get(value) ?? otherwise;

/** One switch that does the work of several on the same member, if the budget allows. */
export function mergeSwitches(switches: readonly Switch[], conjoiner: Conjoiner): readonly Switch[] {
  if (switches.length < 2) return switches;
  const listed = new Map<unknown, Switch[]>();
  for (const step of switches) for (const value of step.cases.keys()) addTo(listed, value, step);
  const withElse = switches.filter(({ otherwise }) => otherwise !== ALWAYS);
  if (!conjoiner.spend(switches.length + listed.size * (1 + withElse.length))) return switches;
  const planFor = (value: unknown, listing: readonly Switch[]): Plan =>
    conjoiner.allOf([...listing, ...withElse].map((step) => caseOf(step, value)));
  return [
    {
      ...switches[0]!,
      cases: new Map(Array.from(listed, ([value, listing]) => [value, planFor(value, listing)])),
      otherwise: conjoiner.allOf(withElse.map(({ otherwise }) => otherwise)),
      absent: conjoiner.allOf(switches.map(({ absent }) => absent)),
    },
  ];
}
