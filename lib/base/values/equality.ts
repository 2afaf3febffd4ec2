import { addTo } from "./grouping.ts";
import { countMembers, isComposite, isEnumerable, peek, type Members } from "./members.ts";

/** One spelling for each scalar, such that equal scalars are the same key of a `Map`: `1n` becomes `1`. */
export function scalarKey(value: unknown): unknown {
  if (typeof value !== "bigint") return value;
  const nearest = Number(value);
  return Number.isFinite(nearest) && BigInt(nearest) === value ? nearest : value;
}

function sameScalar(a: unknown, b: unknown): boolean {
  if (typeof a === "bigint" || typeof b === "bigint") return scalarKey(a) === scalarKey(b);
  return a === b || (Number.isNaN(a) && Number.isNaN(b));
}

/**
 * What tells a built-in object from others with the same members: the value of a `Date` or a `RegExp`, and for
 * the rest the object itself. Any other object has nothing of the kind. Tags, unlike classes, hold across realms.
 */
export function hiddenState(object: Members): unknown {
  if (object.constructor === Object) return undefined;
  const tag = Object.prototype.toString.call(object).slice("[object ".length, -1);
  if (tag === "Object") return undefined;
  if (tag === "Date") return Number(object).toString();
  if (tag === "RegExp") return RegExp.prototype.toString.call(object);
  // A user's class may have a tag too, and then its members say what it is.
  return tag in globalThis || countMembers(object) === 0 ? object : undefined;
}

/**
 * JSON Schema's equality (core, section 4.2.2). It stops where the shallower value does, so one of them must be
 * finite, unless `levels` is given: then everything below that many levels is taken to be equal.
 */
export function equal(a: unknown, b: unknown, levels: number = -1): boolean {
  if (a === b) return true;
  if (!isComposite(a) || !isComposite(b)) return sameScalar(a, b);
  if (levels === 0) return true;
  if (Array.isArray(a) || Array.isArray(b)) {
    if (!Array.isArray(a) || !Array.isArray(b) || a.length !== b.length) return false;
    for (let index = 0; index < a.length; index++) if (!equal(a[index], b[index], levels - 1)) return false;
    return true;
  }
  // Values first: most objects differ in one, and asking whether a name is enumerable costs more.
  let count = 0;
  for (const name in a) {
    const member = a[name];
    if (member === undefined) continue;
    if (!equal(member, peek(b, name), levels - 1)) return false;
    count++;
  }
  for (const name in a) if (a[name] !== undefined && !isEnumerable(b, name)) return false;
  return count === countMembers(b) && hiddenState(a) === hiddenState(b);
}

/** A hash of a value's first levels. Equal values have the same one; unequal ones seldom do. */
export function fingerprint(value: unknown, levels: number = 4): number {
  let hash = 0;
  if (typeof value === "string") {
    hash = value.length;
    for (let index = 0; index < value.length; index++)
      hash = (Math.imul(hash, 31) + value.charCodeAt(index)) | 0;
  } else if (typeof value === "number" || typeof value === "bigint") {
    hash = Number(value) ^ (Number(value) * 1021);
  } else if (!isComposite(value) || levels === 0) {
    hash = value === true ? 1 : 2;
  } else if (Array.isArray(value)) {
    for (const item of value) hash = (Math.imul(hash, 31) + fingerprint(item, levels - 1)) | 0;
  } else {
    for (const name in value) {
      const member = value[name];
      // A sum, because the order of members means nothing.
      if (member !== undefined)
        hash += Math.imul(2 * fingerprint(name) + 1, fingerprint(member, levels - 1) + 7);
    }
  }
  return (hash ^ (hash >>> 15)) & 0x3fffffff;
}

/** Whether an instance equals one of the constants, in time that does not grow with their count. */
export function amongst(constants: readonly unknown[]): (value: unknown) => boolean {
  const scalars = new Set<unknown>();
  const composites = new Map<number, unknown[]>();
  for (const constant of constants) {
    if (!isComposite(constant)) scalars.add(scalarKey(constant));
    else {
      const hash = fingerprint(constant);
      addTo(composites, hash, constant);
    }
  }
  if (constants.every((constant) => typeof constant === "string")) return (value) => scalars.has(value);
  return (value) =>
    isComposite(value)
      ? composites.size > 0 &&
        !!composites.get(fingerprint(value))?.some((constant) => equal(constant, value))
      : scalars.has(scalarKey(value));
}
