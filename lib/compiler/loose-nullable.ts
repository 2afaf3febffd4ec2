// The `looseNullable` option, as a rewrite of new nodes: a schema with `nullable: true` comes to admit `null`, as if its
// author had written that out. No later stage knows of the option.

import { ANY, NULL } from "../base/values/instance-type.ts";
import { childOf } from "../base/values/json.ts";
import { schemaNode, type KeywordNode, type SchemaNode } from "../dialects/ast.ts";

export const isNullable = ({ json }: SchemaNode): boolean => childOf(json, "nullable") === true;

/** Of a union that has been made here, the branch that holds what the author wrote. */
export const writtenBranchOf = (node: KeywordNode): SchemaNode | undefined =>
  node.kind === "anyOf" && node.keyword === "nullable" ? node.schemas[0] : undefined;

/** A keyword that can admit `null` by itself, changed so that it does. */
function admitting(node: KeywordNode): KeywordNode {
  if (node.kind === "type" && !(node.types & NULL))
    return { ...node, types: node.types | NULL, names: [...node.names, "null"] };
  return node.kind === "enum" && !node.values.includes(null)
    ? { ...node, values: [...node.values, null] }
    : node;
}

const mayRefuseNull = ({ kind, appliesTo }: KeywordNode): boolean =>
  (appliesTo & NULL) !== 0 && !["annotation", "type", "enum", "format"].includes(kind);

/** `nodes` gains the branches that are made. */
export function applyLooseNullable(nodes: SchemaNode[]): void {
  for (const schema of nodes.filter(isNullable)) {
    /** It has no path of its own, so the locations of its keywords stay those of the schema's. */
    function branchWith(keywords: KeywordNode[]): SchemaNode {
      const branch = schemaNode(schema.base, schema.pointer, {}, "", schema.isContextual);
      nodes.push(Object.assign(branch, { keywords, links: schema.links }));
      return branch;
    }

    const keywords = schema.keywords.map(admitting);
    const refusing = keywords.filter(mayRefuseNull);
    const [first, second] = refusing;
    schema.keywords = keywords;
    if (!first) continue;
    const onlyNull = branchWith([
      { kind: "type", keyword: "nullable", appliesTo: ANY, types: NULL, names: ["null"] },
    ]);
    let union: KeywordNode;
    if (first.kind === "anyOf" && !second) union = { ...first, schemas: [...first.schemas, onlyNull] };
    else {
      // A `discriminator` belongs with its union.
      const branch = branchWith([
        ...refusing,
        ...keywords.filter(({ keyword }) => keyword === "discriminator"),
      ]);
      union = { kind: "anyOf", keyword: "nullable", appliesTo: ANY, schemas: [branch, onlyNull] };
    }
    const moved = new Set(writtenBranchOf(union)?.keywords ?? refusing);
    schema.keywords = keywords.flatMap((node) => (node === first ? union : moved.has(node) ? [] : node));
  }
}
