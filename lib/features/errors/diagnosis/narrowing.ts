// Which branches of a union the instance's author can have meant. This reads the schema and the value's own
// members, and no list of errors, so no cap on such lists can mislead it.

import { OBJECT, STRING, typeOf } from "../../../base/values/instance-type.ts";
import { hasMember, memberOf, type Members } from "../../../base/values/members.ts";
import { matchesAny } from "../../../base/values/pattern.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { allowedBy } from "../schemas/allowed.ts";
import { outlineOf } from "../schemas/outline.ts";
import type { UnionNode } from "../schemas/structure.ts";
import type { Conjunction } from "./conjunction.ts";
import { tagsOf, type LikelyTag } from "./tags.ts";

export interface Narrowing {
  /** At least one. */
  readonly branches: readonly SchemaNode[];
  /** A tag that each of those pins, and which is missing or selects none of the branches `among`. */
  readonly unsettled?: { readonly tag: LikelyTag; readonly among: readonly SchemaNode[] };
}

/** The items with the highest score. */
export function best<Item>(items: readonly Item[], scoreOf: (item: Item) => number): readonly Item[] {
  if (items.length < 2) return items;
  const scores = items.map(scoreOf);
  const highest = scores.reduce((a, b) => Math.max(a, b));
  return items.filter((_, index) => scores[index] === highest);
}

export const ofRightType = (branches: readonly SchemaNode[], value: unknown): readonly SchemaNode[] =>
  best(branches, (branch) => Math.sign(allowedBy(branch).someTypes & typeOf(value)));

const QUOTED = /^(?:true|false|-?(?:0|[1-9]\d{0,15})(?:\.\d{1,15})?)$/;

export function narrow(node: UnionNode, holder: SchemaNode, conjunction: Conjunction): Narrowing {
  const { place, surveyor, doubts } = conjunction;
  const { value } = place;
  const { budget } = surveyor;
  // A number or a boolean in quotes is meant for the branch that would take it without them.
  const unquoted: unknown = typeof value === "string" && QUOTED.test(value) ? JSON.parse(value) : undefined;
  const taker =
    unquoted === undefined
      ? undefined
      : node.schemas.find(
          (branch) => !(allowedBy(branch).someTypes & STRING) && surveyor.passesAt(place, branch, unquoted),
        );
  let among = taker ? [taker] : ofRightType(node.schemas, value);
  if (among.length === 1 || typeOf(value) !== OBJECT) return { branches: among };
  const object = value as Members;

  const open: LikelyTag[] = [];
  for (const tag of tagsOf(node, holder)) {
    const member = memberOf(object, tag.name);
    const selected = among.filter((branch) => member !== undefined && tag.selectors.get(branch)?.has(member));
    budget.spend(among.length >> 4);
    if (selected.length > 0) {
      // While a better tag is open, it takes a branch that refuses the value to make this one count.
      const pinning = among.filter((branch) => tag.selectors.has(branch));
      if (open.length === 0 || pinning.length > selected.length) among = selected;
    } else if (tag.fallback && among.includes(tag.fallback)) among = [tag.fallback];
    else open.push(tag);
  }

  const branches = byProperties(among, object, conjunction);
  const tag =
    open.find((each) => doubts.has(each.name) && among.every((branch) => each.selectors.has(branch))) ??
    open.find((each) =>
      isUnsettled(each, among, branches, surveyor.isForFields || hasMember(object, each.name)),
    );
  return tag ? { branches, unsettled: { tag, among } } : { branches };
}

/** `isInView` tells that the object has the tag, or is a form, whose other fields may be left over from another choice. */
function isUnsettled(
  tag: LikelyTag,
  among: readonly SchemaNode[],
  likely: readonly SchemaNode[],
  isInView: boolean,
): boolean {
  const selectors = among.flatMap((branch) => tag.selectors.get(branch) ?? []);
  if (selectors.length < 2 || !likely.every((branch) => tag.selectors.has(branch))) return false;
  if (likely.length > 1 || tag.isDeclared) return true;
  // Where the other properties point to one branch, a list of values is an ordinary `enum` of that branch.
  return isInView && selectors.some(({ values }) => values.length === 1);
}

/** The branches that know the most of the object's properties. */
function byProperties(
  branches: readonly SchemaNode[],
  object: Members,
  { place, declarations, surveyor: { budget } }: Conjunction,
): readonly SchemaNode[] {
  if (branches.length < 2) return branches;
  const present = place.memberNames;
  budget.spend((present.length + declarations.length) >> 4);
  return best(branches, (branch) => {
    const { names, required, patterns } = outlineOf(branch);
    // A property that is declared beside the union belongs to every branch, unless one insists on it.
    const isOwn = (name: string): boolean =>
      required.has(name) || !declarations.some((schemas) => schemas.has(name));
    const candidates = patterns.length === 0 && names.size < present.length ? [...names] : present;
    budget.spend((candidates.length * (1 + patterns.length)) >> 6);
    return candidates.filter(
      (name) => (names.has(name) ? hasMember(object, name) : matchesAny(patterns, name)) && isOwn(name),
    ).length;
  });
}
