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

/** Some schemas and all that they lead to, in an order that depends on nothing else. */
export function reachedFromAll(
  roots: readonly SchemaNode[],
  next: (node: KeywordNode) => readonly SchemaNode[] = subschemasOf,
): SchemaNode[] {
  const reached = new Set(roots);
  for (const { keywords } of reached)
    for (const node of keywords) for (const schema of next(node)) reached.add(schema);
  return [...reached];
}

export const reachedFrom = (
  root: SchemaNode,
  next?: (node: KeywordNode) => readonly SchemaNode[],
): SchemaNode[] => reachedFromAll([root], next);
