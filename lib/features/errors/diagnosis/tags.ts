// Properties whose value tells which branch of a union is meant.

import { splitFragment } from "../../../base/fragment.ts";
import { childOf, isObject, type Json } from "../../../base/values/json.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { Allowed, allowedBy, union } from "../schemas/allowed.ts";
import { outlineOf } from "../schemas/outline.ts";
import { annotationOf, nameOf, referenceOf, type UnionNode } from "../schemas/structure.ts";

export interface LikelyTag {
  readonly name: string;
  /** The constants that select each branch. A branch that leaves the property open is not listed. */
  readonly selectors: ReadonlyMap<SchemaNode, Allowed>;
  /** Named by OpenAPI's `discriminator`. */
  readonly isDeclared: boolean;
  /** The branch for a value that selects none: OpenAPI's `defaultMapping`. */
  readonly fallback?: SchemaNode | undefined;
}

const known = new WeakMap<UnionNode, readonly LikelyTag[]>();

/** The most telling comes first. `holder` is the schema that has the union. */
export function tagsOf(node: UnionNode, holder: SchemaNode): readonly LikelyTag[] {
  let tags = known.get(node);
  if (!tags) {
    const inferred = inferredTags(node.schemas);
    const declared = declaredTag(node.schemas, annotationOf(holder, "discriminator"));
    tags = declared ? [declared, ...inferred.filter(({ name }) => name !== declared.name)] : inferred;
    known.set(node, tags);
  }
  return tags;
}

function inferredTags(branches: readonly SchemaNode[]): LikelyTag[] {
  const byName = new Map<string, Map<SchemaNode, Allowed>>();
  for (const branch of branches) {
    for (const name of outlineOf(branch).names) {
      const allowed = allowedBy(branch, name);
      if (allowed.isPinned) byName.set(name, (byName.get(name) ?? new Map()).set(branch, allowed));
    }
  }
  return Array.from(byName, ([name, selectors]) => ({ name, selectors, isDeclared: false }))
    .filter(({ selectors }) => tellsApart([...selectors.values()], branches.length))
    .map((tag) => ({ tag, weight: weightOf(tag) }))
    .sort((a, b) => b.weight - a.weight)
    .map(({ tag }) => tag);
}

/** The branches pin it differently, or only some of them pin it, and to one constant. */
const tellsApart = (selectors: readonly Allowed[], branchCount: number): boolean =>
  selectors.some((each) => !each.includes(selectors[0]!) || !selectors[0]!.includes(each)) ||
  (selectors.length < branchCount && selectors[0]!.values.length === 1);

/** A property tells more the more branches pin it, and the fewer values each of them takes. */
const weightOf = ({ selectors }: LikelyTag): number =>
  [...selectors.values()].reduce((sum, { values }) => sum + 1 + 1 / values.length, 0);

function declaredTag(
  branches: readonly SchemaNode[],
  discriminator: Json | undefined,
): LikelyTag | undefined {
  const name = childOf(discriminator, "propertyName");
  if (typeof name !== "string") return undefined;
  const mapping = childOf(discriminator, "mapping");
  const entries = isObject(mapping) ? Object.entries(mapping) : [];
  const selectors = new Map<SchemaNode, Allowed>();
  for (const branch of branches) {
    const mapped = entries.filter(([, target]) => leadsTo(target, branch)).map(([value]) => value);
    const pinned = allowedBy(branch, name);
    const target = referenceOf(branch);
    // Without a mapping or a constant, the value is the name of the schema.
    if (mapped.length > 0) selectors.set(branch, new Allowed(0, mapped));
    else if (pinned.isPinned) selectors.set(branch, pinned);
    else if (target) selectors.set(branch, new Allowed(0, [nameOf(target)]));
  }
  const fallback = branches.find((branch) => leadsTo(childOf(discriminator, "defaultMapping"), branch));
  return { name, selectors, isDeclared: true, fallback };
}

/** A mapping holds a schema's name, or a reference to it. */
function leadsTo(mapped: Json | undefined, branch: SchemaNode): boolean {
  const target = referenceOf(branch);
  if (typeof mapped !== "string" || !target) return false;
  const [uri, pointer] = splitFragment(mapped);
  const isSameDocument =
    uri === "" || `/${target.base}`.endsWith(`/${uri.replace(/^\.{0,2}\/(?:\.\.\/)*/, "")}`);
  return mapped === nameOf(target) || (isSameDocument && pointer === target.pointer);
}

/** Every value that selects one of the branches. */
export const valuesOf = ({ selectors }: LikelyTag, branches: readonly SchemaNode[]): Allowed =>
  union(branches.flatMap((branch) => selectors.get(branch) ?? []));
