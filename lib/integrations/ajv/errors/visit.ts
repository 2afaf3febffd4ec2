// Where a walk stands, in the data and in the schema.

import { percentEncode } from "../../../base/fragment.ts";
import { childOf } from "../../../base/values/json.ts";
import type { Members } from "../../../base/values/members.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { childLocation } from "../../../output/locations.ts";
import type { Key } from "../../../output/reporter/results.ts";
import { referentOf } from "../references.ts";
import type { Application } from "./survey.ts";

/** The schemas that apply to one value share this, so each sees what a modifying keyword has left. */
export interface Spot {
  value: unknown;
  readonly instancePath: string;
  readonly parentData: Members | undefined;
  readonly key: Key | undefined;
  readonly depth: number;
}

export interface Visit {
  readonly schema: SchemaNode;
  readonly spot: Spot;
  readonly outer: Visit | undefined;
  /** The keyword of the outer schema that led here. */
  readonly via: KeywordNode | undefined;
  /** Whether Ajv would be at the start of a function. */
  readonly isCalled: boolean;
  /** Whether a keyword around it, within that function, has more to say if this fails. */
  readonly isBranch: boolean;
  readonly propertyName: string | undefined;
}

export const firstVisit = (schema: SchemaNode, spot: Spot): Visit => ({
  schema,
  spot,
  outer: undefined,
  via: undefined,
  isCalled: true,
  isBranch: false,
  propertyName: undefined,
});

export function innerVisit(
  outer: Visit,
  via: KeywordNode,
  { schema, key }: Application,
  isBranch: boolean,
): Visit {
  const referent = via.kind === "reference" ? referentOf(via) : undefined;
  const isCalled = referent?.isInlined === false;
  const isName = via.kind === "propertyNames";
  return {
    schema: referent?.schema ?? schema,
    spot: key === undefined ? outer.spot : isName ? nameSpot(outer.spot, key) : childSpot(outer.spot, key),
    outer,
    via,
    isCalled,
    isBranch: !isCalled && (isBranch || outer.isBranch),
    propertyName: isName ? String(key) : isCalled ? undefined : outer.propertyName,
  };
}

function childSpot({ value, instancePath, depth }: Spot, key: Key): Spot {
  // Only a composite has keys.
  const parentData = value as Members;
  return {
    value: parentData[key],
    instancePath: childLocation(instancePath, key),
    parentData,
    key,
    depth: depth + 1,
  };
}

const nameSpot = (spot: Spot, name: Key): Spot => ({ ...spot, value: name, depth: spot.depth + 1 });

/** It starts again at each reference: from that as it was written, or from "#" where Ajv calls a function. */
export function schemaPathOf({ schema, outer, via, isCalled }: Visit): string {
  if (isCalled || !outer || !via) return "#";
  if (via.kind === "reference") return childOf(outer.schema.json, via.keyword) as string;
  const keyStart = schema.path.indexOf("/", 1) + 1;
  const path = keyStart
    ? schema.path.slice(0, keyStart) + percentEncode(schema.path.slice(keyStart))
    : schema.path;
  return schemaPathOf(outer) + path;
}

/** The schemas of a cycle that consumes no input, if this visit closes one. */
export function cycleTo(visit: Visit): SchemaNode[] | undefined {
  const cycle = [visit.schema];
  for (let at = visit.outer; at?.spot.depth === visit.spot.depth; at = at.outer) {
    if (at.schema === visit.schema) return cycle.toReversed();
    cycle.push(at.schema);
  }
  return undefined;
}
