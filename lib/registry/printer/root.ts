import { certainSubschemas } from "../../compiler/in-place.ts";
import type { KeywordNode, SchemaNode } from "../../dialects/ast.ts";

/**
 * Tools look for `type` and `properties` at the root, so a root that only stands for another schema gives way to
 * that one, and hands it its annotations. `same` has the schemas that the result equals, annotations included.
 */
export function unwrapped(root: SchemaNode): [top: SchemaNode, same: Set<SchemaNode>] {
  const chain = new Set([root]);
  const same = new Set<SchemaNode>();
  let top = root;
  let annotations: KeywordNode[] = [];
  for (top of chain) {
    if (annotations.length === 0) same.add(top);
    const [only, another] = top.keywords.filter(({ kind }) => kind !== "annotation");
    const [next, beside] = only ? certainSubschemas(only) : [];
    if (!next || another || beside || chain.has(next)) break;
    chain.add(next);
    annotations = [...top.keywords.filter((node) => node !== only), ...annotations];
  }
  // Of two annotations with one name, the later is printed.
  return [{ ...top, keywords: [...top.keywords, ...annotations] }, same];
}
