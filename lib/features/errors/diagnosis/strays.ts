// Members and items that a schema has no room for, and the misspellings behind them.

import { isObject } from "../../../base/values/json.ts";
import { hasMember, memberNames, type Members } from "../../../base/values/members.ts";
import type { Pattern, SchemaNode } from "../../../dialects/ast.ts";
import type { Key } from "../../../output/reporter/results.ts";
import { isRuledOut } from "../schemas/allowed.ts";
import type { Expectation } from "../schemas/expectation.ts";
import { outlineOf } from "../schemas/outline.ts";
import { MOST_LISTED } from "../wording/words.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import { locationsOf, type Finding } from "./finding.ts";

/** Whether the clause is one such as `additionalProperties: false`, and `schema` that `false`. */
export const isClosed = ({ result: { node } }: Clause, schema: SchemaNode): boolean =>
  (node.kind === "additionalProperties" || node.kind === "unevaluated" || node.kind === "items") &&
  node.schema === schema &&
  isRuledOut(schema);

export function stray(key: Key, clause: Clause, conjunction: Conjunction): Finding {
  const { node, owner } = clause.result;
  const place = conjunction.place.child(key);
  if (typeof key === "number") {
    const facts = node.kind === "items" ? { index: key, maximum: node.from } : { index: key };
    return conjunction.finding(clause, { kind: "unexpectedItem", facts, place });
  }
  const { names, patterns } =
    node.kind === "additionalProperties"
      ? { names: node.declared, patterns: node.patterns }
      : outlineOf(owner.schema);
  // It belongs to a branch or a condition that does not apply.
  if (names.has(key))
    return conjunction.finding(clause, { kind: "forbiddenProperty", facts: { property: key }, place });

  const known = outlineOf(owner.schema).names;
  const isVacant = (name: string): boolean => known.has(name) && !hasMember(owner.value as Members, name);
  const suggestion = conjunction.surveyor.budget.suggest(key, names.size, () => [...names].filter(isVacant));
  if (suggestion !== undefined)
    return conjunction.finding(clause, {
      kind: "unknownProperty",
      facts: { property: key, suggestion },
      place,
    });
  const isShort = node.kind === "additionalProperties" && names.size + patterns.length <= MOST_LISTED;
  const expectation = isShort
    ? namesAllowed(
        [...names].filter((name) => known.has(name)),
        patterns,
      )
    : undefined;
  return conjunction.finding(clause, {
    kind: "unknownProperty",
    facts: { property: key },
    expectation,
    place,
  });
}

function namesAllowed(values: readonly string[], patterns: readonly Pattern[]): Expectation | undefined {
  const parts: Expectation[] = patterns.map(({ source }) => ({ kind: "pattern", text: source }));
  if (values.length > 0) parts.unshift({ kind: "choices", facts: { types: [], values } });
  return parts.length > 0 ? { kind: "any", parts } : undefined;
}

/** A misspelled name is one mistake, although it makes one property unexpected and another missing. */
export function joinMisspellings(findings: readonly Finding[], conjunction: Conjunction): readonly Finding[] {
  const { place, schemas, surveyor } = conjunction;
  const missing = new Map<string, Finding>();
  for (const finding of findings) {
    if (finding.kind === "required" && finding.place === place && finding.authored === undefined)
      missing.set(finding.facts.property, finding);
  }
  if (missing.size === 0 || !isObject(place.value)) return findings;

  const replacements = new Map<Finding, Finding[]>();
  for (const finding of findings) {
    if (finding.kind !== "unknownProperty" || finding.place.parent !== place) continue;
    const meant = finding.facts.suggestion === undefined ? undefined : missing.get(finding.facts.suggestion);
    if (meant)
      replacements.set(meant, []).set(finding, [{ ...finding, locations: locationsOf([finding, meant]) }]);
  }
  const present = memberNames(place.value);
  for (const [property, finding] of missing) {
    if (replacements.has(finding) || finding.kind !== "required") continue;
    const misspelling = surveyor.budget.suggest(property, present.length, () => present);
    if (
      misspelling !== undefined &&
      ![...schemas.keys()].some((schema) => outlineOf(schema).names.has(misspelling))
    )
      replacements.set(finding, [{ ...finding, facts: { property, misspelling } }]);
  }
  return findings.flatMap((finding) => replacements.get(finding) ?? finding);
}
