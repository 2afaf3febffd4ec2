// A value that is not of the right kind at all. Nothing else is worth saying about it, or about what it holds.

import { withholdingKeyword } from "../../../compiler/direction.ts";
import { ANY, ARRAY, NULL, OBJECT, typeOf } from "../../../base/values/instance-type.ts";
import { keywordLocation, schemaLocation } from "../../../compiler/location.ts";
import { Allowed, allowedByKeyword, intersection } from "../schemas/allowed.ts";
import {
  conjunctsOrBranchesOf,
  constraintsUnder,
  isUnion,
  locationOf,
  rejectsEverything,
  type Constraint,
} from "../schemas/structure.ts";
import type { Budget } from "./budget.ts";
import type { Conjunction } from "./conjunction.ts";
import type { Finding, Mistake } from "./finding.ts";
import type { Place } from "./place.ts";
import { inVoice } from "./voice.ts";

/** Beyond this many keywords, telling which of them add nothing is not worth comparing each pair. */
const MOST_COMPARED = 32;

/** The finding for a place where the schema is `false`. */
export function rejection(conjunction: Conjunction): Finding | undefined {
  const { place, schemas, faults } = conjunction;
  const clause = faults.find(({ result }) => rejectsEverything(result.node));
  if (clause) return conjunction.finding(clause, unwanted(place));
  for (const [schema, { voice }] of schemas) {
    if (schema.rejectsAll)
      return inVoice(
        {
          ...unwanted(place, withholdingKeyword(schema)),
          place,
          keyword: "false",
          locations: [schemaLocation(schema)],
        },
        voice,
      );
  }
  return undefined;
}

function unwanted({ key }: Place, annotation?: string): Mistake {
  if (key === undefined) return { kind: "nothing", facts: {} };
  return typeof key === "number"
    ? { kind: "unexpectedItem", facts: { index: key } }
    : { kind: "forbiddenProperty", facts: { property: key, ...(annotation && { annotation }) } };
}

/** What several keywords allow together, and which of them say so. */
interface Agreement {
  readonly allowed: Allowed;
  /** For a string, a number and so on: what is left once the branches for objects, arrays and null are dropped. */
  readonly scalars: Allowed;
  readonly sources: readonly Constraint[];
  readonly locations: readonly string[];
}

/** By the keywords that agree. The items of an array ask the same question again and again. */
export type Agreements = Map<string, Agreement>;

const limitsKind = ({ node }: Pick<Constraint, "node">): boolean =>
  node.kind === "type" || node.kind === "enum" || (isUnion(node) && allowedByKeyword(node).types !== ANY);

/** The finding for a value that `type`, `const` and `enum` rule out, in every branch if there are branches. */
export function wrongValue(conjunction: Conjunction, agreements: Agreements): Finding | undefined {
  const { place, faults, constraints, surveyor } = conjunction;
  const failing = faults.filter(
    ({ result }) => limitsKind(result) && !allowedByKeyword(result.node).has(place.value),
  );
  if (!failing[0]) return undefined;

  const limits = constraints.filter(limitsKind);
  const key = limits.map(({ schema, node }) => schema.id + node.keyword).join();
  if (!agreements.has(key)) agreements.set(key, agree(limits, surveyor.budget));
  const { allowed, scalars, sources, locations } = agreements.get(key)!;

  const clause =
    failing.find((each) => conjunction.voiceFor(each)) ??
    failing.findLast(
      ({ result }) => result.node.kind === "enum" && sources.some(({ node }) => node === result.node),
    ) ??
    failing.find(({ result }) => sources.some(({ node }) => node === result.node)) ??
    failing[0];
  if (allowed.someTypes === 0) return conjunction.finding(clause, { kind: "nothing", facts: {}, locations });
  const shown = isUnion(clause.result.node) && scalars.someTypes & typeOf(place.value) ? scalars : allowed;
  return conjunction.finding(clause, { ...notAmong(shown, place, surveyor.budget), locations });
}

/** The mistake of a value that is outside the set. */
export function notAmong(
  allowed: Allowed,
  { value }: Place,
  budget: Budget,
): Mistake & Pick<Finding, "expectation"> {
  const { choices, values } = allowed;
  const expectation = { kind: "choices", facts: choices } as const;
  if (values.length === 0) return { kind: "type", facts: choices, expectation };
  const suggestion = values.length > 1 ? nearestConstant(value, allowed, budget) : undefined;
  return {
    kind: "enum",
    facts: suggestion === undefined ? choices : { ...choices, suggestion },
    expectation,
  };
}

export function nearestConstant(value: unknown, allowed: Allowed, budget: Budget): string | undefined {
  const { values } = allowed;
  if (typeof value === "string")
    return budget.suggest(value, values.length, () => values.filter((each) => typeof each === "string"));
  // In YAML, `1.1` and `true` need quotes to be strings.
  return (typeof value === "number" || typeof value === "boolean") && allowed.has(String(value))
    ? String(value)
    : undefined;
}

function agree(limits: readonly Constraint[], budget: Budget): Agreement {
  const sets = limits.map(({ node }) => allowedByKeyword(node));
  const allowed = intersection(sets);
  const alone = sets.findIndex((set) => allowed.includes(set));
  const addsNothing = (set: Allowed): boolean =>
    sets.length <= MOST_COMPARED && sets.some((other) => set.includes(other) && !other.includes(set));
  const sources = limits.filter((_, index) => (alone < 0 ? !addsNothing(sets[index]!) : index === alone));
  for (const { values } of sets) budget.spend(values.length >> 2);
  const locations = sources.flatMap(({ schema, node }) => [
    keywordLocation(schema, node.keyword),
    ...constraintsUnder(conjunctsOrBranchesOf(node), conjunctsOrBranchesOf)
      .filter(limitsKind)
      .map(locationOf),
  ]);
  const scalars = new Allowed(allowed.types & ~(ARRAY | OBJECT | NULL), allowed.values);
  return { allowed, scalars, sources, locations: Object.freeze([...new Set(locations)]) };
}
