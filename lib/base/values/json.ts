import { limitReached } from "../exceptions.ts";
import type { Limits } from "../limits.ts";
import { isComposite, setMember } from "./members.ts";

export type Json = null | boolean | number | bigint | string | readonly Json[] | JsonObject;
export interface JsonObject {
  readonly [name: string]: Json;
}

export const isObject = (value: unknown): value is JsonObject => isComposite(value) && !Array.isArray(value);

/** `Array.isArray`, which by itself does not narrow readonly arrays. */
export const isArray = (value: Json | undefined): value is readonly Json[] => Array.isArray(value);

/** The member or item that one segment of a JSON Pointer names. */
export function childOf(value: Json | undefined, segment: string): Json | undefined {
  if (isArray(value)) return /^(?:0|[1-9]\d*)$/.test(segment) ? value[Number(segment)] : undefined;
  return isObject(value) && Object.hasOwn(value, segment) ? value[segment] : undefined;
}

/**
 * A private copy of a schema document. The copy is a tree of plain objects, so its owner's later edits change
 * nothing, and the identity of an object in it stands for its location.
 */
export function copyDocument(document: unknown, limits: Limits): Json {
  // Neither has the members of a schema, so either would accept everything.
  if (document instanceof Promise) throw new TypeError("The schema is a promise. Await it first.");
  if (Object.prototype.toString.call(document) === "[object Module]")
    throw new TypeError("The schema is a module. Pass its default export.");
  let size = 0;
  function copy(value: unknown, depth: number): Json {
    if (++size > limits.schemaSize)
      throw limitReached("schemaSize", limits.schemaSize, "The schema is too large");
    if (!isComposite(value)) {
      // What JSON cannot hold is left out of an object. In an array it becomes NaN, which equals no JSON value.
      return isData(value) ? (value as Json) : NaN;
    }
    if (depth > limits.depth)
      throw limitReached("depth", limits.depth, "The schema is cyclic or nested too deeply");
    if (Array.isArray(value)) {
      const items: Json[] = [];
      for (let index = 0; index < value.length; index++) items.push(copy(value[index], depth + 1));
      return items;
    }
    const members: Record<string, Json> = {};
    for (const name in value) {
      const member = value[name];
      if (isData(member)) setMember(members, name, copy(member, depth + 1));
    }
    return members;
  }
  return copy(document, 0);
}

const isData = (value: unknown): boolean =>
  value !== undefined && typeof value !== "function" && typeof value !== "symbol";

/** Parts of a document are frozen as they are handed to a user, who could otherwise edit a validator. */
export function frozen<T>(value: T): T {
  if (isComposite(value) && !Object.isFrozen(value)) Object.values(Object.freeze(value)).forEach(frozen);
  return value;
}

const withoutBigints = (_: string, part: unknown): unknown =>
  typeof part === "bigint" ? Number(part) : part;

/** Short JSON text for a message. */
export function excerpt(value: Json, length: number = 60): string {
  const text =
    typeof value === "bigint" || typeof value === "number"
      ? String(value)
      : JSON.stringify(value, isComposite(value) ? withoutBigints : undefined);
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
