import { BOOLEAN, NULL, NUMBER, STRING, typeOf, type TypeSet } from "../../base/values/instance-type.ts";

/** All that decides what a value is coerced to. The reshaper and generated code take every conversion from here. */
export interface Coercion {
  /** The types of the scalars that are converted. */
  readonly from: TypeSet;
  /** By the name of the type sought. Each gives `undefined` for a scalar that has no spelling in that type. */
  readonly to: Readonly<Record<string, (scalar: unknown) => unknown>>;
}

/** `Number` by itself would also read blanks as 0, and "0x10" and "Infinity". */
export const DECIMAL: RegExp = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** So many digits always make a safe integer. */
const MOST_EXACT_DIGITS = 15;

/** The value of a few digits, or -1. To add them up is several times faster than to match and then parse them. */
function valueOfDigits(scalar: unknown): number {
  if (typeof scalar !== "string" || scalar.length === 0 || scalar.length > MOST_EXACT_DIGITS) return -1;
  let number = 0;
  for (let at = 0; at < scalar.length; at++) {
    const digit = scalar.charCodeAt(at) - 0x30;
    if (digit < 0 || digit > 9) return -1;
    number = number * 10 + digit;
  }
  return number;
}

function toNumber(scalar: unknown): number | undefined {
  if (typeof scalar === "string") return DECIMAL.test(scalar) ? Number(scalar) : undefined;
  return typeof scalar === "boolean" || scalar === null ? Number(scalar) : undefined;
}

const CONVERSIONS: Coercion["to"] = {
  number(scalar) {
    const whole = valueOfDigits(scalar);
    return whole >= 0 ? whole : toNumber(scalar);
  },
  integer(scalar) {
    const whole = valueOfDigits(scalar);
    if (whole >= 0) return whole;
    // A longer one would be rounded, and is most likely an identifier.
    const number = toNumber(scalar);
    return Number.isSafeInteger(number) ? number : undefined;
  },
  string: (scalar) =>
    typeof scalar === "number" || typeof scalar === "bigint" || typeof scalar === "boolean"
      ? String(scalar)
      : scalar === null
        ? ""
        : undefined,
  boolean(scalar) {
    if (scalar === "true" || scalar === 1) return true;
    return scalar === "false" || scalar === 0 || scalar === null ? false : undefined;
  },
  null: (scalar) => (scalar === "" || scalar === 0 || scalar === false ? null : undefined),
  array: (scalar) => [scalar],
};

export const FROM_SCALARS: Coercion = { from: NULL | BOOLEAN | NUMBER | STRING, to: CONVERSIONS };
export const FROM_STRINGS: Coercion = { from: STRING, to: CONVERSIONS };

/**
 * A value of none of the `types` as one of them, or else itself. `names` gives the order in which they are tried.
 * Where a scalar can become a list, a list of one scalar stands for that scalar.
 */
export function coerced(
  { from, to }: Coercion,
  value: unknown,
  types: TypeSet,
  names: readonly string[],
): unknown {
  const scalar: unknown = Array.isArray(value) && value.length === 1 && to.array ? value[0] : value;
  const type = typeOf(scalar);
  if ((type & from) === 0) return value;
  if (type & types) return scalar;
  for (const name of names) {
    const converted = to[name]?.(scalar);
    if (converted !== undefined && typeOf(converted) & types) return converted;
  }
  return value;
}
