// A union that no branch matches, or a `oneOf` that several do.

import { typeOf } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import { hasMember, type Members } from "../../../base/values/members.ts";
import { keywordLocation } from "../../../compiler/location.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { allowedIn, intersection, union } from "../schemas/allowed.ts";
import { outlineOf } from "../schemas/outline.ts";
import type { UnionNode } from "../schemas/structure.ts";
import { combine } from "./alternatives.ts";
import { ambiguity } from "./ambiguity.ts";
import { childFindings } from "./children.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import type { Diagnosis } from "./diagnosis.ts";
import type { Finding } from "./finding.ts";
import { best, narrow, type Narrowing } from "./narrowing.ts";
import type { Place } from "./place.ts";
import { awaitingTag, type Settlement } from "./settlement.ts";
import { tagsOf, valuesOf, type LikelyTag } from "./tags.ts";
import { inVoice } from "./voice.ts";

/** What would have to be put right for one branch to match. */
interface Trial {
  readonly branch: SchemaNode;
  readonly findings: readonly Finding[];
}

/** Beyond this many branches, comparing each pair costs more than it is likely to gain. */
const MOST_COMPARED = 50;

export function settleUnion(
  node: UnionNode,
  clause: Clause,
  conjunction: Conjunction,
  diagnosis: Diagnosis,
): Settlement {
  const { place } = conjunction;
  const { budget } = diagnosis;
  const { owner, fault = [] } = clause.result;
  const awaiting = (tag: LikelyTag, among: readonly SchemaNode[]): Settlement => {
    const declaration = tag.isDeclared ? [keywordLocation(owner.schema, "discriminator")] : [];
    return awaitingTag(tag.name, valuesOf(tag, among), among, clause, conjunction, declaration);
  };
  if (fault.length > 0) {
    const matched = fault.map((index) => node.schemas[Number(index)]!);
    const tag = tagsOf(node, owner.schema).find((each) => wouldTellApart(each, matched, place.value));
    if (tag) return awaiting(tag, node.schemas);
    const isInDoubt = matched.some((branch) => conjunction.isInDoubt(branch));
    return {
      branches: matched,
      findings: isInDoubt
        ? []
        : [conjunction.finding(clause, ambiguity(matched, fault.map(Number), conjunction))],
    };
  }

  const { branches, unsettled } = narrow(node, owner.schema, conjunction);
  if (unsettled && isAtFault(unsettled, conjunction, diagnosis))
    return awaiting(unsettled.tag, unsettled.among);
  if (branches.length === 1) return { branches };

  const trials = branches
    .map((branch) => ({ branch, findings: diagnosis.examine(place, [branch]) }))
    .filter(({ findings }) => findings.length > 0);
  if (budget.mustStop() || trials.length === 0)
    return {
      branches,
      findings: [conjunction.finding(clause, { kind: "union", facts: { count: branches.length } })],
    };

  // A branch may object only to members that are wrong whichever is meant.
  const wrong = new Set(
    childFindings(conjunction, node.schemas, diagnosis).flatMap((each) =>
      isUnwanted(each) ? [] : each.place,
    ),
  );
  const excused = trials.filter(({ findings }) => findings.every((each) => wrong.has(each.place)));
  const remaining = closest(trials, place, diagnosis);
  const meant = remaining.map(({ branch }) => branch);
  if (excused.length > 0 && !(remaining.length === 1 && excused.includes(remaining[0]!)))
    return { branches: excused.map(({ branch }) => branch), findings: [] };
  if (meant.length === 1) return { branches: meant };
  const voice = conjunction.voiceFor(clause);
  const lists = remaining.map((trial) => trial.findings);
  const { common, choice } = combine(lists, clause.result, place, diagnosis);
  const misspelt = choice?.kind === "union" ? remaining.filter(isOnlyMisspelt(common, diagnosis)) : [];
  if (misspelt.length === 1) return { branches: [misspelt[0]!.branch] };
  const findings =
    choice && !meant.some((branch) => conjunction.isInDoubt(branch)) ? [...common, choice] : common;
  return { branches: meant, findings: findings.map((finding) => inVoice(finding, voice)) };
}

