// Validators work on copies of schemas. Keywords and errors hand out the objects that the caller wrote, as Ajv does.

import { childOf, type Json } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { deepCopy } from "../../features/transform/copying.ts";
import type { AnySchemaObject } from "./types.ts";

const originals = new WeakMap<object, AnySchemaObject>();

export function noteOriginals(copy: Json, original: unknown): void {
  const pairs: [unknown, unknown][] = [[copy, original]];
  for (const [part, given] of pairs) {
    if (!isComposite(part) || !isComposite(given) || typeof given.toJSON === "function") continue;
    originals.set(part, given);
    for (const key in part) if (isComposite(part[key])) pairs.push([part[key], given[key]]);
  }
}

/** Where there is no original, as in a meta-schema, it is a copy that its taker is free to change. */
export function originalOf(json: Json): unknown {
  if (!isComposite(json)) return json;
  return originals.get(json) ?? deepCopy(json, 0, Infinity);
}

/** A keyword's value, which for one of the user's may be more than JSON can hold. */
export function valueAsWritten({ json }: SchemaNode, keyword: string): unknown {
  const original = isComposite(json) ? originals.get(json) : undefined;
  return original ? original[keyword] : originalOf(childOf(json, keyword) ?? null);
}
