// Which defaults Ajv fills in.

import type { ChildKind, KeywordNode, LeafKind, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { isDefault } from "../../features/transform/reach.ts";
import type { Key } from "../../output/reporter/results.ts";
import { discriminatorOf } from "./discriminator.ts";
import { macroWordings } from "./macro.ts";
import { referentOf } from "./references.ts";

/** A default counts only if it stands in the very schema that `properties`, or an array in `items`, holds. */
export function defaultsOf(node: KeywordNode): Map<Key, NodeOf<"annotation">> {
  const found = new Map<Key, NodeOf<"annotation">>();
  if (node.kind !== "properties" && (node.kind !== "tuple" || node.keyword !== "items")) return found;
  for (const [key, { keywords }] of node.schemas.entries()) {
    const fallback = keywords.find(isDefault);
    if (fallback) found.set(key, fallback);
  }
  return found;
}

/** Whether a subschema is only tried, so that it fills nothing in. `isOuter` tells that of the schema that holds it. */
export function isTentative(
  inner: SchemaNode,
  node: KeywordNode,
  holder: SchemaNode,
  isOuter: boolean,
): boolean {
  switch (node.kind) {
    case "reference":
      return isOuter && referentOf(node).isInlined;
    case "oneOf":
      return isOuter || !discriminatorOf(holder);
    case "conditional":
      return isOuter || inner === node.condition || macroWordings.has(node);
    case "anyOf":
    case "not":
    case "contains":
    case "propertyNames":
      return true;
    default:
      node satisfies NodeOf<LeafKind | ChildKind | "allOf" | "dependencies" | "custom">;
      return isOuter;
  }
}
