import type { ChildKind, KeywordNode, LeafKind, NodeOf, SchemaNode } from "../dialects/ast.ts";
import { schemaLocation } from "./location.ts";

/** The subschemas that a built-in keyword may apply to the very instance that it was given. */
export function inPlaceSubschemas(node: KeywordNode): readonly SchemaNode[] {
  switch (node.kind) {
    case "allOf":
    case "anyOf":
    case "oneOf":
      return node.schemas;
    case "not":
    case "reference":
      return [node.schema];
    case "conditional":
      return [node.condition, node.whenTrue, node.whenFalse].filter((schema) => schema !== undefined);
    case "dependencies":
      return node.entries.flatMap(({ schema }) => schema ?? []);
    default:
      node satisfies NodeOf<LeafKind | ChildKind | "custom">;
      return [];
  }
}

/** Those of them that apply whatever the instance holds. */
export const certainSubschemas = (node: KeywordNode): readonly SchemaNode[] =>
  node.kind === "reference" || node.kind === "allOf" ? inPlaceSubschemas(node) : [];

/**
 * A cycle of references that consumes no input, reachable in place from one of the schemas. `finished` gathers the
 * schemas that reach none, so a caller that keeps it searches each schema once.
 */
export function findCycle(
  starts: Iterable<SchemaNode>,
  finished: WeakSet<SchemaNode> = new WeakSet(),
): SchemaNode[] | undefined {
  const path = new Set<SchemaNode>();
  const stack = Array.from(starts, (schema) => ({ schema, isLeaving: false }));
  for (let top; (top = stack.pop());) {
    const { schema, isLeaving } = top;
    if (isLeaving) {
      path.delete(schema);
      finished.add(schema);
    } else if (path.has(schema)) {
      const ancestors = [...path];
      return ancestors.slice(ancestors.indexOf(schema));
    } else if (!finished.has(schema)) {
      path.add(schema);
      stack.push({ schema, isLeaving: true });
      for (const next of schema.keywords.flatMap(inPlaceSubschemas))
        stack.push({ schema: next, isLeaving: false });
    }
  }
  return undefined;
}

/** The locations along the cycle that a schema is part of. */
export const cycleLocations = (schema: SchemaNode): string[] =>
  (findCycle([schema]) ?? [schema]).map(schemaLocation);
