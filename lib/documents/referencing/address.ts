import { append, pointerSegments } from "@hyperjump/json-pointer";
import type { Source } from "../../base/source.ts";
import type { Json } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import { rootOf, type Position } from "./document.ts";
import { stepInto, type Resolver } from "./resolver.ts";

/** Finds a position again in its source, when that is read anew. Serialized validators hold one. */
export interface Address {
  /** From the root of the document. */
  readonly pointer: string;
  readonly lentDialect?: string | undefined;
}

export function addressOf({ resource, pointer }: Position): Address {
  const { root, lentDialect } = resource.document;
  return {
    pointer: pointerTo(resource.root, root.root)! + pointer.slice(resource.pointer.length),
    lentDialect,
  };
}

export const atAddress = (
  source: Source,
  { pointer, lentDialect }: Address,
  resolver: Resolver,
): Position | undefined =>
  [...pointerSegments(pointer)].reduce(
    (at: Position | undefined, segment) => at && stepInto(at, segment),
    rootOf(resolver.open(source, lentDialect).root),
  );

function pointerTo(target: Json, within: unknown): string | undefined {
  if (within === target) return "";
  for (const [key, child] of isComposite(within) ? Object.entries(within) : []) {
    const rest = pointerTo(target, child);
    if (rest !== undefined) return append(key, "") + rest;
  }
  return undefined;
}