/** A branch that asks only for other constants, one of which the value all but has, is the one that was meant. */
function isOnlyMisspelt(common: readonly Finding[], { identities }: Diagnosis): (trial: Trial) => boolean {
  const shared = new Set(common.map((finding) => identities.of(finding)));
  return ({ findings }) => {
    const own = findings.filter((finding) => !shared.has(identities.of(finding)));
    return (
      own.every(({ kind }) => kind === "enum") &&
      own.some(({ kind, facts }) => kind === "enum" && facts.suggestion !== undefined)
    );
  };
}

/** The tag is absent, and no value of it would select more than some of the branches. */
function wouldTellApart(
  { name, selectors }: LikelyTag,
  matched: readonly SchemaNode[],
  value: unknown,
): boolean {
  const sets = matched.flatMap((branch) => selectors.get(branch) ?? []);
  return (
    isObject(value) && !hasMember(value, name) && sets.length > 1 && !intersection(sets).includes(union(sets))
  );
}

/** A tag that is absent is no mistake if a branch can do without it. */
function isAtFault(
  { tag, among }: NonNullable<Narrowing["unsettled"]>,
  { place, doubts }: Conjunction,
  diagnosis: Diagnosis,
): boolean {
  const { name, selectors, isDeclared } = tag;
  const isMissingFrom = (branch: SchemaNode): boolean =>
    !selectors.has(branch) ||
    diagnosis
      .examine(place, [branch])
      .some((each) => each.kind === "required" && each.place === place && each.facts.property === name);
  // Only an object has tags.
  return (
    isDeclared || doubts.has(name) || hasMember(place.value as Members, name) || among.every(isMissingFrom)
  );
}

/** Drops the branches that are plainly further from the value than another is. */
function closest(
  trials: readonly Trial[],
  place: Place,
  { budget, identities }: Diagnosis,
): readonly Trial[] {
  const isComplete = ({ findings }: Trial): boolean => findings.length <= budget.breadth;
  const depthOf = (finding: Finding): number => finding.place.depth - place.depth;
  const misfitsWithin =
    (levels: number) =>
    ({ findings }: Trial): number =>
      -findings.reduce((sum, each) => sum + misfits(each, depthOf(each), levels), 0);
  const scores = [
    misfitsWithin(1),
    ({ branch }: Trial): number => demandsMet(branch, place.value),
    // How far down the value fits. To lack a member is no worse than to have a wrong one.
    ({ findings }: Trial): number =>
      Math.max(
        1,
        findings.reduce((least, each) => Math.min(least, depthOf(each)), Infinity),
      ),
    misfitsWithin(Infinity),
  ];
  const fitting = scores.reduce(best<Trial>, trials);
  // A list that was cut short gives only a lower bound. That is enough to lose by, but not to win by.
  const remaining = fitting.every(isComplete) ? fitting : trials;
  if (remaining.length > MOST_COMPARED || !remaining.every(isComplete)) return remaining;
  const sets = remaining.map(({ findings }) => new Set(findings.map((finding) => identities.of(finding))));
  return remaining.filter(
    (_, index) =>
      !sets.some(
        (other) => other.size < sets[index]!.size && [...other].every((each) => sets[index]!.has(each)),
      ),
  );
}

const demandsMet = (branch: SchemaNode, value: unknown): number =>
  isObject(value) ? [...outlineOf(branch).required].filter((name) => hasMember(value, name)).length : 0;

/** How many members or items have no place in the branch, by their name, their type or their number. */
function misfits(finding: Finding, depth: number, levels: number): number {
  const { kind, facts, place } = finding;
  if (kind === "itemCount")
    return depth < levels ? Math.max(0, facts.count - (facts.maximum ?? Infinity)) : 0;
  const isOfWrongType =
    kind === "type" || (kind === "enum" && (allowedIn(facts).someTypes & typeOf(place.value)) === 0);
  return Number(depth > 0 && depth <= levels && (isOfWrongType || isUnwanted(finding)));
}

const isUnwanted = ({ kind }: Finding): boolean =>
  kind === "unknownProperty" || kind === "forbiddenProperty" || kind === "unexpectedItem";
