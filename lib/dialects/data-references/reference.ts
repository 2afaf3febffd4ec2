// `{ "$data": pointer }` as a keyword's value: a JSON Pointer into the instance, absolute or relative to the value.

import { pointerSegments } from "@hyperjump/json-pointer";
import type { Ancestry } from "../../base/values/ancestry.ts";
import { isComposite, memberOf } from "../../base/values/members.ts";
import type { Comparison, Format } from "../ast.ts";

export interface DataPointer {
  /** How many levels above the value it starts, or -1 for the root. */
  readonly up: number;
  readonly segments: readonly string[];
  /** With a final `#`, it gives the name or the index at which that level lies. */
  readonly givesKey: boolean;
}

/** What the keyword asks of the value, given what the pointer leads to. */
export type DataRule =
  | { readonly kind: "const" | "enum" | "multipleOf" | "pattern" | "format" | "required" | "unique" }
  | { readonly kind: "bound" | "size"; readonly comparison: Comparison };

export interface DataReference {
  readonly pointer: DataPointer;
  readonly rule: DataRule;
  /** What messages call the field that it leads to. */
  readonly field: string;
  /** Whether only the node's `run` knows how the two values compare. */
  readonly isOpaque?: boolean;
  /** For `format`: each one that the instance may name. */
  readonly formats?: readonly (readonly [name: string, format: Format])[];
}

const POINTER = /^(?:(0|[1-9]\d*)(#$)?)?((?:\/(?:[^~/]|~[01])*)*)$/;

export function parseDataPointer(text: string): DataPointer | undefined {
  const [, up, hash, path] = POINTER.exec(text) ?? [];
  if (path === undefined) return undefined;
  return { up: Number(up ?? -1), segments: [...pointerSegments(path)], givesKey: !!hash };
}

/** As in Ajv, an array and a string also have a `length`. */
function childAt(value: unknown, segment: string): unknown {
  if (segment === "length" && (typeof value === "string" || Array.isArray(value))) return value.length;
  return isComposite(value) ? memberOf(value, segment) : undefined;
}

/** What the pointer leads to from a value, or `undefined` if nothing is there. */
export function follow(
  { up, segments, givesKey }: DataPointer,
  value: unknown,
  ancestry: Ancestry | undefined,
): unknown {
  let target = up < 0 && ancestry ? ancestry.root : value;
  let link = ancestry;
  for (let level = 0; level < up; level++) {
    if (!link) return undefined;
    target = link.parent;
    link = link.outer;
  }
  if (givesKey) return link?.key;
  for (let index = 0; index < segments.length; index++) target = childAt(target, segments[index]!);
  return target;
}
