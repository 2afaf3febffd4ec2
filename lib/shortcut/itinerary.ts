import type { KeywordNode, SchemaNode } from "../compiler/ast.ts";

/** A keyword that must hold for a value. With no node, it is the schema `false`. */
export interface Stop<Node extends KeywordNode | undefined = KeywordNode | undefined> {
  readonly node: Node;
  readonly schema: SchemaNode;
  /** From the schema whose itinerary this is, to the stop's. */
  readonly schemaPath: string;
}

/** References can repeat without bound. Beyond this many schemas, they stay stops of their own. */
const MOST_SCHEMAS_INLINED = 32;

/** The keywords that can fail in a schema and in all that `$ref` and `allOf` add to it, in the reporter's order. */
export function itineraryOf(start: SchemaNode): Stop[] {
  const stops: Stop[] = [];
  let room = MOST_SCHEMAS_INLINED;

  function add(schema: SchemaNode, schemaPath: string): void {
    if (schema.rejectsAll) stops.push({ node: undefined, schema, schemaPath });
    for (const node of schema.keywords) {
      if (node.kind === "reference" && --room >= 0) add(node.schema, `${schemaPath}/${node.keyword}`);
      else if (node.kind === "allOf" && (room -= node.schemas.length) >= 0) {
        for (const member of node.schemas) add(member, schemaPath + member.path);
      } else if (node.kind !== "annotation") stops.push({ node, schema, schemaPath });
    }
  }

  add(start, "");
  return stops;
}
