import { ANY, type TypeSet } from "../../base/values/instance-type.ts";
import { schemaLocation } from "../../compiler/location.ts";
import type { KeywordKind, KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";

interface Place {
  readonly schema: SchemaNode;
  /** The schemas that lead to it in place, from the one whose itinerary this is. It is the last of them. */
  readonly route: readonly SchemaNode[];
  /** Values of other types pass. So `type` applies only to those that it rejects. */
  readonly appliesTo: TypeSet;
  /** From the schema whose itinerary this is, to the stop's schema and to its keyword. */
  readonly schemaPath: string;
  readonly keywordPath: string;
  readonly absoluteLocation: string;
}

/** A keyword that must hold for a value. */
export type StopOf<Kinds extends KeywordKind> = {
  [Kind in Kinds]: Place & { readonly kind: Kind; readonly node: NodeOf<Kind> };
}[Kinds];

/** A keyword, or the schema `false`. */
export type Stop = StopOf<KeywordKind> | (Place & { readonly kind: "false"; readonly node: undefined });

/** References can repeat without bound. Beyond this many schemas, they stay stops of their own. */
const MOST_SCHEMAS_INLINED = 32;

function typesJudged(node: KeywordNode): TypeSet {
  if (node.kind === "type") return ANY & ~node.types;
  return node.kind === "format" ? node.appliesTo & node.format.types : node.appliesTo;
}

/** The keywords that can fail in a schema and in all that `$ref` and `allOf` add to it, in the reporter's order. */
export function itineraryOf(start: SchemaNode): Stop[] {
  const stops: Stop[] = [];
  let room = MOST_SCHEMAS_INLINED;

  function add(schema: SchemaNode, schemaPath: string, outer: readonly SchemaNode[]): void {
    const route = [...outer, schema];
    // The cast holds because the kind is taken from the node.
    const stopAt = (node: KeywordNode | undefined, segment: string): Stop =>
      ({
        schema,
        route,
        node,
        kind: node?.kind ?? "false",
        appliesTo: node ? typesJudged(node) : ANY,
        schemaPath,
        keywordPath: schemaPath + segment,
        absoluteLocation: schemaLocation(schema) + segment,
      }) as Stop;
    if (schema.rejectsAll) stops.push(stopAt(undefined, ""));
    for (const node of schema.keywords) {
      if (node.kind === "reference" && --room >= 0) add(node.schema, `${schemaPath}/${node.keyword}`, route);
      else if (node.kind === "allOf" && (room -= node.schemas.length) >= 0) {
        for (const member of node.schemas) add(member, schemaPath + member.path, route);
      } else if (node.kind !== "annotation") stops.push(stopAt(node, `/${node.keyword}`));
    }
  }

  add(start, "", []);
  return stops;
}
