// Ajv writes a schema that holds no reference into the code of each that refers to it, and makes a function of any
// other. That shows in its interface: in `schemaPath`, and in which defaults it fills in.

import type { Json } from "../../base/values/json.ts";
import { compositesIn } from "../../base/values/members.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";

export interface Referent {
  /** Past any definitions that only stand for another. */
  readonly schema: SchemaNode;
  readonly isInlined: boolean;
}

const REFERRING = new Set(["$ref", "$recursiveRef", "$recursiveAnchor", "$dynamicRef", "$dynamicAnchor"]);

const referents = new WeakMap<SchemaNode, Referent>();

function holdsReference(json: Json): boolean {
  for (const part of compositesIn(json)) for (const key in part) if (REFERRING.has(key)) return true;
  return false;
}

function aliased({ keywords, pointer }: SchemaNode): SchemaNode | undefined {
  const [only, other]: (KeywordNode | undefined)[] = keywords.filter(({ kind }) => kind !== "annotation");
  return pointer !== "" && !other && only?.kind === "reference" ? only.schema : undefined;
}

export function referentOf({ schema: target }: NodeOf<"reference">): Referent {
  let referent = referents.get(target);
  if (referent === undefined) {
    const chain = new Set([target]);
    for (const link of chain) chain.add(aliased(link) ?? link);
    const schema = [...chain].at(-1)!;
    referents.set(target, (referent = { schema, isInlined: !holdsReference(schema.json) }));
  }
  return referent;
}
