// Says as briefly as possible what is wrong with several branches, of which any may be meant.

import { groupBy } from "../../../base/values/grouping.ts";
import { keywordLocation } from "../../../compiler/location.ts";
import type { KeywordResult } from "../../../output/reporter/results.ts";
import { allowedIn, union } from "../schemas/allowed.ts";
import type { Expectation } from "../schemas/expectation.ts";
import type { Budget } from "./budget.ts";
import type { Diagnosis } from "./diagnosis.ts";
import { locationsOf, type Details, type Finding } from "./finding.ts";
import type { Place } from "./place.ts";
import { nearestConstant, notAmong } from "./wrong-value.ts";

type Alternatives = readonly (readonly Finding[])[];

/** What every branch objects to is a mistake whichever is meant. The rest is a choice. */
export function combine(
  lists: Alternatives,
  { keyword, owner }: KeywordResult,
  place: Place,
  { identities, budget }: Diagnosis,
): { readonly common: readonly Finding[]; readonly choice?: Finding } {
  const branches = lists.flatMap((list) => nestedAlternatives(list) ?? [list]);
  const all = branches.flat();
  budget.spend(all.length);
  const groups = groupBy(all, (finding) => identities.of(finding));
  const isCommon = (finding: Finding): boolean =>
    groups.get(identities.of(finding))!.length === branches.length;
  const common = identities.distinct(all.filter(isCommon));

  const rests = groupBy(
    branches.map((branch) => branch.filter((finding) => !isCommon(finding))),
    (rest) => rest.map((finding) => identities.of(finding)).join(),
  );
  if (rests.has("")) return { common };

  const location = keywordLocation(owner.schema, keyword);
  const sentence = (some: Alternatives): Finding | undefined => {
    const details = inOneSentence(some, budget);
    return details && { place, keyword, locations: [location, ...locationsOf(some.flat())], ...details };
  };
  const distinct = Array.from(rests.values(), ([rest]) => rest!);
  const whole = sentence(distinct);
  if (whole) return { common, choice: whole };

  const alike = groupBy(distinct, (list) =>
    list.map(({ kind, place: at }) => kind + identities.ofPlace(at)).join(),
  );
  const alternatives = [...alike.values()].flatMap((some) => {
    const merged = some.length > 1 && sentence(some);
    return merged ? [[merged]] : some;
  });
  const facts = { count: alternatives.length };
  return { common, choice: { kind: "union", facts, place, keyword, locations: [location], alternatives } };
}

/** A branch that is itself nothing but a choice adds its alternatives to ours. */
const nestedAlternatives = ([first, ...others]: readonly Finding[]): Alternatives | undefined =>
  others.length === 0 && first?.authored === undefined ? first?.alternatives : undefined;

/** The kinds whose expectation says all that there is to say. */
const PHRASED: ReadonlySet<Finding["kind"]> = /* @__PURE__ */ new Set<Finding["kind"]>([
  "type",
  "enum",
  "range",
  "length",
  "itemCount",
  "propertyCount",
  "multipleOf",
  "pattern",
  "format",
]);

function inOneSentence(alternatives: Alternatives, budget: Budget): Details | undefined {
  const all = alternatives.flat();
  const { place } = all[0]!;
  if (all.some((finding) => finding.authored !== undefined || finding.place.isName !== place.isName))
    return undefined;

  // Each branch would do, but for the properties that belong to another.
  const unwanted = all.flatMap((finding) =>
    (finding.kind === "unknownProperty" || finding.kind === "forbiddenProperty") &&
    finding.place.parent === place.parent
      ? finding.facts.property
      : [],
  );
  if (unwanted.length === all.length && place.parent && !place.isName)
    return { kind: "conflict", facts: { properties: [...new Set(unwanted)].sort() }, place: place.parent };

  if (all.some((finding) => finding.place !== place)) return undefined;
  const names = alternatives.map(missingNames);
  if (names.every((each) => each !== undefined))
    return { kind: "requiredChoice", facts: { choices: names.flat() }, place };

  const sets = all.flatMap(({ kind, facts }) => (kind === "type" || kind === "enum" ? allowedIn(facts) : []));
  for (const { values } of sets) budget.spend(values.length);
  const allowed = union(sets);
  if (sets.length === all.length) return { ...notAmong(allowed, place, budget), place };

  if (!all.every(({ kind }) => PHRASED.has(kind))) return undefined;
  const parts = alternatives.map((list): Expectation => ({
    kind: "all",
    parts: list.flatMap(({ expectation }) => expectation ?? []),
  }));
  const expectation = { kind: "any", parts } as const;
  // A near miss of a constant leaves no doubt about which was meant.
  const suggestion = nearestConstant(place.value, allowed, budget);
  return suggestion === undefined
    ? { kind: "choice", facts: {}, expectation, alternatives, place }
    : { kind: "enum", facts: { ...allowed.choices, suggestion }, expectation, place };
}

/** The sets of properties of which one would satisfy the branch, if nothing else is wrong with it. */
function missingNames(findings: readonly Finding[]): readonly (readonly string[])[] | undefined {
  if (findings.length === 1 && findings[0]!.kind === "requiredChoice") return findings[0]!.facts.choices;
  const names = findings.flatMap(({ kind, facts }) => (kind === "required" ? facts.property : []));
  return names.length === findings.length ? [names] : undefined;
}
