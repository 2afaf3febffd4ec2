// A pass over an object's members is the quickest way to find a few among a few. But each schema of a long `allOf` would
// make a pass of its own. So whoever asks about one subschema after another leaves a wide object in
// `guards.wide`, and later passes look their names up instead.

import { scalarKey } from "../base/values/equality.ts";
import { hasMember, memberNames, memberOf, type Members } from "../base/values/members.ts";
import type { Guards } from "./guards.ts";
import { factsOf } from "./optimizer/facts.ts";
import type { Plan } from "./optimizer/plan.ts";

export const NARROWEST_WIDE = 100;

/** Where each name stands among a wide object's members. The key is `guards.wide`, so this lasts for one validation. */
const knownPositions = /* @__PURE__ */ new WeakMap<object, ReadonlyMap<string, number>>();

/** The names that both the object and `named` have, in the object's order. A name's value may be `undefined`. */
export function namesAmong(object: Members, named: ReadonlyMap<string, unknown>, guards: Guards): string[] {
  const { wide } = guards;
  if (wide?.[0] === object && named.size < NARROWEST_WIDE) {
    const positions =
      knownPositions.get(wide) ?? new Map(memberNames(object).map((name, index) => [name, index]));
    knownPositions.set(wide, positions);
    return [...named.keys()]
      .filter((name) => positions.has(name))
      .sort((a, b) => positions.get(a)! - positions.get(b)!);
  }
  const names: string[] = [];
  let width = 0;
  for (const name in object) {
    if (++width === NARROWEST_WIDE) guards.wide = [object];
    if (named.has(name)) names.push(name);
  }
  return names;
}

/** Whether an object fails a plan for a member that it lacks, or for a tag. Seeing that takes no pass over the object. */
export function failsAtAGlance(plan: Plan, object: Members): boolean {
  for (const [name, { values }] of factsOf(plan).tags) {
    const tag = memberOf(object, name);
    if (tag !== undefined && !values.includes(scalarKey(tag))) return true;
  }
  return plan.steps.some(
    (step) => step.kind === "members" && [...step.required].some((name) => !hasMember(object, name)),
  );
}
