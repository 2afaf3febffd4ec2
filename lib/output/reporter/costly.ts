// An upper limit on size shields a value from the checks whose work grows with it: patterns, formats and uniqueness.

import type { TypeSet } from "../../base/values/instance-type.ts";
import { certainSubschemas, inPlaceSubschemas } from "../../compiler/in-place.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";

interface Exposure {
  /** The types of value on which the schema may run a costly check. */
  costly: TypeSet;
  /** For each type, the lowest limit in the schema and in all that `$ref` and `allOf` add to it. */
  readonly limits: NodeOf<"size">[];
}

const exposures = new WeakMap<SchemaNode, Exposure>();

const isCostlyItself = ({ kind }: KeywordNode): boolean =>
  kind === "pattern" || kind === "format" || kind === "unique";

function tighten({ limits }: Exposure, limit: NodeOf<"size">): void {
  const index = limits.findIndex(({ appliesTo }) => appliesTo === limit.appliesTo);
  if (index < 0) limits.push(limit);
  else if (limit.limit < limits[index]!.limit) limits[index] = limit;
}

/** Subschemas first, and without recursion, since a chain of references may be long. */
function exposureOf(start: SchemaNode): Exposure {
  const stack = exposures.has(start) ? [] : [start];
  for (let schema; (schema = stack.at(-1));) {
    const exposure = exposures.get(schema);
    if (exposure === undefined) {
      exposures.set(schema, { costly: 0, limits: [] });
      for (const inner of schema.keywords.flatMap(inPlaceSubschemas))
        if (!exposures.has(inner)) stack.push(inner);
      continue;
    }
    stack.pop();
    for (const node of schema.keywords) {
      if (isCostlyItself(node)) exposure.costly |= node.appliesTo;
      if (node.kind === "size" && node.comparison === "<=") tighten(exposure, node);
      for (const inner of inPlaceSubschemas(node))
        exposure.costly |= exposures.get(inner)!.costly & node.appliesTo;
      for (const inner of certainSubschemas(node))
        for (const limit of exposures.get(inner)!.limits) tighten(exposure, limit);
    }
  }
  return exposures.get(start)!;
}

export const hasCostlyKeyword = (schema: SchemaNode, type: TypeSet): boolean =>
  (exposureOf(schema).costly & type) !== 0;

export const isCostly = (node: KeywordNode, type: TypeSet): boolean =>
  (node.appliesTo & type) !== 0 &&
  (isCostlyItself(node) || inPlaceSubschemas(node).some((schema) => hasCostlyKeyword(schema, type)));

/** The limits that always hold for the schema's value, and that have a costly check to shield. */
export function shieldsOf(schema: SchemaNode): NodeOf<"size">[] {
  const { costly, limits } = exposureOf(schema);
  return limits.filter(({ appliesTo }) => appliesTo & costly);
}
