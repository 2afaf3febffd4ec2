// A keyword that compiles to several nodes needs schemas to hold them. Only the compiler may make a schema, since it
// marks all that lead to a contextual keyword or a dynamic reference. So the keyword has itself compiled again, in a
// schema that stands for a node that is ready.

import type { JsonObject } from "../../base/values/json.ts";
import type { SchemaContext } from "../../compiler/context.ts";
import type { KeywordBody, SchemaNode } from "../../dialects/ast.ts";

const ready = new WeakMap<JsonObject, KeywordBody>();

export function madeUp(body: KeywordBody, context: SchemaContext): SchemaNode {
  const schema = { [context.keyword]: true };
  ready.set(schema, body);
  return context.subschema(schema);
}

export const readyIn = ({ schema }: SchemaContext): KeywordBody | undefined => ready.get(schema);
