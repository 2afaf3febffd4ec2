// Real schemas list many properties and real documents use few. So `properties`, `patternProperties`,
// `additionalProperties` and `required` become one step, which an engine runs in one pass over the instance.

import { addTo } from "../../base/values/grouping.ts";
import { OBJECT, STRING } from "../../base/values/instance-type.ts";
import type { NodeOf, Pattern, SchemaNode } from "../../dialects/ast.ts";
import type { Conjoiner } from "./conjunction.ts";
import { scalarsOf } from "./facts.ts";
import { ALWAYS, NEVER, stepPlan, type OtherMembers, type Plan, type StepOf } from "./plan.ts";
import type { Planner } from "./planner.ts";
import { maySpeculate } from "./speculation.ts";

type MembersStep = StepOf<"members">;

/** The plan for a schema's four keywords about members. */
export function membersPlan(schema: SchemaNode, planner: Planner): Plan {
  let declared: ReadonlyMap<string, SchemaNode> | undefined;
  let patterns: (readonly [Pattern, Plan])[] | undefined;
  let additional: NodeOf<"additionalProperties"> | undefined;
  let required: readonly string[] | undefined;
  for (const node of schema.keywords) {
    if (node.kind === "properties") declared = node.schemas;
    else if (node.kind === "patternProperties")
      patterns = node.entries.map(([pattern, each]) => [pattern, planner.plan(each)]);
    else if (node.kind === "additionalProperties") additional = node;
    else if (node.kind === "required") required = node.names;
  }
  if (!declared && !patterns && !additional && !required) return ALWAYS;

  planner.charge((patterns?.length ?? 0) * ((declared?.size ?? 0) + (required?.length ?? 0)));
  const { conjoiner } = planner;
  // `additionalProperties` has its own list of what it spares, in case a user's keyword has replaced a sibling.
  patterns ??= additional?.patterns.map((pattern) => [pattern, ALWAYS]);
  const other = {
    patterns: patterns ?? [],
    otherwise: additional ? planner.plan(additional.schema) : ALWAYS,
  };
  const named = new Map<string, Plan>();
  for (const name of declared?.keys() ?? additional?.declared ?? []) {
    const plan = declared ? planner.plan(declared.get(name)!) : ALWAYS;
    named.set(name, other.patterns.length > 0 ? conjoiner.allOf([plan, ...matching(other, name)]) : plan);
  }
  for (const name of required ?? [])
    if (!named.has(name)) named.set(name, conjoiner.allOf(applying(other, name)));
  return members(named, new Set(required), [other]);
}

export const requiring = (names: readonly string[]): Plan =>
  members(new Map(names.map((name) => [name, ALWAYS])), new Set(names), []);

/** `propertyNames` with a list of names is `additionalProperties: false`, and can be merged with its siblings. */
export function namesPlan(plan: Plan): Plan {
  const listed =
    plan.steps.length === 1 ? scalarsOf(plan)?.filter((name) => typeof name === "string") : undefined;
  if (listed)
    return members(new Map(listed.map((name) => [name, ALWAYS])), new Set(), [
      { patterns: [], otherwise: NEVER },
    ]);
  return plan.types & STRING && plan.steps.length === 0
    ? ALWAYS
    : stepPlan({ kind: "propertyNames", appliesTo: OBJECT, plan });
}

/** A `members` step without the parts that cannot fail. */
export function members(
  named: Map<string, Plan>,
  required: ReadonlySet<string>,
  allOthers: readonly OtherMembers[],
): Plan {
  const others = allOthers
    .map((other) =>
      other.otherwise === ALWAYS
        ? { ...other, patterns: other.patterns.filter(([, plan]) => plan !== ALWAYS) }
        : other,
    )
    .filter(({ patterns, otherwise }) => patterns.length > 0 || otherwise !== ALWAYS);
  if (others.length === 0) {
    named.forEach((plan, name) => plan === ALWAYS && !required.has(name) && named.delete(name));
    if (named.size === 0) return ALWAYS;
  }
  return stepPlan({ kind: "members", appliesTo: OBJECT, named, required, others });
}

/** One pass that does the work of several. A name that one step has is, for the rest, one of their others. */
export function mergeMembers(steps: readonly MembersStep[], conjoiner: Conjoiner): Plan {
  const parts = new Map<string, Plan[]>();
  for (const step of steps) step.named.forEach((plan, name) => addTo(parts, name, plan));
  for (const step of steps) {
    for (const other of step.others) {
      parts.forEach((plans, name) => step.named.has(name) || plans.push(...applying(other, name)));
    }
  }
  return members(
    new Map(Array.from(parts, ([name, plans]) => [name, conjoiner.allOf(plans)])),
    new Set(steps.flatMap(({ required }) => [...required])),
    steps.flatMap(({ others }) => others),
  );
}

const matching = ({ patterns }: OtherMembers, name: string): Plan[] =>
  patterns.filter(([{ matcher }]) => matcher.test(name)).map(([, plan]) => plan);

function applying(other: OtherMembers, name: string): Plan[] {
  const plans = matching(other, name);
  return plans.length > 0 ? plans : [other.otherwise];
}

const MOST_DIRECT_NAMES = 3;

/**
 * Whether to read the named members one by one instead of passing over all. Reading also sees what is not
 * enumerable, and ruling that out is slow. So it is done only when a value fails, or must be present. Required
 * members are better found by the pass, unless presence is all that is asked: such steps come in numbers, and
 * must not each cross a wide object.
 */
export function readsDirectly({ named, required, others }: MembersStep): boolean {
  if (others.length > 0 || named.size > MOST_DIRECT_NAMES) return false;
  return [...named.values()].every((plan) => (required.size === 0 ? maySpeculate(plan) : plan === ALWAYS));
}
