// A misspelled name is one mistake, whatever follows from it: a property that is unexpected and another that is
// missing, a condition that goes the wrong way, a union with no match. Trying the right name shows what follows.

import { isObject } from "../../../base/values/json.ts";
import { hasMember } from "../../../base/values/members.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { outlineOf } from "../schemas/outline.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { locationsOf, type Finding } from "./finding.ts";
import type { Place } from "./place.ts";

/** In one object. Each trial examines the object again. */
const MOST_TRIED = 20;

/** `findings` are those of the schemas at the place. */
export function withMisspellings(
  findings: readonly Finding[],
  place: Place,
  schemas: readonly SchemaNode[],
  diagnosis: Diagnosis,
): readonly Finding[] {
  const { budget, identities } = diagnosis;
  if (findings.length === 0 || findings.length > budget.breadth) return findings;
  const replacements = new Map<Finding, Finding[]>();
  for (const [written, meant] of nearMisses(place, schemas, diagnosis)) {
    // A trial copies the object, and passes over it again.
    budget.spend(place.memberNames.length >> 1);
    if (budget.mustStop()) break;
    const remaining = budget.tentatively(() => diagnosis.examine(place.respelt(written, meant), schemas));
    if (budget.mustStop() || remaining.length > budget.breadth) break;
    const persisting = new Set(remaining.map((finding) => identities.of(finding)));
    const cured = findings.filter(
      (finding) => finding.authored === undefined && !persisting.has(identities.of(finding)),
    );

    const member = place.child(written);
    const refusal = cured.find((each) => each.kind === "unknownProperty" && each.place === member);
    const demand = cured.find((each) => each.place === place && isDemandFor(meant, each));
    const lead = refusal ?? demand ?? (remaining.length < findings.length ? cured[0] : undefined);
    if (!lead) continue;
    const { keyword } = lead;
    const locations = locationsOf([lead, ...cured]);
    const expectation = lead.kind === "required" ? lead.expectation : undefined;
    const finding: Finding =
      lead === demand
        ? {
            kind: "required",
            facts: { property: meant, misspelling: written },
            expectation,
            place,
            keyword,
            locations,
          }
        : {
            kind: "unknownProperty",
            facts: { property: written, suggestion: meant },
            place: member,
            keyword,
            locations,
          };
    for (const each of cured) replacements.set(each, replacements.get(each) ?? []);
    replacements.get(lead)!.push(finding);
  }
  return replacements.size === 0
    ? findings
    : findings.flatMap((finding) => replacements.get(finding) ?? finding);
}

const isDemandFor = (name: string, { kind, facts }: Finding): boolean =>
  kind === "required"
    ? facts.property === name
    : kind === "requiredChoice" && facts.choices.flat().includes(name);

/** Each name that no schema knows, with the absent one that it resembles. */
function nearMisses(place: Place, schemas: readonly SchemaNode[], { budget }: Diagnosis): [string, string][] {
  const { value } = place;
  if (!isObject(value)) return [];
  const known = schemas.map((schema) => outlineOf(schema).names);
  const count = known.reduce((sum, { size }) => sum + size, 0);
  const pairs: [string, string][] = [];
  let vacant: Set<string> | undefined;
  const candidates = (): Set<string> =>
    (vacant ??= new Set(known.flatMap((names) => [...names]).filter((name) => !hasMember(value, name))));
  for (const name of count === 0 ? [] : place.memberNames) {
    if (!budget.maySuggest) break;
    const meant = known.some((names) => names.has(name))
      ? undefined
      : budget.suggest(name, count, candidates);
    if (meant === undefined) continue;
    candidates().delete(meant);
    if (pairs.push([name, meant]) === MOST_TRIED) break;
  }
  return pairs;
}
