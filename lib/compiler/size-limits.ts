// An upper limit on size spares a value the checks whose work grows with it: patterns, formats and uniqueness.
// This module alone says which keywords those are, and when one is skipped.

import type { TypeSet } from "../base/values/instance-type.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../dialects/ast.ts";
import { certainSubschemas, inPlaceSubschemas } from "./in-place.ts";

/** Of a keyword, or of a step of a plan. */
export const isCostlyCheck = ({ kind }: { readonly kind: string }): boolean =>
  kind === "pattern" || kind === "format" || kind === "unique";

export const isUpperLimit = (node: KeywordNode): node is NodeOf<"size"> =>
  node.kind === "size" && node.comparison === "<=";

/** What a schema does to its value, with all the subschemas that it applies in place. */
interface SizeFacts {
  /** The types of value on which a costly check may run. */
  costly: TypeSet;
  /** For each type, the lowest limit in the schema and in all that `$ref` and `allOf` add to it. */
  readonly limits: NodeOf<"size">[];
}

const known = new WeakMap<SchemaNode, SizeFacts>();

function tighten({ limits }: SizeFacts, limit: NodeOf<"size">): void {
  const index = limits.findIndex(({ appliesTo }) => appliesTo === limit.appliesTo);
  if (index < 0) limits.push(limit);
  else if (limit.limit < limits[index]!.limit) limits[index] = limit;
}

/** Subschemas first, and without recursion, since a chain of references may be long. */
function sizeFactsOf(start: SchemaNode): SizeFacts {
  const stack = known.has(start) ? [] : [start];
  for (let schema; (schema = stack.at(-1));) {
    const facts = known.get(schema);
    if (facts === undefined) {
      known.set(schema, { costly: 0, limits: [] });
      for (const inner of schema.keywords.flatMap(inPlaceSubschemas))
        if (!known.has(inner)) stack.push(inner);
      continue;
    }
    stack.pop();
    for (const node of schema.keywords) {
      facts.costly |= costlyTypesOf(node);
      if (isUpperLimit(node)) tighten(facts, node);
      for (const inner of certainSubschemas(node))
        for (const limit of known.get(inner)!.limits) tighten(facts, limit);
    }
  }
  return known.get(start)!;
}

/** The types of value on which a keyword may run a costly check, by itself or through a subschema in place. */
export const costlyTypesOf = (node: KeywordNode): TypeSet =>
  isCostlyCheck(node)
    ? node.appliesTo
    : inPlaceSubschemas(node).reduce((types, inner) => types | sizeFactsOf(inner).costly, 0) & node.appliesTo;

/**
 * How many items of an array, or members of an object, are worth changing and explaining. It is the lowest limit that
 * always holds for that type in one of the schemas, but no fewer than `atLeast`.
 */
export function childrenWorthReading(type: TypeSet, schemas: readonly SchemaNode[], atLeast: number): number {
  let count = Infinity;
  for (const schema of schemas)
    for (const { appliesTo, limit } of sizeFactsOf(schema).limits)
      if (appliesTo === type) count = Math.min(count, limit);
  return Math.max(count, atLeast);
}

/** A part of a schema is skipped for a value that breaks `limit`, unless the value breaks `ownLimit` too. */
export interface Exemption {
  readonly limit: NodeOf<"size">;
  /** The limit of a subschema. That is entered to report its own broken limit, and skips its own costly checks. */
  readonly ownLimit: NodeOf<"size"> | undefined;
}

/** When a keyword of the schema is skipped. `$ref` and `allOf` are skipped one `subschema` at a time. */
export function exemptionsOf(schema: SchemaNode, node: KeywordNode, subschema?: SchemaNode): Exemption[] {
  const { limits } = sizeFactsOf(schema);
  if (limits.length === 0) return [];
  const inner = subschema && sizeFactsOf(subschema);
  return limits.flatMap((limit) => {
    const costly = inner?.costly ?? (certainSubschemas(node).length > 0 ? 0 : costlyTypesOf(node));
    const ownLimit = inner?.limits.find(({ appliesTo }) => appliesTo === limit.appliesTo);
    return costly & limit.appliesTo && ownLimit !== limit ? { limit, ownLimit } : [];
  });
}
