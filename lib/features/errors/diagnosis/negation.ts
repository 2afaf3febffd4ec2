// What `not` objects to.

import { isObject } from "../../../base/values/json.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { allowedBy } from "../schemas/allowed.ts";
import { describeSchema } from "../schemas/expectation.ts";
import { constraintsUnder, isUnion } from "../schemas/structure.ts";
import { MOST_LISTED } from "../wording/words.ts";
import type { Clause, Conjunction } from "./conjunction.ts";
import { dataMismatch } from "./data-references.ts";
import type { Finding } from "./finding.ts";

export function negated(schema: SchemaNode, clause: Clause, conjunction: Conjunction): Finding[] {
  const { place, surveyor } = conjunction;
  const { value } = place;
  const culprits = narrowNegation(schema, (branch) => surveyor.passesAt(place, branch));
  return culprits.map((culprit) => {
    const [only, another] = assertionsOf(culprit);
    const reference = only?.kind === "custom" && !another ? only.reference : undefined;
    if (reference?.rule.kind === "const")
      return conjunction.finding(clause, dataMismatch(reference, "not", place));
    const names = isObject(value) ? presenceTest(culprit) : [];
    const [property] = names;
    if (property === undefined)
      return conjunction.finding(clause, { kind: "not", facts: {}, expectation: describeSchema(culprit) });
    if (names.length > 1)
      return conjunction.finding(clause, { kind: "conflict", facts: { properties: names } });
    const { trigger } = clause;
    const facts = trigger === undefined ? { property } : { property, trigger };
    return conjunction.finding(clause, { kind: "forbiddenProperty", facts, place: place.child(property) });
  });
}

/** Of "neither this nor that", the parts that the value matches. */
function narrowNegation(schema: SchemaNode, matches: (branch: SchemaNode) => boolean): readonly SchemaNode[] {
  const [only, ...others] = assertionsOf(schema);
  const matched = only && isUnion(only) && others.length === 0 ? only.schemas.filter(matches) : [];
  return matched.length > 0 && !allowedBy(schema).isPinned ? matched.slice(0, MOST_LISTED) : [schema];
}

const assertionsOf = (schema: SchemaNode): SchemaNode["keywords"] =>
  constraintsUnder([schema])
    .map(({ node }) => node)
    .filter(({ kind }) => kind !== "annotation" && kind !== "reference" && kind !== "allOf");

/** The properties that a schema requires, if that is all it asks of an object. */
function presenceTest(schema: SchemaNode): string[] {
  const names = new Set<string>();
  for (const node of assertionsOf(schema)) {
    if (node.kind === "required") for (const name of node.names) names.add(name);
    else if (node.kind === "properties") {
      if ([...node.schemas.values()].some((member) => member.rejectsAll || assertionsOf(member).length > 0))
        return [];
    } else if (node.kind !== "type") return [];
  }
  return [...names];
}
