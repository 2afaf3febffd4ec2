// Ajv writes a schema that holds no reference into the code of each that refers to it, and makes a function of any
// other. That shows in its interface: in `schemaPath`, and in which defaults it fills in.

import { childOf, type Json } from "../../base/values/json.ts";
import { compositesIn } from "../../base/values/members.ts";
import type { NodeOf, SchemaNode } from "../../dialects/ast.ts";
import { messagesOf } from "./plugins/error-message.ts";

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

function aliased({ keywords, pointer, json }: SchemaNode): SchemaNode | undefined {
  const [only, other] = keywords.filter((node) => node.kind !== "annotation" || messagesOf(node));
  const isAlone = !other && childOf(json, "$comment") === undefined;
  return pointer !== "" && isAlone && only?.kind === "reference" ? only.schema : undefined;
}

/** The schema itself, unless it is a definition that only stands for another. */
export function pastAliases(schema: SchemaNode): SchemaNode {
  const chain = new Set([schema]);
  for (const link of chain) chain.add(aliased(link) ?? link);
  return [...chain].at(-1)!;
}

export function referentOf({ schema: target }: NodeOf<"reference">): Referent {
  let referent = referents.get(target);
  if (referent === undefined) {
    const schema = pastAliases(target);
    referents.set(target, (referent = { schema, isInlined: !holdsReference(schema.json) }));
  }
  return referent;
}
