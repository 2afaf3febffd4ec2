import { isComposite, isTree } from "../../../base/values/members.ts";
import { mapChildren } from "../../../features/transform/copying.ts";

/** A value in a form that coercion must leave alone: JSON, or a file. */
export class Kept {
  /** What the schema judges. */
  readonly judged: unknown;
  /** What the application gets. */
  readonly given: unknown;

  /** What stands there while the other fields are coerced. For long JSON it is empty, to spare that work. */
  readonly brief: unknown;

  constructor(judged: unknown, given: unknown = judged, isLong: boolean = false) {
    this.judged = judged;
    this.given = given;
    this.brief = !isLong || !isComposite(judged) ? judged : Array.isArray(judged) ? [] : {};
  }
}

/** The value with one side of each `Kept` in its place. */
export const unwrapped = (value: unknown, side: keyof Kept): unknown =>
  value instanceof Kept
    ? value[side]
    : isTree(value)
      ? mapChildren(value, (child) => unwrapped(child, side))
      : value;

/** What coercion has made of `read`, with each `Kept` as it was. Coercion may have made or undone a list of one. */
export function restored(coerced: unknown, read: unknown): unknown {
  if (read instanceof Kept) return Array.isArray(coerced) && !Array.isArray(read.judged) ? [read] : read;
  if (!isTree(read)) return coerced;
  if (!isTree(coerced)) return restored(coerced, read[0]);
  return mapChildren(coerced, (child, key) =>
    Object.hasOwn(read, key) ? restored(child, read[key]) : child,
  );
}
