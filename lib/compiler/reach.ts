import type { KeywordNode, SchemaNode } from "../dialects/ast.ts";
import { inPlaceSubschemas } from "./in-place.ts";

/** Every schema that a keyword holds or refers to. */
export function subschemasOf(node: KeywordNode): readonly SchemaNode[] {
  if (node.kind === "patternProperties") return node.entries.map(([, schema]) => schema);
  if (node.kind === "custom") return [...node.subschemas.values()];
  return "schemas" in node
    ? [...node.schemas.values()]
    : "schema" in node
      ? [node.schema]
      : inPlaceSubschemas(node);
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
