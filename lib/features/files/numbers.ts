// Which numbers of a parsed value the engines could misjudge.

import { setMember } from "../../base/values/members.ts";
import { Decimal } from "./decimal.ts";

/** A set of these, one bit each. */
export type NumberKinds = number;

export const DECIMAL = 1;
export const BIGINT = 2;
/** A double beyond the safe integers. Compared with a bigint, it counts for its bits and not for its spelling. */
export const LARGE_DOUBLE = 4;

export function numberKindsIn(value: unknown): NumberKinds {
  if (typeof value === "number")
    return Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value) ? LARGE_DOUBLE : 0;
  if (typeof value !== "object" || value === null) return typeof value === "bigint" ? BIGINT : 0;
  if (value instanceof Decimal) return DECIMAL;
  let kinds = 0;
  for (const child of Object.values(value)) kinds |= numberKindsIn(child);
  return kinds;
}

export type WrittenNumber = number | bigint | Decimal;

const isWrittenNumber = (value: unknown): value is WrittenNumber =>
  Number.isFinite(value) || typeof value === "bigint" || value instanceof Decimal;

/** A copy in plain objects, with each number replaced. */
export function mapNumbers(value: unknown, replace: (number: WrittenNumber) => unknown): unknown {
  if (isWrittenNumber(value)) return replace(value);
  if (typeof value !== "object" || value === null) return value;
  if (Array.isArray(value)) return value.map((item: unknown) => mapNumbers(item, replace));
  const copy = {};
  for (const [name, member] of Object.entries(value)) setMember(copy, name, mapNumbers(member, replace));
  return copy;
}

export const rounded = (value: unknown): unknown =>
  mapNumbers(value, (number) => (number instanceof Decimal ? number.rounded : number));
