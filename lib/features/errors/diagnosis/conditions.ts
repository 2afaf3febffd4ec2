import { ANY } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import { memberOf } from "../../../base/values/members.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { NodeOf } from "../../../dialects/ast.ts";
import { Allowed, allowedBy, allowedByKeyword, intersection } from "../schemas/allowed.ts";
import { questionsOf } from "../schemas/outline.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import { awaitingTag, type Settlement } from "./settlement.ts";
import { hasStray } from "./strays.ts";

/** Whether `then` or `else` is meant, which is not known while the condition turns on a mistake. */
export function settleCondition(
  node: NodeOf<"conditional">,
  clause: Clause,
  conjunction: Conjunction,
): Settlement {
  const { condition, whenFalse } = node;
  const { value } = conjunction.place;
  const { valid, children } = clause.result;
  const branches = inPlaceSubschemas(node);
  const { declared, patterns } = questionsOf(condition);
  // With no name, these are about the value itself.
  const valueOf = (name: string | undefined): unknown =>
    name === undefined ? value : isObject(value) ? memberOf(value, name) : undefined;
  const refuses = (allowed: Allowed, name: string | undefined): boolean =>
    valueOf(name) !== undefined && allowed.someTypes !== 0 && !allowed.has(valueOf(name));

  // An `else` that refuses the one value that the condition refused knows only some of what that value may be.
  const refused = (valid ? [] : [undefined, ...declared]).filter((name) =>
    refuses(allowedBy(condition, name), name),
  );
  const [tag] = refused;
  if (refused.length === 1 && whenFalse && refuses(allowedBy(whenFalse, tag), tag))
    return awaitingTag(tag, allowedByKeyword(node, tag), branches, clause, conjunction);

  if (conjunction.isInDoubt(condition) || (patterns.length > 0 && hasStray(conjunction)))
    return { branches, findings: [] };
  const absent =
    valid || !isObject(value)
      ? undefined
      : [...declared].find((name) => valueOf(name) === undefined && setsOffRivals(name, conjunction));
  return absent === undefined
    ? { branches: children.map(({ schema }) => schema) }
    : awaitingTag(absent, new Allowed(ANY), branches, clause, conjunction);
}

/** A condition on a property holds if that is absent, so each `then` can fail although no value would select them all. */
function setsOffRivals(name: string, { clauses, surveyor }: Conjunction): boolean {
  surveyor.budget.spend(clauses.length >> 4);
  const selectors = clauses.flatMap(({ result: { node, keyword, valid } }) =>
    node.kind === "conditional" && keyword === "then" && !valid ? allowedBy(node.condition, name) : [],
  );
  return intersection(selectors.filter(({ isPinned }) => isPinned)).someTypes === 0;
}
