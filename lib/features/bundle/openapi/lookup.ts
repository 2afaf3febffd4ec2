import { append, pointerSegments } from "@hyperjump/json-pointer";
import { RetrievalError } from "../../../base/exceptions.ts";
import { splitFragment, uriWithPointer } from "../../../base/fragment.ts";
import { childOf, isArray, isObject } from "../../../base/values/json.ts";
import { rootOf, type Document, type Position } from "../../../documents/referencing/document.ts";
import { stepInto, type Resolver } from "../../../documents/referencing/resolver.ts";

/** More references than this on the way of one pointer are taken for a loop. */
const MOST_PASSED = 64;

export const segmentsOf = (pointer: string): string[] => [
  ...pointerSegments(pointer.replace(/~(?![01])/g, "~0")),
];

/**
 * As `resolver.resolve`, but a pointer may lead through a `$ref`. It has to where `components.schemas` or a path item
 * is in a file of its own, and others name what it holds by the place that this will have in the bundle.
 * Each such reference is added to `passed`.
 */
export function lookUp(
  reference: string,
  from: Position,
  resolver: Resolver,
  passed: Position[] = [],
): Position | undefined {
  try {
    return resolver.resolve(reference, from);
  } catch (error) {
    const [address, fragment] = splitFragment(reference);
    if (!(error instanceof RetrievalError) || !fragment.startsWith("/")) throw error;
    let position = resolver.resolve(address, from);
    for (const segment of segmentsOf(fragment)) {
      while (position && childOf(position.value, segment) === undefined) {
        const next = stepInto(position, "$ref");
        if (typeof next?.value !== "string" || passed.push(next) > MOST_PASSED) throw error;
        position = lookUp(next.value, next, resolver, passed);
      }
      position &&= stepInto(position, segment);
    }
    return position;
  }
}

export function componentIn(
  document: Document,
  map: string,
  name: string,
  resolver: Resolver,
): Position | undefined {
  if (/[/#]/.test(name)) return undefined;
  try {
    return lookUp(uriWithPointer("", append(name, `/components/${map}`)), rootOf(document.root), resolver);
  } catch (error) {
    if (error instanceof RetrievalError) return undefined;
    throw error;
  }
}

/** The schemas beside a parent that build on it with `allOf`. Its discriminator selects them with no reference. */
export function heirsBeside(parent: Position, resolver: Resolver): Position[] {
  const around = parent.pointer.slice(0, parent.pointer.lastIndexOf("/"));
  const map = parent.pointer === "" ? undefined : resolver.resolve(uriWithPointer("", around), parent);
  if (!map || !isObject(map.value)) return [];
  const siblings = Object.keys(map.value).map((name) => stepInto(map, name)!);
  const family = new Set([parent]);
  for (const { pointer } of family) {
    for (const sibling of siblings) {
      const allOf = childOf(sibling.value, "allOf");
      const references = isArray(allOf) ? allOf.map((base) => childOf(base, "$ref")) : [];
      if (
        references.some((it) => typeof it === "string" && it[0] === "#" && splitFragment(it)[1] === pointer)
      )
        family.add(sibling);
    }
  }
  return [...family].slice(1);
}
