import type { KeywordNode, LeafKind, NodeOf, SchemaNode } from "../dialects/ast.ts";

/**
 * A copy of a keyword, with another schema for each of those that a transform follows. Those that only look at a value,
 * as `if` and `not` do, stay. `key` is the name or index under which a schema is listed.
 */
export function withFollowed(
  node: KeywordNode,
  replace: (schema: SchemaNode, key?: string | number) => SchemaNode,
): KeywordNode {
  switch (node.kind) {
    case "properties":
      return {
        ...node,
        schemas: new Map(Array.from(node.schemas, ([name, each]) => [name, replace(each, name)])),
      };
    case "tuple":
    case "allOf":
    case "anyOf":
    case "oneOf":
      return { ...node, schemas: node.schemas.map((each, index) => replace(each, index)) };
    case "patternProperties":
      return { ...node, entries: node.entries.map(([pattern, each]) => [pattern, replace(each)]) };
    case "dependencies":
      return {
        ...node,
        entries: node.entries.map((entry) => ({ ...entry, schema: entry.schema && replace(entry.schema) })),
      };
    case "conditional":
      return {
        ...node,
        whenTrue: node.whenTrue && replace(node.whenTrue),
        whenFalse: node.whenFalse && replace(node.whenFalse),
      };
    case "unevaluated":
    case "additionalProperties":
    case "items":
    case "reference":
      return { ...node, schema: replace(node.schema) };
    default:
      node satisfies NodeOf<LeafKind | "propertyNames" | "contains" | "not" | "custom">;
      return node;
  }
}

/** The same for all of a keyword's subschemas. */
export function withSubschemas(node: KeywordNode, replace: (schema: SchemaNode) => SchemaNode): KeywordNode {
  if (node.kind === "propertyNames" || node.kind === "contains" || node.kind === "not")
    return { ...node, schema: replace(node.schema) };
  if (node.kind === "custom")
    return {
      ...node,
      subschemas: new Map(Array.from(node.subschemas, ([name, each]) => [name, replace(each)])),
    };
  const followed = withFollowed(node, (schema) => replace(schema));
  return followed.kind === "conditional" ? { ...followed, condition: replace(followed.condition) } : followed;
}
