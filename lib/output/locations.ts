import { append } from "@hyperjump/json-pointer";
import { schemaLocation } from "../compiler/location.ts";
import { encodeFragment } from "../referencing/fragment.ts";
import type { KeywordResult, SchemaResult } from "../reporter/results.ts";
import type { OutputUnit } from "./output.ts";

export type LocatedUnit = OutputUnit & { absoluteKeywordLocation: string };

/** Only a keyword that a user named can hold a character that needs escaping. */
const isUserNamed = ({ node }: KeywordResult): boolean =>
  node.kind === "annotation" || node.kind === "custom";

const segmentOf = (result: KeywordResult): string =>
  isUserNamed(result) ? append(result.keyword, "") : `/${result.keyword}`;

export function absoluteLocationOf(result: KeywordResult): string {
  const segment = segmentOf(result);
  return schemaLocation(result.owner.schema) + (isUserNamed(result) ? encodeFragment(segment) : segment);
}

/** A unit with the verdict and locations of a schema's result. `outer` is the unit of the schema that applied it. */
export function schemaUnit(
  { valid, schema, parent, key }: SchemaResult,
  outer: OutputUnit | undefined,
): LocatedUnit {
  const absoluteKeywordLocation = schemaLocation(schema);
  if (!parent || !outer) return { valid, keywordLocation: "", absoluteKeywordLocation, instanceLocation: "" };
  const { instanceLocation } = outer;
  return {
    valid,
    keywordLocation:
      outer.keywordLocation + (parent.node.kind === "reference" ? segmentOf(parent) : schema.path),
    absoluteKeywordLocation,
    instanceLocation:
      key === undefined
        ? instanceLocation
        : typeof key === "number"
          ? `${instanceLocation}/${key}`
          : append(key, instanceLocation),
  };
}

/** The same for a keyword's result. `owner` is the unit of its schema. */
export const keywordUnit = (result: KeywordResult, owner: OutputUnit): LocatedUnit => ({
  valid: result.valid,
  keywordLocation: owner.keywordLocation + segmentOf(result),
  absoluteKeywordLocation: absoluteLocationOf(result),
  instanceLocation: owner.instanceLocation,
});

export function nest<Unit extends OutputUnit>(unit: Unit, nested: OutputUnit[]): Unit {
  if (unit.valid) unit.annotations = nested;
  else unit.errors = nested;
  return unit;
}
