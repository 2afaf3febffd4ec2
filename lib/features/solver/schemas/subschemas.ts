// Walking a schema beside an instance, or beside another schema. Nothing here decides a verdict.

import { OBJECT, ARRAY } from "../../../base/values/instance-type.ts";
import { certainSubschemas, inPlaceSubschemas } from "../../../compiler/in-place.ts";
import type { KeywordNode, Pattern, SchemaNode } from "../../../dialects/ast.ts";
import { hasMember } from "../../../base/values/members.ts";
import { isObject, type Json } from "../../../base/values/json.ts";
import type { Translation } from "./translation.ts";

/** The name of a member, or the index of an item. */
export type Key = string | number;

/** Schemas, and those that `next` says they apply to the same value. */
export function inPlaceFrom(
  roots: readonly SchemaNode[],
  translation: Translation,
  next: (node: KeywordNode) => readonly SchemaNode[] = inPlaceSubschemas,
): SchemaNode[] {
  const reached = new Set(roots);
  for (const { keywords } of reached) {
    const inner = keywords.flatMap(next);
    translation.formulas.budget.spend(2 + keywords.length + inner.length);
    for (const schema of inner) reached.add(schema);
  }
  return [...reached];
}

/** Those that apply whatever the value is. */
export const certainFrom = (roots: readonly SchemaNode[], translation: Translation): SchemaNode[] =>
  inPlaceFrom(roots, translation, certainSubschemas);

/** Those that apply to this value: the branches that it matches, and the consequences that it has. */
export function applyingTo(
  value: Json,
  roots: readonly SchemaNode[],
  translation: Translation,
): SchemaNode[] {
  const passes = (schema: SchemaNode): boolean =>
    translation.holds(translation.schema(schema), value) !== false;
  return inPlaceFrom(roots, translation, (node) => {
    if (node.kind === "anyOf" || node.kind === "oneOf") return node.schemas.filter(passes);
    if (node.kind === "conditional")
      return [(passes(node.condition) ? node.whenTrue : node.whenFalse) ?? []].flat();
    if (node.kind !== "dependencies") return certainSubschemas(node);
    return node.entries.flatMap(
      ({ name, schema }) => (isObject(value) && hasMember(value, name) && schema) || [],
    );
  });
}

/** The subschemas that one schema's own keywords apply to a member or an item. `contains` and `unevaluated*` may not. */
export function childSchemas(schema: SchemaNode, key: Key, translation: Translation): SchemaNode[] {
  const matches = (pattern: Pattern): boolean =>
    translation.holds(translation.pattern(pattern, schema), key) === true;
  translation.formulas.budget.spend(schema.keywords.length);
  return schema.keywords.flatMap((node) => {
    if (typeof key === "number") {
      if (node.kind === "tuple") return node.schemas[key] ?? [];
      return node.kind === "items" && key >= node.from ? node.schema : [];
    }
    if (node.kind === "properties") return node.schemas.get(key) ?? [];
    if (node.kind === "patternProperties")
      return node.entries.flatMap(([pattern, inner]) => (matches(pattern) ? inner : []));
    const isAdditional =
      node.kind === "additionalProperties" && !node.declared.has(key) && !node.patterns.some(matches);
    return isAdditional ? node.schema : [];
  });
}

/** Those that may apply to a member or an item, beside `childSchemas`. */
export function possibleChildSchemas({ keywords }: SchemaNode, key: Key): SchemaNode[] {
  const type = typeof key === "number" ? ARRAY : OBJECT;
  return keywords.flatMap((node) =>
    (node.kind === "contains" || node.kind === "unevaluated") && node.appliesTo & type ? node.schema : [],
  );
}

/** The keywords of one kind in some schemas. */
export const keywordsOf = <Kind extends KeywordNode["kind"]>(
  schemas: readonly SchemaNode[],
  ...kinds: Kind[]
): Extract<KeywordNode, { kind: Kind }>[] =>
  schemas
    .flatMap(({ keywords }) => keywords)
    .filter((node): node is Extract<KeywordNode, { kind: Kind }> => kinds.some((kind) => kind === node.kind));

/** The names in their `properties`. */
export const declaredNames = (schemas: readonly SchemaNode[]): string[] => [
  ...new Set(keywordsOf(schemas, "properties").flatMap((node) => [...node.schemas.keys()])),
];

/** How many positions their longest tuple has. */
export const tupleLength = (schemas: readonly SchemaNode[]): number =>
  keywordsOf(schemas, "tuple").reduce((most, node) => Math.max(most, node.schemas.length), 0);
