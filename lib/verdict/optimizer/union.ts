// A branch that is known to fail changes neither `anyOf` nor `oneOf`. Every rewrite here only leaves such out.

import { addTo } from "../../base/values/grouping.ts";
import { ANY, OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { factsOf, scalarsOf } from "./facts.ts";
import { readsDirectly } from "./members.ts";
import { ALWAYS, NEVER, planOf, stepPlan, type Plan, type Step } from "./plan.ts";

const typesOf = (plans: readonly Plan[]): TypeSet => plans.reduce((all, { types }) => all | types, 0);

export function planUnion(allBranches: readonly Plan[], isExclusive: boolean): Plan {
  const branches = mergeConstants(
    allBranches.filter((branch) => branch !== NEVER),
    isExclusive,
  );
  if (branches.length <= 1) return branches[0] ?? NEVER;
  if (!isExclusive && branches.every(({ steps }) => steps.length === 0)) return planOf(typesOf(branches), []);
  // Dispatching looks through guards, so it waits until an engine asks: by then their targets are planned.
  let dispatched: Step | undefined;
  const dispatch = (): Step => (dispatched ??= dispatchOnType(branches, isExclusive));
  return planOf(typesOf(branches), [{ kind: "union", appliesTo: ANY, branches, dispatch }]);
}

/** Branches that only list constants become one lookup. Under `oneOf` that needs each constant to be listed once. */
function mergeConstants(branches: readonly Plan[], isExclusive: boolean): readonly Plan[] {
  const lists = new Set(branches.filter((branch) => branch.steps.length === 1 && scalarsOf(branch)));
  if (lists.size < 2) return branches;
  const listed = branches.filter((branch) => lists.has(branch)).flatMap((branch) => scalarsOf(branch)!);
  // They came out of a schema, so they are JSON.
  const values = [...new Set(listed)] as Json[];
  if (isExclusive && values.length < listed.length) return branches;
  const lookup = planOf(typesOf([...lists]), [{ kind: "enum", appliesTo: ANY, values }]);
  return [lookup, ...branches.filter((branch) => !lists.has(branch))];
}

/** Each type of instance tries the branches that admit it. Types with the same branches share a case. */
function dispatchOnType(branches: readonly Plan[], isExclusive: boolean): Step {
  const cases = new Map<string, [TypeSet, Plan]>();
  for (let type = 1; type <= ANY; type *= 2) {
    const admits = branches.map((branch) => (factsOf(branch).types & type) !== 0);
    const candidates = branches.filter((_, index) => admits[index]);
    if (candidates.length === 0) continue;
    const isSure =
      !isExclusive && candidates.some(({ steps }) => steps.every(({ appliesTo }) => !(appliesTo & type)));
    const tagged =
      type === OBJECT && !isSure ? dispatchOnTag(candidates, isExclusive, TAGS_IN_A_ROW) : undefined;
    const key = isSure ? "sure" : tagged ? "tagged" : admits.join();
    const [types, plan] = cases.get(key) ?? [
      0,
      isSure ? ALWAYS : (tagged ?? tryEach(candidates, isExclusive)),
    ];
    cases.set(key, [types | type, plan]);
  }
  return { kind: "byType", appliesTo: ANY, cases: [...cases.values()] };
}

const tryEach = (branches: readonly Plan[], isExclusive: boolean): Plan =>
  branches.length <= 1
    ? (branches[0] ?? NEVER)
    : stepPlan({ kind: "tryEach", appliesTo: ANY, branches: branches.map(peekingFirst), isExclusive });

/** A pass over an object starts by listing all its names. A branch looks for one required member first, and may save that. */
function peekingFirst(branch: Plan): Plan {
  const members = branch.steps.find((step) => step.kind === "members");
  const [name] = members && !readsDirectly(members) ? members.required : [];
  if (name === undefined || branch.types !== OBJECT) return branch;
  const step = { name, cases: new Map(), otherwise: branch, absent: NEVER, mayPeek: true };
  return planOf(OBJECT, [{ kind: "byTag", appliesTo: OBJECT, ...step }]);
}

const TAGS_IN_A_ROW = 2;
/** Each case repeats the branches without the tag. This bounds the repetition. */
const MOST_REPEATED_BRANCHES = 2000;

/** An object tries the branches that accept its value of the member that tells them apart best. */
function dispatchOnTag(branches: readonly Plan[], isExclusive: boolean, levels: number): Plan | undefined {
  const best = levels > 0 && branches.length > 1 ? bestTag(branches) : undefined;
  if (best === undefined) return undefined;
  const { name, acceptors } = best;
  const indexes = [...branches.keys()];
  const tagOf = (index: number) => factsOf(branches[index]!).tags.get(name);
  const untagged = indexes.filter((index) => !tagOf(index));
  const optional = indexes.filter((index) => !tagOf(index)?.isRequired);

  const plans = new Map<string, Plan>();
  function among(chosen: readonly number[]): Plan {
    const key = chosen.join();
    if (!plans.has(key)) {
      const candidates = chosen.map((index) => branches[index]!);
      plans.set(key, dispatchOnTag(candidates, isExclusive, levels - 1) ?? tryEach(candidates, isExclusive));
    }
    return plans.get(key)!;
  }
  return stepPlan({
    kind: "byTag",
    appliesTo: OBJECT,
    name,
    cases: new Map(
      Array.from(acceptors, ([value, accepting]) => [
        value,
        among([...accepting, ...untagged].sort((a, b) => a - b)),
      ]),
    ),
    otherwise: among(untagged),
    absent: among(optional),
    // Every case holds the untagged branches, and a branch that requires the tag looks for it again.
    mayPeek: optional.length === untagged.length,
  });
}

interface TagCandidate {
  readonly name: string;
  /** For each value, the indexes of the tagged branches that accept it. */
  readonly acceptors: Map<unknown, number[]>;
  taggedCount: number;
}

/** The tag that leaves the fewest branches to try at worst, if that is fewer than all. */
function bestTag(branches: readonly Plan[]): TagCandidate | undefined {
  const candidates = new Map<string, TagCandidate>();
  branches.forEach((branch, index) => {
    factsOf(branch).tags.forEach(({ values }, name) => {
      const found = candidates.get(name) ?? {
        name,
        acceptors: new Map<unknown, number[]>(),
        taggedCount: 0,
      };
      candidates.set(name, found);
      found.taggedCount++;
      for (const value of new Set(values)) addTo(found.acceptors, value, index);
    });
  });
  let best: TagCandidate | undefined;
  let fewest = branches.length;
  for (const candidate of candidates.values()) {
    const { acceptors, taggedCount } = candidate;
    const untagged = branches.length - taggedCount;
    const worst = untagged + [...acceptors.values()].reduce((most, { length }) => Math.max(most, length), 0);
    if (worst < fewest && untagged * acceptors.size <= MOST_REPEATED_BRANCHES)
      [best, fewest] = [candidate, worst];
  }
  return best;
}
