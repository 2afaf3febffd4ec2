// Small questions about the AST that need no instance.

import type { Json } from "../../../base/values/json.ts";
import { certainSubschemas } from "../../../compiler/in-place.ts";
import { keywordLocation } from "../../../compiler/location.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";

export type UnionNode = NodeOf<"anyOf" | "oneOf">;

/** A keyword, with the schema that holds it. */
export interface Constraint<Node extends KeywordNode = KeywordNode> {
  readonly schema: SchemaNode;
  readonly node: Node;
}

export const isUnion = (node: KeywordNode): node is UnionNode =>
  node.kind === "anyOf" || node.kind === "oneOf";

export const locationOf = ({ schema, node }: Constraint): string => keywordLocation(schema, node.keyword);

export function annotationOf(schema: SchemaNode, keyword: string): Json | undefined {
  const node = schema.keywords.find((candidate) => candidate.keyword === keyword);
  return node?.kind === "annotation" ? node.value : undefined;
}

export const conjunctsOrBranchesOf = (node: KeywordNode): readonly SchemaNode[] =>
  isUnion(node) ? node.schemas : certainSubschemas(node);

/** The keywords of the schemas, and of all that `follow` leads to from them, once each. */
export function constraintsUnder(
  roots: Iterable<SchemaNode>,
  follow: (node: KeywordNode) => readonly SchemaNode[] = certainSubschemas,
): Constraint[] {
  const constraints: Constraint[] = [];
  const schemas = new Set(roots);
  for (const schema of schemas) {
    for (const node of schema.keywords) {
      constraints.push({ schema, node });
      for (const next of follow(node)) schemas.add(next);
    }
  }
  return constraints;
}

export const referenceOf = (schema: SchemaNode): SchemaNode | undefined =>
  schema.keywords.find((node) => node.kind === "reference")?.schema;

/** The last part of a schema's location, such as `Cat` for `#/components/schemas/Cat` or `Cat.json`. */
export const nameOf = ({ base, pointer }: SchemaNode): string =>
  (pointer || base.replace(/\.\w+$/, "")).split("/").at(-1)!;

/** `not: {}`, the old spelling of `false`. */
export const rejectsEverything = (node: KeywordNode): boolean =>
  node.kind === "not" &&
  !node.schema.rejectsAll &&
  node.schema.keywords.every(({ kind }) => kind === "annotation");
