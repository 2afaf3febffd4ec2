import type { SchemaNode } from "../../../dialects/ast.ts";
import { describeSchema, titleOf, type Expectation } from "../schemas/expectation.ts";
import { nameOf, referenceOf } from "../schemas/structure.ts";
import { MOST_LISTED } from "../wording/words.ts";
import type { Details } from "./finding.ts";

/** A `oneOf` of which several branches match. */
export function ambiguity(branches: readonly SchemaNode[], matches: readonly number[]): Details {
  const parts = matches.map((index, position): Expectation => ({
    kind: "labelled",
    label: `oneOf/${index}`,
    detail: position > MOST_LISTED ? undefined : inBrief(branches[index]!),
  }));
  return { kind: "ambiguous", facts: { matches }, expectation: { kind: "all", parts } };
}

/** Just enough to recognise the branch by. */
function inBrief(branch: SchemaNode): Expectation | undefined {
  const target = referenceOf(branch);
  const name = titleOf(branch) ?? (target && nameOf(target));
  if (name) return { kind: "choices", facts: { types: [], values: [name] } };
  const description = describeSchema(branch);
  if (description.kind !== "object") return description.kind === "schema" ? undefined : description;
  const isConstant = (member: Expectation | undefined): boolean =>
    member?.kind === "choices" && member.facts.values.length === 1;
  return {
    kind: "object",
    members: description.members.map(([key, member]) => [key, isConstant(member) ? member : undefined]),
  };
}
