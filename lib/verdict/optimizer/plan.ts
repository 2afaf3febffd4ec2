// A plan is a schema reduced to what decides its verdict. It has no locations and no annotations, so keywords
// can be merged, reordered and dropped. The interpreter and the generator run the same plans.

import { ANY, type TypeSet } from "../../base/values/instance-type.ts";
import type { Assertion, Pattern, SchemaNode } from "../../dialects/ast.ts";
import type { CustomKeyword } from "../../dialects/extension/run-keyword.ts";

/** An instance passes if it has one of the types, and passes each step that applies to its type. */
export interface Plan {
  readonly types: TypeSet;
  /** An `enum` step comes first, and holds values of `types` only. */
  readonly steps: readonly Step[];
  /** At most how many steps it applies to any one value, counting a guarded plan as one. */
  readonly cost: number;
  /** As for a schema. It is sure to be set on the plan of a schema, and so on each plan for a member or an item. */
  readonly isContextual: boolean;
  /** What the interpreter has made of it. */
  rule: unknown;
}

/** What applies to the members that a `members` step does not name. */
export interface OtherMembers {
  readonly patterns: readonly (readonly [Pattern, Plan])[];
  /** For a name that none of the patterns matches. */
  readonly otherwise: Plan;
}

/** What some keywords evaluate, and when. */
export interface Region {
  readonly index: number;
  /** It is in force if, for one of these, `from` is in force and the instance passes `when`. */
  readonly entrances: { readonly from: Region; readonly when: Plan }[];
  isEverything: boolean;
  prefixLength: number;
  readonly names: Set<string>;
  readonly patterns: Pattern[];
  readonly contains: Plan[];
  readonly customs: CustomCall[];
}

export interface CustomCall {
  readonly keyword: CustomKeyword;
  readonly plans: ReadonlyMap<string, Plan>;
}

type StepBody =
  | Assertion
  | {
      readonly kind: "members";
      /** Everything that applies to the member of that name. */
      readonly named: ReadonlyMap<string, Plan>;
      /** Each of these is named. */
      readonly required: ReadonlySet<string>;
      readonly others: readonly OtherMembers[];
    }
  | { readonly kind: "propertyNames"; readonly plan: Plan }
  | { readonly kind: "dependent"; readonly name: string; readonly plan: Plan }
  | { readonly kind: "elements"; readonly prefix: readonly Plan[]; readonly rest: Plan }
  | { readonly kind: "contains"; readonly plan: Plan; readonly min: number; readonly max: number }
  | { readonly kind: "not"; readonly plan: Plan }
  | {
      readonly kind: "conditional";
      readonly condition: Plan;
      readonly whenTrue: Plan;
      readonly whenFalse: Plan;
    }
  /** `anyOf` or `oneOf`. An engine runs `dispatch()`, which tries only the branches that stand a chance. */
  | { readonly kind: "union"; readonly branches: readonly Plan[]; dispatch(): Step }
  | { readonly kind: "tryEach"; readonly branches: readonly Plan[]; readonly isExclusive: boolean }
  /** An instance of a type that has no case fails. */
  | { readonly kind: "byType"; readonly cases: readonly (readonly [TypeSet, Plan])[] }
  /** The value of one member, a scalar, chooses the plan for the whole object. */
  | {
      readonly kind: "byTag";
      readonly name: string;
      readonly cases: ReadonlyMap<unknown, Plan>;
      readonly otherwise: Plan;
      readonly absent: Plan;
      /** Whether the verdict stays right if a property that is not enumerable is taken for the member. */
      readonly mayPeek: boolean;
    }
  /** Runs a plan under the limits on depth and work. Every cycle of plans has one. See `Guards`. */
  | { readonly kind: "guarded"; readonly schema: SchemaNode; target(): Plan }
  /** The first region is always in force. */
  | { readonly kind: "unevaluated"; readonly plan: Plan; readonly regions: readonly Region[] }
  /** With `inPlace`, it passes only if the keyword applied that subschema to the instance, with success. */
  | { readonly kind: "custom"; readonly call: CustomCall; readonly inPlace?: string };

export type Step = StepBody & { readonly appliesTo: TypeSet };
export type StepKind = Step["kind"];
export type StepOf<Kind extends StepKind> = Extract<Step, { readonly kind: Kind }>;

export const ALWAYS: Plan = { types: ANY, steps: [], cost: 0, isContextual: false, rule: undefined };
export const NEVER: Plan = { types: 0, steps: [], cost: 0, isContextual: false, rule: undefined };

export function planOf(types: TypeSet, steps: readonly Step[], isContextual: boolean = false): Plan {
  if (types === 0) return NEVER;
  if (types === ANY && steps.length === 0) return ALWAYS;
  let cost = 0;
  for (const step of steps) cost += 1 + innerCost(step);
  return { types, steps, cost, isContextual, rule: undefined };
}

export const stepPlan = (step: Step): Plan => planOf(ANY, [step]);

function sum(plans: Iterable<Plan>): number {
  let total = 0;
  for (const { cost } of plans) total += cost;
  return total;
}

function most(plans: Iterable<Plan>): number {
  let highest = 0;
  for (const { cost } of plans) if (cost > highest) highest = cost;
  return highest;
}

/** Plans for one value add up. Of plans for different members or items, the dearest counts. */
function innerCost(step: Step): number {
  switch (step.kind) {
    case "members":
      return most(step.named.values()) + sum(step.others.flatMap(plansForOthers));
    case "elements":
      return most(step.prefix) + step.rest.cost;
    case "conditional":
      return step.condition.cost + Math.max(step.whenTrue.cost, step.whenFalse.cost);
    case "byType":
    case "byTag":
      return most(innerPlans(step));
    default:
      step satisfies StepOf<
        | Assertion["kind"]
        | "propertyNames"
        | "dependent"
        | "contains"
        | "not"
        | "union"
        | "tryEach"
        | "guarded"
        | "unevaluated"
        | "custom"
      >;
      return sum(innerPlans(step));
  }
}

/** The plans that a step may run, short of a guard's target. */
function innerPlans(step: Step): readonly Plan[] {
  switch (step.kind) {
    case "members":
      return [...step.named.values(), ...step.others.flatMap(plansForOthers)];
    case "elements":
      return [...step.prefix, step.rest];
    case "propertyNames":
    case "dependent":
    case "contains":
    case "not":
      return [step.plan];
    case "conditional":
      return [step.condition, step.whenTrue, step.whenFalse];
    case "union":
    case "tryEach":
      return step.branches;
    case "byType":
      return step.cases.map(([, plan]) => plan);
    case "byTag":
      return [...step.cases.values(), step.otherwise, step.absent];
    case "unevaluated":
      return [step.plan, ...step.regions.flatMap(plansOfRegion)];
    case "custom":
      return [...step.call.plans.values()];
    default:
      step satisfies StepOf<Assertion["kind"] | "guarded">;
      return [];
  }
}

/** Whether running the plan can enter a guard. */
export function reachesGuard(start: Plan): boolean {
  const plans = new Set([start]);
  for (const { steps } of plans) {
    for (const step of steps) {
      if (step.kind === "guarded") return true;
      for (const inner of innerPlans(step)) plans.add(inner);
    }
  }
  return false;
}

export const plansForOthers = ({ patterns, otherwise }: OtherMembers): Plan[] => [
  otherwise,
  ...patterns.map(([, plan]) => plan),
];

const plansOfRegion = ({ entrances, contains, customs }: Region): Plan[] => [
  ...entrances.map(({ when }) => when),
  ...contains,
  ...customs.flatMap(({ plans }) => [...plans.values()]),
];
