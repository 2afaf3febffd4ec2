import { isComposite } from "./members.ts";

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
      : isComposite(value)
        ? JSON.stringify(value, withoutBigints)
        : JSON.stringify(typeof value === "string" ? value.slice(0, length) : value);
  return text.length > length ? `${text.slice(0, length)}…` : text;
}
