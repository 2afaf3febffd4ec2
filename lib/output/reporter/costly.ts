import type { TypeSet } from "../../base/values/instance-type.ts";
import { inPlaceSubschemas } from "../../compiler/in-place.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";

/** Whether a keyword leads to a check that a limit on size is there to shield: a pattern, a format or uniqueness. */
export function isCostly(node: KeywordNode, type: TypeSet, seen: Set<SchemaNode> = new Set()): boolean {
  if ((node.appliesTo & type) === 0) return false;
  if (node.kind === "pattern" || node.kind === "format" || node.kind === "unique") return true;
  return inPlaceSubschemas(node).some((schema) => hasCostlyKeyword(schema, type, seen));
}

export function hasCostlyKeyword(
  schema: SchemaNode,
  type: TypeSet,
  seen: Set<SchemaNode> = new Set(),
): boolean {
  if (seen.has(schema)) return false;
  seen.add(schema);
  return schema.keywords.some((node) => isCostly(node, type, seen));
}
