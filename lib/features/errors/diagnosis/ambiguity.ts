import { isObject } from "../../../base/values/json.ts";
import { countMembers, hasMember, type Members } from "../../../base/values/members.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { sketchOf, titleOf, type Expectation } from "../schemas/expectation.ts";
import { outlineOf } from "../schemas/outline.ts";
import { nameOf, referenceOf } from "../schemas/structure.ts";
import { MOST_LISTED } from "../wording/words.ts";
import type { Conjunction } from "./conjunction.ts";
import type { Details } from "./finding.ts";

/** A `oneOf` of which several branches match. `matches` are their indexes. */
export function ambiguity(
  matched: readonly SchemaNode[],
  matches: readonly number[],
  conjunction: Conjunction,
): Details {
  const { value } = conjunction.place;
  const byProperties =
    isObject(value) &&
    matched.length <= MOST_LISTED &&
    (surplus(matched, value) ?? lack(matched, value, conjunction));
  if (byProperties) return byProperties;

  const details = matched.slice(0, MOST_LISTED + 1).map(inBrief);
  const spellings = details.map((detail) =>
    JSON.stringify(detail, (_, part: unknown) => (typeof part === "bigint" ? String(part) : part)),
  );
  const parts = matches.map((index, position): Expectation => {
    const [detail, spelling] = [details[position], spellings[position]!];
    const isTelling = detail && spellings.indexOf(spelling) === spellings.lastIndexOf(spelling);
    return { kind: "labelled", label: isTelling ? undefined : `oneOf/${index}`, detail };
  });
  return { kind: "ambiguous", facts: { matches }, expectation: { kind: "all", parts } };
}

/** Each branch matches on account of properties that another does not ask for. */
function surplus(matched: readonly SchemaNode[], object: Members): Details | undefined {
  const demands = matched.map((branch) => outlineOf(branch).required);
  const own = demands.map((names) =>
    [...names].filter((name) => hasMember(object, name) && !demands.every((others) => others.has(name))),
  );
  return own.every((names) => names.length > 0)
    ? { kind: "conflict", facts: { properties: [...new Set(own.flat())] } }
    : undefined;
}

/** The object has none of the properties that one branch has room for and the others do not. */
function lack(
  matched: readonly SchemaNode[],
  object: Members,
  { place, surveyor }: Conjunction,
): Details | undefined {
  const absent = matched.flatMap((branch) =>
    [...outlineOf(branch).names].filter((name) => !hasMember(object, name)).slice(0, MOST_LISTED),
  );
  surveyor.budget.spend((absent.length * matched.length * (1 + countMembers(object))) >> 2);
  const refuses = (branch: SchemaNode, name: string): boolean =>
    !outlineOf(branch).names.has(name) && !surveyor.passesAt(place, branch, { ...object, [name]: null });
  const telling = absent.filter(
    (name) => !surveyor.budget.mustStop() && matched.filter((branch) => !refuses(branch, name)).length === 1,
  );
  return telling.length > 0
    ? { kind: "requiredChoice", facts: { choices: telling.map((name) => [name]) } }
    : undefined;
}

/** Just enough to recognise the branch by. */
function inBrief(branch: SchemaNode): Expectation | undefined {
  const target = referenceOf(branch);
  const name = titleOf(branch) ?? (target && nameOf(target));
  return name ? { kind: "choices", facts: { types: [], values: [name] } } : sketchOf(branch);
}
