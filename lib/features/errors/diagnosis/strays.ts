// Members and items that a schema has no room for.

import { hasMember, type Members } from "../../../base/values/members.ts";
import { matchesAny } from "../../../base/values/pattern.ts";
import type { Pattern, SchemaNode } from "../../../dialects/ast.ts";
import type { Key } from "../../../output/reporter/results.ts";
import { isRuledOut } from "../schemas/allowed.ts";
import type { Expectation } from "../schemas/expectation.ts";
import { outlineOf } from "../schemas/outline.ts";
import { MOST_LISTED } from "../wording/words.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import type { Finding } from "./finding.ts";

/** Whether the clause is one such as `additionalProperties: false`, and `schema` that `false`. */
export const isClosed = ({ result: { node } }: Clause, schema: SchemaNode): boolean =>
  (node.kind === "additionalProperties" || node.kind === "unevaluated" || node.kind === "items") &&
  node.schema === schema &&
  isRuledOut(schema);

/** Whether a closed object has a member that none of its branches knows. It may have been meant to match any pattern. */
export const hasStray = ({ clauses }: Conjunction): boolean =>
  clauses.some((clause) =>
    clause.result.children.some(({ key, schema }) => {
      if (typeof key !== "string" || !isClosed(clause, schema)) return false;
      const { names, patterns } = outlineOf(clause.result.owner.schema);
      return !names.has(key) && !matchesAny(patterns, key);
    }),
  );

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
  if (names.has(key) || matchesAny(patterns, key))
    return conjunction.finding(clause, { kind: "forbiddenProperty", facts: { property: key }, place });

  const known = outlineOf(owner.schema).names;
  const listed = (): string[] => [...names].filter((name) => known.has(name));
  const isVacant = (name: string): boolean => !hasMember(owner.value as Members, name);
  const suggestion =
    conjunction.surveyor.budget.suggest(key, names.size, () => listed().filter(isVacant)) ??
    [key.toUpperCase(), key.toLowerCase()].find(
      (name) => name !== key && isVacant(name) && matchesAny(patterns, name),
    );
  const isShort = suggestion === undefined && names.size + patterns.length <= MOST_LISTED;
  return conjunction.finding(clause, {
    kind: "unknownProperty",
    facts: suggestion === undefined ? { property: key } : { property: key, suggestion },
    expectation: isShort ? namesAllowed(listed(), patterns) : undefined,
    place,
  });
}

function namesAllowed(values: readonly string[], patterns: readonly Pattern[]): Expectation | undefined {
  const parts: Expectation[] = patterns.map(({ source }) => ({ kind: "pattern", text: source }));
  if (values.length > 0) parts.unshift({ kind: "choices", facts: { types: [], values } });
  return parts.length > 0 ? { kind: "any", parts } : undefined;
}
