import { instanceTooDeep } from "../../base/exceptions.ts";
import { isComposite, isPlain, setMember, type Members } from "../../base/values/members.ts";
import type { Key } from "../../output/reporter/results.ts";

/** Such as `node:querystring` makes. */
export const isDictionary = (value: unknown): boolean =>
  isComposite(value) && Object.getPrototypeOf(value) === null;

/** What `for…in` visits. */
export function namesIn(object: Members): string[] {
  if (isDictionary(object)) return Object.keys(object);
  const names: string[] = [];
  for (const name in object) names.push(name);
  return names;
}

/** A value that shares no array and no plain object with the one given. */
export function deepCopy(value: unknown, depth: number, maxDepth: number): unknown {
  if (!isComposite(value)) return value;
  if (depth > maxDepth) throw instanceTooDeep(maxDepth);
  if (Array.isArray(value)) return value.map((item: unknown) => deepCopy(item, depth + 1, maxDepth));
  if (!isPlain(value)) return value;
  const copy: Record<string, unknown> = {};
  for (const name in value) setMember(copy, name, deepCopy(value[name], depth + 1, maxDepth));
  return copy;
}

/** Listing the names of a prototype is slow, and a server meets the same one in each request. */
let barePrototype: unknown = null;

/**
 * The start of a copy. Parsers of query strings make objects that inherit nothing, so that a name such as `constructor`
 * is safe to read, and a copy must stay so. Any other prototype could show members that the copy has dropped.
 */
export function emptyLike(object: Members): Record<string, unknown> {
  const prototype: object | null = Object.getPrototypeOf(object);
  if (prototype === Object.prototype) return {};
  if (prototype !== null && prototype !== barePrototype) {
    if (Object.getPrototypeOf(prototype) !== null || Object.keys(prototype).length > 0) return {};
    barePrototype = prototype;
  }
  return Object.create(prototype);
}

/** An object with the members that come before `end`, or with all of them. */
export function shallowCopy(object: Members, end?: string): Record<string, unknown> {
  const copy = emptyLike(object);
  for (const name in object) {
    if (name === end) break;
    setMember(copy, name, object[name]);
  }
  return copy;
}

type Rewrite = (child: unknown, key: Key) => unknown;

/**
 * The value with each member or item rewritten. It is copied only if one of them changes, so that identity tells
 * whether anything did. A member that becomes `undefined` is left out.
 */
export function mapChildren(value: unknown, rewrite: Rewrite): unknown {
  if (!isComposite(value)) return value;
  return Array.isArray(value) ? mapItems(value, rewrite) : mapMembers(value, rewrite);
}

/** The items from `count` on stay as they are. */
export function mapItems(
  items: readonly unknown[],
  rewrite: Rewrite,
  count: number = items.length,
): readonly unknown[] {
  let copy: unknown[] | undefined;
  for (let index = 0; index < count; index++) {
    const item = rewrite(items[index], index);
    if (!Object.is(item, items[index])) (copy ??= [...items])[index] = item;
  }
  return copy ?? items;
}

export function mapMembers(object: Members, rewrite: Rewrite): Members {
  let copy: Record<string, unknown> | undefined;
  for (const name in object) {
    const member = object[name];
    if (member === undefined) continue;
    const rewritten = rewrite(member, name);
    if (copy === undefined && !Object.is(rewritten, member)) copy = shallowCopy(object, name);
    if (copy !== undefined && rewritten !== undefined) setMember(copy, name, rewritten);
  }
  return copy ?? object;
}
