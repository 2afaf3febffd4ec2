// A union that no branch matches.

import { typeOf } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import { hasMember, type Members } from "../../../base/values/members.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { allowedIn } from "../schemas/allowed.ts";
import { outlineOf } from "../schemas/outline.ts";
import {
  conjunctsOrBranchesOf,
  constraintsUnder,
  keywordLocation,
  locationOf,
  type UnionNode,
} from "../schemas/structure.ts";
import { combine } from "./alternatives.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import type { Diagnosis } from "./diagnosis.ts";
import type { Finding } from "./finding.ts";
import { best, narrow, type Narrowing } from "./narrowing.ts";
import type { Place } from "./place.ts";
import { valuesOf } from "./tags.ts";
import { inVoice } from "./voice.ts";
import { notAmong } from "./wrong-value.ts";

export interface Settlement {
  /** Those that may be meant. */
  readonly branches: readonly SchemaNode[];
  /** Absent if one branch is meant: that then has to hold like any other schema. */
  readonly findings?: readonly Finding[];
}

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
  const { branches, unsettled } = narrow(node, clause.result.owner.schema, conjunction);
  if (unsettled) {
    const findings = tagFindings(unsettled, clause, conjunction, diagnosis);
    if (findings) return { branches: unsettled.among, findings };
  }
  if (branches.length === 1) return { branches };

  const trials = branches
    .map((branch) => ({ branch, findings: diagnosis.examine(place, [branch]) }))
    .filter(({ findings }) => findings.length > 0);
  if (budget.mustStop() || trials.length === 0)
    return {
      branches,
      findings: [conjunction.finding(clause, { kind: "union", facts: { count: branches.length } })],
    };

  const remaining = closest(trials, place, diagnosis);
  const meant = remaining.map(({ branch }) => branch);
  if (meant.length === 1) return { branches: meant };
  const voice = conjunction.voiceFor(clause);
  const findings = combine(
    remaining.map((trial) => trial.findings),
    clause.result,
    place,
    diagnosis,
  );
  return { branches: meant, findings: findings.map((finding) => inVoice(finding, voice)) };
}

/** An unknown or missing tag is the one thing to put right, as all else depends on it. */
function tagFindings(
  { tag, among }: NonNullable<Narrowing["unsettled"]>,
  clause: Clause,
  conjunction: Conjunction,
  diagnosis: Diagnosis,
): Finding[] | undefined {
  const { place } = conjunction;
  const { name } = tag;
  const values = valuesOf(tag, among);
  const constraints = constraintsUnder(among, conjunctsOrBranchesOf);
  diagnosis.budget.spend(constraints.length + (values.values.length >> 1));
  const declaration = tag.isDeclared ? [keywordLocation(clause.result.owner.schema, "discriminator")] : [];

  // Only an object has tags.
  if (hasMember(place.value as Members, name)) {
    const schemas = constraints.flatMap(
      ({ node }) => (node.kind === "properties" && node.schemas.get(name)) || [],
    );
    const pins = constraintsUnder(schemas, conjunctsOrBranchesOf).filter(({ node }) => node.kind === "enum");
    const at = place.child(name);
    const locations = [...declaration, ...pins.map(locationOf)];
    return [
      conjunction.finding(clause, {
        ...notAmong(values, at, diagnosis.budget),
        place: at,
        keyword: "enum",
        locations,
      }),
    ];
  }
  const demands = constraints.filter(({ node }) => node.kind === "required" && node.names.includes(name));
  const isMissingFrom = (branch: SchemaNode): boolean =>
    !tag.selectors.has(branch) ||
    diagnosis
      .examine(place, [branch])
      .some((each) => each.kind === "required" && each.place === place && each.facts.property === name);
  if (!tag.isDeclared && !among.every(isMissingFrom)) return undefined;
  return [
    conjunction.finding(clause, {
      kind: "required",
      facts: { property: name },
      expectation: { kind: "choices", facts: values.choices },
      keyword: "required",
      locations: [...declaration, ...demands.map(locationOf)],
    }),
  ];
}

/** Drops the branches that are plainly further from the value than another is. */
function closest(
  trials: readonly Trial[],
  place: Place,
  { budget, identities }: Diagnosis,
): readonly Trial[] {
  const isComplete = ({ findings }: Trial): boolean => findings.length <= budget.breadth;
  const scores = [
    ({ findings }: Trial): number => -misfits(findings, place),
    ({ branch }: Trial): number => demandsMet(branch, place.value),
    // The value and its own members all fit such a branch.
    ({ findings }: Trial): number => Number(findings.every((each) => each.place.depth > place.depth + 1)),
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

/** How many of the value's members or items have no place in the branch, by their name or by their type. */
const misfits = (findings: readonly Finding[], place: Place): number =>
  findings.filter((finding) => finding.place.parent === place && isMisfit(finding)).length;

const demandsMet = (branch: SchemaNode, value: unknown): number =>
  isObject(value) ? [...outlineOf(branch).required].filter((name) => hasMember(value, name)).length : 0;

function isMisfit(finding: Finding): boolean {
  switch (finding.kind) {
    case "enum":
      return (allowedIn(finding.facts).someTypes & typeOf(finding.place.value)) === 0;
    case "type":
    case "unknownProperty":
    case "forbiddenProperty":
    case "unexpectedItem":
      return true;
    default:
      return false;
  }
}
