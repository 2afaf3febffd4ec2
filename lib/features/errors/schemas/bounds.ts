import { ARRAY, STRING, type TypeSet } from "../../../base/values/instance-type.ts";
import type { NodeOf } from "../../../dialects/ast.ts";
import type { Expectation } from "./expectation.ts";
import type { Constraint } from "./structure.ts";

type Bound = Constraint<NodeOf<"bound" | "size">>;

/** The strictest limits on a number, or on the size of a string, an array or an object. */
export interface Bounds {
  readonly expectation: Extract<Expectation, { kind: "range" | "length" | "itemCount" | "propertyCount" }>;
  readonly lower: Bound | undefined;
  readonly upper: Bound | undefined;
  /** No value lies between them. */
  readonly isEmpty: boolean;
}

const RANGE_NAMES = { ">=": "minimum", ">": "exclusiveMinimum", "<=": "maximum", "<": "exclusiveMaximum" };

const isExclusive = ({ node }: Bound): boolean => !node.comparison.endsWith("=");

function stricter(known: Bound | undefined, next: Bound): Bound {
  if (!known) return next;
  const isLower = next.node.comparison.startsWith(">");
  if (next.node.limit > known.node.limit) return isLower ? next : known;
  if (next.node.limit < known.node.limit) return isLower ? known : next;
  return isExclusive(next) && !isExclusive(known) ? next : known;
}

export function strictestBounds(constraints: readonly Constraint[], type: TypeSet): Bounds | undefined {
  let lower: Bound | undefined;
  let upper: Bound | undefined;
  for (const { schema, node } of constraints) {
    if ((node.kind !== "bound" && node.kind !== "size") || (node.appliesTo & type) === 0) continue;
    if (node.comparison.startsWith("<")) upper = stricter(upper, { schema, node });
    else if (node.kind === "bound" || node.limit > 0) lower = stricter(lower, { schema, node });
  }
  const ends = [lower, upper].filter((bound) => bound !== undefined);
  if (!ends[0]) return undefined;

  const facts = Object.fromEntries(ends.map(({ node }) => [RANGE_NAMES[node.comparison], node.limit]));
  const { kind, appliesTo } = ends[0].node;
  const size = appliesTo === STRING ? "length" : appliesTo === ARRAY ? "itemCount" : "propertyCount";
  const isEmpty =
    !!lower &&
    !!upper &&
    (ends.some(isExclusive) ? lower.node.limit >= upper.node.limit : lower.node.limit > upper.node.limit);
  return { expectation: { kind: kind === "bound" ? "range" : size, facts }, lower, upper, isEmpty };
}
