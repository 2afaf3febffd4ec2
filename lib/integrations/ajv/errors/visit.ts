// Where a walk stands, in the data and in the schema.

import { percentEncode } from "../../../base/fragment.ts";
import { childOf } from "../../../base/values/json.ts";
import type { Members } from "../../../base/values/members.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { childLocation } from "../../../output/locations.ts";
import type { Key } from "../../../output/reporter/results.ts";
import { reachesCallback } from "../callback.ts";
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
  readonly hasCallbacks: boolean;
  /** Whether the value is known to pass if the callbacks do. */
  isPresumed: boolean;
}

export const firstVisit = (schema: SchemaNode, spot: Spot, isPresumed: boolean): Visit => ({
  schema,
  spot,
  outer: undefined,
  via: undefined,
  isCalled: true,
  isBranch: false,
  propertyName: undefined,
  hasCallbacks: reachesCallback(schema),
  isPresumed,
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
    hasCallbacks: outer.hasCallbacks && reachesCallback(schema),
    isPresumed: false,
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

/** It starts again at each reference: from that as it was written, or as "#" where Ajv calls a function. */
export function schemaPathOf(visit: Visit): string {
  let path = "";
  for (let at = visit; !at.isCalled && at.outer && at.via; at = at.outer) {
    // Its value is a string, or it would not have compiled.
    if (at.via.kind === "reference") return (childOf(at.outer.schema.json, at.via.keyword) as string) + path;
    path = encoded(at.schema.path) + path;
  }
  return `#${path}`;
}

/** As in `/properties/a%20b`. Only the part after the keyword is encoded. */
const encoded = (path: string): string =>
  /^[\w/]*$/.test(path) ? path : path.replace(/(?<=.\/).*/s, percentEncode);

/** The schemas of a cycle that consumes no input, if this visit closes one. */
export function cycleTo(visit: Visit): SchemaNode[] | undefined {
  const cycle = [visit.schema];
  for (let at = visit.outer; at?.spot.depth === visit.spot.depth; at = at.outer) {
    if (at.schema === visit.schema) return cycle.toReversed();
    cycle.push(at.schema);
  }
  return undefined;
}
