// An object's members are what `for…in` visits, less those whose value is `undefined`.

export type Members = Readonly<Record<string, unknown>>;

export const isComposite = (value: unknown): value is Members => typeof value === "object" && value !== null;

/** Objects of another realm and parsed query strings count. A `Date` and other class instances do not. */
export function isPlain(object: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(object);
  return prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** An array or a plain object, and so no `File`, `Date` or the like. */
export const isTree = (value: unknown): value is Members =>
  isComposite(value) && (Array.isArray(value) || isPlain(value));

/** Whether `for…in` visits the name: the nearest object that owns it decides. */
export function isEnumerable(object: object, name: string): boolean {
  for (let owner: object | null = object; owner !== null; owner = Object.getPrototypeOf(owner)) {
    if (Object.prototype.propertyIsEnumerable.call(owner, name)) return true;
    if (Object.hasOwn(owner, name)) return false;
  }
  return false;
}

/** The member's value, or `undefined`. */
export function memberOf(object: Members, name: string): unknown {
  return name in object && isEnumerable(object, name) ? object[name] : undefined;
}

/**
 * Like `memberOf`, and several times faster, but it also sees what is not enumerable, such as a class's
 * getters. Only `undefined` is conclusive: ask `isEnumerable` before letting any other value decide.
 */
export function peek(object: Members, name: string): unknown {
  try {
    return object[name];
  } catch {
    return memberOf(object, name);
  }
}

export function hasMember(object: Members, name: string): boolean {
  return peek(object, name) !== undefined && isEnumerable(object, name);
}

export function missingFrom(object: Members, names: readonly string[]): string[] {
  return names.filter((name) => !hasMember(object, name));
}

export function memberNames(object: Members): string[] {
  const names: string[] = [];
  for (const name in object) if (object[name] !== undefined) names.push(name);
  return names;
}

export function countMembers(object: Members): number {
  let count = 0;
  for (const name in object) if (object[name] !== undefined) count++;
  return count;
}

/** Each object and array in a value, the value included, nearest first and once each. */
export function* compositesIn(value: unknown): Generator<Members> {
  const parts = new Set(isComposite(value) ? [value] : []);
  for (const part of parts) {
    yield part;
    for (const key in part) if (isComposite(part[key])) parts.add(part[key]);
  }
}

/** Assignment for which `__proto__` is a name like any other. */
export function setMember<T>(object: Record<string, T>, name: string, value: T): void {
  if (name !== "__proto__") object[name] = value;
  else Object.defineProperty(object, name, { value, enumerable: true, writable: true, configurable: true });
}
