import { NON_JSON, typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { isComposite } from "../../base/values/members.ts";

/** `Number` by itself would also read blanks as 0, and "0x10" and "Infinity". */
const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

function toNumber(scalar: unknown): number | undefined {
  if (typeof scalar === "string") return DECIMAL.test(scalar) ? Number(scalar) : undefined;
  return typeof scalar === "boolean" || scalar === null ? Number(scalar) : undefined;
}

const BOOLEANS = new Map<unknown, boolean>([
  ["true", true],
  [1, true],
  ["false", false],
  [0, false],
  [null, false],
]);

/** By the name of the type sought. Each gives `undefined` for a scalar that has no spelling in that type. */
const CONVERSIONS: Readonly<Record<string, (scalar: unknown) => unknown>> = {
  number: toNumber,
  integer(scalar) {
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
  boolean: (scalar) => BOOLEANS.get(scalar),
  null: (scalar) => (scalar === "" || scalar === 0 || scalar === false ? null : undefined),
  array: (scalar) => [scalar],
};

/**
 * A value of none of the `types` as one of them, or else itself. `names` gives the order in which they are tried.
 * A list of one scalar stands for that scalar.
 */
export function coerced(value: unknown, types: TypeSet, names: readonly string[]): unknown {
  const scalar: unknown = Array.isArray(value) && value.length === 1 ? value[0] : value;
  if (isComposite(scalar) || typeOf(scalar) === NON_JSON) return value;
  if (typeOf(scalar) & types) return scalar;
  for (const name of names) {
    const converted = CONVERSIONS[name]?.(scalar);
    if (converted !== undefined && typeOf(converted) & types) return converted;
  }
  return value;
}
