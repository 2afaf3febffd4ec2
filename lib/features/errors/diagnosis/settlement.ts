// A union or a condition chooses among schemas, often by a tag: a property whose value says which is meant.

import { groupBy } from "../../../base/values/grouping.ts";
import { hasMember, type Members } from "../../../base/values/members.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { allowedBy, intersection, type Allowed } from "../schemas/allowed.ts";
import { constraintsUnder, locationOf } from "../schemas/structure.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import { locationsOf, type Finding, type Identities } from "./finding.ts";
import { notAmong } from "./wrong-value.ts";

export interface Settlement {
  /** Those that may be meant. */
  readonly branches: readonly SchemaNode[];
  /** Absent if the choice is made: the branch then has to hold like any other schema. */
  readonly findings?: readonly Finding[];
}

/**
 * The settlement of a choice whose tag is missing or has none of the `values`. That is the one thing to put right,
 * as all else depends on it. With no `name`, the tag is the value itself.
 */
export function awaitingTag(
  name: string | undefined,
  values: Allowed,
  branches: readonly SchemaNode[],
  clause: Clause,
  conjunction: Conjunction,
  declaration: readonly string[] = [],
): Required<Settlement> {
  const {
    place,
    declarations,
    doubts,
    surveyor: { budget },
  } = conjunction;
  const constraints = constraintsUnder(branches, inPlaceSubschemas);
  budget.spend((constraints.length + values.values.length) >> 3);
  const schemasIn = (all: typeof declarations): SchemaNode[] =>
    all.flatMap((schemas) => schemas.get(name!) ?? []);
  const agreed = intersection([
    values,
    ...(name === undefined ? [] : schemasIn(declarations)).map((each) => allowedBy(each)),
  ]);
  const allowed = agreed.someTypes === 0 ? values : agreed;

  // Only an object has named tags.
  const isMissing = name !== undefined && !hasMember(place.value as Members, name);
  if (name !== undefined) doubts.set(name, isMissing ? "missing" : "wrong");
  const pinning =
    name === undefined
      ? branches
      : schemasIn(constraints.flatMap(({ node }) => (node.kind === "properties" ? node.schemas : [])));
  const pins = constraintsUnder(pinning, inPlaceSubschemas).filter(
    ({ node }) => node.kind === (allowed.values.length > 0 ? "enum" : "type"),
  );
  const demands = constraints.filter(
    ({ node }) => isMissing && node.kind === "required" && node.names.includes(name),
  );
  const locations = [...declaration, ...(demands.length > 0 ? demands : pins).map(locationOf)];
  const at = isMissing || name === undefined ? place : place.child(name);
  const mistake = isMissing
    ? ({
        kind: "required",
        facts: { property: name },
        expectation: allowed.isPinned ? ({ kind: "choices", facts: allowed.choices } as const) : undefined,
      } as const)
    : notAmong(allowed, at, budget);
  const finding = conjunction.finding(clause, {
    ...mistake,
    place: at,
    keyword: mistake.kind,
    isOfTag: true,
  });
  return { branches, findings: [locations.length > 0 ? { ...finding, locations } : finding] };
}

/**
 * A tag, and a member that a dependency asks for, are spoken of once. The author's words are kept, or else the finding
 * that lists the tag's values, or else the demand that has no condition.
 */
export function withTopicsOnce(findings: readonly Finding[], identities: Identities): readonly Finding[] {
  if (!findings.some(speaksForAll)) return findings;
  // A member that is missing has no place, and no other finding is about it.
  const topicOf = ({ kind, facts, place }: Finding): string =>
    `${identities.ofPlace(place)}${kind === "required" || kind === "dependency" ? `/${facts.property}` : ""}`;
  const replacements = new Map<Finding, Finding[]>();
  for (const alike of groupBy(findings, topicOf).values()) {
    if (!alike.some(speaksForAll)) continue;
    const kept =
      alike.find(({ authored }) => authored !== undefined) ??
      alike.find(({ isOfTag }) => isOfTag) ??
      alike.find(({ kind }) => kind === "required") ??
      alike[0]!;
    for (const each of alike) replacements.set(each, []);
    replacements.set(kept, [{ ...kept, locations: locationsOf(alike) }]);
  }
  return findings.flatMap((finding) => replacements.get(finding) ?? finding);
}

const speaksForAll = ({ isOfTag, kind }: Finding): boolean => isOfTag === true || kind === "dependency";
