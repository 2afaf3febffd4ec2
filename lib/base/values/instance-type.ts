/** A set of instance types, one bit each. Every JavaScript value has exactly one. */
export type TypeSet = number;

export const NULL = 1;
export const BOOLEAN = 2;
export const INTEGER = 4;
export const FRACTION = 8;
export const STRING = 16;
export const ARRAY = 32;
export const OBJECT = 64;
/** `NaN`, the infinities, `undefined`, functions and symbols. */
export const NON_JSON = 128;
export const NUMBER = 12;
export const ANY = 255;

export type TypeName = "null" | "boolean" | "integer" | "number" | "string" | "array" | "object";

export const TYPES_BY_NAME: ReadonlyMap<unknown, TypeSet> = /* @__PURE__ */ new Map<TypeName, TypeSet>([
  ["null", NULL],
  ["boolean", BOOLEAN],
  ["number", NUMBER],
  ["integer", INTEGER],
  ["string", STRING],
  ["array", ARRAY],
  ["object", OBJECT],
]);

export function typeOf(value: unknown): TypeSet {
  if (typeof value === "string") return STRING;
  if (typeof value === "object") return value === null ? NULL : Array.isArray(value) ? ARRAY : OBJECT;
  if (typeof value === "boolean") return BOOLEAN;
  if (Number.isInteger(value) || typeof value === "bigint") return INTEGER;
  return Number.isFinite(value) ? FRACTION : NON_JSON;
}

/** The types that a `type` keyword's value names, or 0 if it holds anything else. */
export function typesNamed(value: unknown): TypeSet {
  const types = (Array.isArray(value) ? value : [value]).map((name) => TYPES_BY_NAME.get(name) ?? 0);
  return types.includes(0) ? 0 : types.reduce((all, type) => all | type, 0);
}

/** The name of a value's type, for messages. */
export function typeNameOf(value: unknown): string {
  const type = typeOf(value);
  if (type === NON_JSON) return typeof value === "number" ? String(value) : typeof value;
  return type === NULL ? "null" : type === ARRAY ? "array" : type & NUMBER ? "number" : typeof value;
}
