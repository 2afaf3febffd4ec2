import { scalarKey } from "../../base/values/equality.ts";
import { OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import { isComposite } from "../../base/values/members.ts";
import type { Plan, Step } from "./plan.ts";

/** A member that can only be one of some scalars. */
export interface Tag {
  readonly values: readonly unknown[];
  readonly isRequired: boolean;
}

/** What is true of every instance that passes a plan. */
export interface Facts {
  readonly types: TypeSet;
  /** Of those that are objects. */
  readonly tags: ReadonlyMap<string, Tag>;
}

/** How many unions and guards deep to look. A fixed depth ends on cycles, and gives one answer whoever asks first. */
const REACH = 6;
const known = new WeakMap<Plan, Facts[]>();

export function factsOf(plan: Plan, reach: number = REACH): Facts {
  let byReach = known.get(plan);
  if (byReach === undefined) known.set(plan, (byReach = []));
  return (byReach[reach] ??= gather(plan, reach));
}

/** The scalars that a plan limits its instance to, if it does. */
export function scalarsOf({ steps: [first] }: Plan): unknown[] | undefined {
  return first?.kind === "enum" && !first.values.some(isComposite) ? first.values.map(scalarKey) : undefined;
}

function gather(plan: Plan, reach: number): Facts {
  let { types } = plan;
  const tags = new Map<string, Tag>();
  for (const step of plan.steps) {
    const facts = factsOfStep(step, reach);
    types &= facts?.types ?? types;
    facts?.tags.forEach((tag, name) => tags.get(name)?.isRequired || tags.set(name, tag));
  }
  return { types, tags };
}

function factsOfStep(step: Step, reach: number): { types?: TypeSet; tags: Facts["tags"] } | undefined {
  if (step.kind === "members") {
    const tags = new Map<string, Tag>();
    step.named.forEach((member, name) => {
      const values = scalarsOf(member);
      if (values) tags.set(name, { values, isRequired: step.required.has(name) });
    });
    return { tags };
  }
  if (reach === 0) return undefined;
  if (step.kind === "guarded") return factsOf(step.target(), reach - 1);
  return step.kind === "union"
    ? either(step.branches.map((branch) => factsOf(branch, reach - 1)))
    : undefined;
}

/** A member is a tag of a union if it is one in each branch that admits objects. */
function either(branches: readonly Facts[]): Facts {
  const objects = branches.filter(({ types }) => types & OBJECT);
  const tags = new Map<string, Tag>();
  for (const name of objects[0]?.tags.keys() ?? []) {
    if (!objects.every((branch) => branch.tags.has(name))) continue;
    const each = objects.map((branch) => branch.tags.get(name)!);
    const values = [...new Set(each.flatMap((tag) => tag.values))];
    tags.set(name, { values, isRequired: each.every((tag) => tag.isRequired) });
  }
  return { types: branches.reduce((all, { types }) => all | types, 0), tags };
}
