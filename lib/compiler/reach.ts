import type { InPlaceKind, KeywordNode, LeafKind, NodeOf, SchemaNode } from "../dialects/ast.ts";
import { inPlaceSubschemas } from "./in-place.ts";

/** Every schema that a keyword holds or refers to. */
export function subschemasOf(node: KeywordNode): readonly SchemaNode[] {
  switch (node.kind) {
    case "properties":
    case "tuple":
      return [...node.schemas.values()];
    case "patternProperties":
      return node.entries.map(([, schema]) => schema);
    case "additionalProperties":
    case "propertyNames":
    case "items":
    case "contains":
    case "unevaluated":
      return [node.schema];
    case "custom":
      return [...node.subschemas.values()];
    default:
      node satisfies NodeOf<LeafKind | InPlaceKind>;
      return inPlaceSubschemas(node);
  }
}

/** A schema and all that it leads to, in an order that depends on nothing else. */
export function reachedFrom(
  root: SchemaNode,
  next: (node: KeywordNode) => readonly SchemaNode[] = subschemasOf,
): SchemaNode[] {
  const reached = new Set([root]);
  for (const { keywords } of reached)
    for (const node of keywords) for (const schema of next(node)) reached.add(schema);
  return [...reached];
}

/** The same for several schemas. `reachedFrom` is not built on it, since that would add to the bundle of `compile`. */
export function reachedFromAll(roots: readonly SchemaNode[]): SchemaNode[] {
  const reached = new Set(roots);
  for (const { keywords } of reached) for (const inner of keywords.flatMap(subschemasOf)) reached.add(inner);
  return [...reached];
}
