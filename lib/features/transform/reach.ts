import { subschemasOf } from "../../compiler/reach.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";

type Reaches = (schema: SchemaNode) => boolean;

export const isDefault = (node: KeywordNode): node is NodeOf<"annotation"> =>
  node.kind === "annotation" && node.keyword === "default";

/** Tells whether a schema leads to such a keyword. Answers are kept by schema, so that validators share the walk. */
export function reaching(isSought: (node: KeywordNode) => boolean): Reaches {
  const known = new WeakMap<SchemaNode, boolean>();

  function search(start: SchemaNode): boolean {
    const parents = new Map<SchemaNode, SchemaNode | undefined>([[start, undefined]]);
    for (const schema of parents.keys()) {
      if (known.get(schema) === false) continue;
      if (known.get(schema) || schema.keywords.some(isSought)) {
        for (let at: SchemaNode | undefined = schema; at; at = parents.get(at)) known.set(at, true);
        return true;
      }
      for (const node of schema.keywords)
        for (const next of subschemasOf(node)) if (!parents.has(next)) parents.set(next, schema);
    }
    for (const schema of parents.keys()) known.set(schema, false);
    return false;
  }

  return (schema) => known.get(schema) ?? search(schema);
}

export const reachesDefault: Reaches = /* @__PURE__ */ reaching(isDefault);

/** A user's keyword or format may give another verdict the next time. */
export const reachesUserCode: Reaches = /* @__PURE__ */ reaching(
  (node) => node.kind === "custom" || (node.kind === "format" && node.format.isCustom),
);
