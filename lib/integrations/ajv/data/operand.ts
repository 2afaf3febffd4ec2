// What a keyword compares a value with, where `{ "$data": pointer }` may stand for another part of the data.

import { ancestryOf, type Ancestry } from "../../../base/values/ancestry.ts";
import { childOf, type Json } from "../../../base/values/json.ts";
import { isComposite, memberOf } from "../../../base/values/members.ts";
import { inPlaceSubschemas } from "../../../compiler/in-place.ts";
import { subschemasOf } from "../../../compiler/reach.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { parseDataPointer, type DataPointer } from "../../../dialects/data-references/reference.ts";
import { entryFrameOf, type Frame } from "../../../output/faults/frame.ts";
import type { DataValidationCxt } from "../types.ts";

export type Operand = DataPointer | { readonly constant: unknown };

/** Those that each schema has, to be checked against the depth at which the schema is used. */
const pointers = new WeakMap<SchemaNode, DataPointer[]>();

export function pointerIn(schema: SchemaNode, text: string): DataPointer {
  const pointer = parseDataPointer(text);
  if (!pointer) throw new Error(`Invalid JSON-pointer: ${text}`);
  pointers.set(schema, [...(pointers.get(schema) ?? []), pointer]);
  return pointer;
}

/** The pointer of a keyword's value, if that is a reference. */
export function referenceIn(schema: SchemaNode, value: Json): DataPointer | undefined {
  const text = childOf(value, "$data");
  return typeof text === "string" ? pointerIn(schema, text) : undefined;
}

/** Throws if a pointer can lead out of the data. It would find nothing, and so its keyword would pass unchecked. */
export function checkLevels(root: SchemaNode): void {
  const seen = new Set<SchemaNode>();
  for (let level = 0, schemas = [root]; schemas.length > 0; level++) {
    const deeper: SchemaNode[] = [];
    for (const schema of schemas) {
      if (seen.has(schema)) continue;
      seen.add(schema);
      for (const { up, givesKey } of pointers.get(schema) ?? [])
        if (up + Number(givesKey) > level)
          throw new Error(
            `Cannot access ${givesKey ? "property/index" : "data"} ${up} levels up, current level is ${level}`,
          );
      for (const node of schema.keywords)
        for (const inner of subschemasOf(node))
          (inPlaceSubschemas(node).length > 0 ? schemas : deeper).push(inner);
    }
    schemas = deeper;
  }
}

/** The member or item of a name. An array also has a `length`, and so has a string, whose items are its characters. */
export function childAt(value: unknown, name: string): unknown {
  if (name === "length" && (typeof value === "string" || Array.isArray(value))) return value.length;
  if (typeof value === "string") return memberOf(Object(value), name);
  return isComposite(value) ? memberOf(value, name) : undefined;
}

/** Ajv stops at `null`, `0`, `false` or `""`, and takes that for the operand. */
function descend(start: unknown, { segments }: DataPointer): unknown {
  let target = start;
  for (let index = 0; target && index < segments.length; index++) target = childAt(target, segments[index]!);
  return target;
}

/** For the verdict engine, which knows a value's place as its ancestry. */
export function operandOf(operand: Operand, value: unknown, ancestry: Ancestry | undefined): unknown {
  if ("constant" in operand) return operand.constant;
  let target = operand.up < 0 && ancestry ? ancestry.root : value;
  let link = ancestry;
  for (let level = 0; level < operand.up; level++) {
    target = link?.parent;
    link = link?.outer;
  }
  return operand.givesKey ? link?.key : descend(target, operand);
}

export type Context = Partial<DataValidationCxt> | undefined;

/** For the error engine, which knows it as a frame. */
export function operandAt(operand: Operand, from: Frame, context: Context): unknown {
  if ("constant" in operand) return operand.constant;
  if (operand.up < 0) return descend(context?.rootData ?? from.root, operand);
  let at: Frame | undefined = from;
  for (let level = 0; at && level < operand.up; level++) at = entryFrameOf(at).parent;
  return at && (operand.givesKey ? entryFrameOf(at).key : descend(at.value, operand));
}

/** The ancestry of the data itself, which has one only if the caller has named a larger whole. */
const ancestryIn = (context: Context): Ancestry | undefined =>
  context?.rootData === undefined
    ? undefined
    : { outer: undefined, parent: undefined, key: "", root: context.rootData, depth: 0 };

export function ancestryAt(at: Frame, context: Context): Ancestry | undefined {
  const { parent, key, depth } = entryFrameOf(at);
  return parent ? ancestryOf(ancestryAt(parent, context), parent.value, key!, depth) : ancestryIn(context);
}
