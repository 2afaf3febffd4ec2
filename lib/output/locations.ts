import { append } from "@hyperjump/json-pointer";
import { encodeFragment } from "../base/fragment.ts";
import type { OutputUnit } from "../base/output.ts";
import { schemaLocation } from "../compiler/location.ts";
import type { SchemaNode } from "../dialects/ast.ts";
import type { Key, KeywordResult, SchemaResult } from "./reporter/results.ts";

export type LocatedUnit = OutputUnit & { absoluteKeywordLocation: string };

/** A node, and its keyword or the sibling that it speaks for. */
type NamedNode = Pick<KeywordResult, "node" | "keyword">;

/** Only a keyword that a user named can hold a character that needs escaping. */
const isUserNamed = ({ node: { kind } }: NamedNode): boolean => kind === "annotation" || kind === "custom";

export const segmentOf = (named: NamedNode): string =>
  isUserNamed(named) ? append(named.keyword, "") : `/${named.keyword}`;

export function absoluteLocationOf(schema: SchemaNode, named: NamedNode): string {
  const segment = segmentOf(named);
  return schemaLocation(schema) + (isUserNamed(named) ? encodeFragment(segment) : segment);
}

/** The way from the schema that applied this one, through `parent`. */
export const pathOf = ({ schema }: SchemaResult, parent: KeywordResult): string =>
  parent.node.kind === "reference" ? `/${parent.keyword}` : schema.path;

/** The instance location of a member or an item, or with no key, of the value itself. */
export const childLocation = (outer: string, key: Key | undefined): string =>
  key === undefined ? outer : append(String(key), outer);

/** A unit with the verdict and locations of a schema's result. `outer` is the unit of the schema that applied it. */
export const schemaUnit = (at: SchemaResult, outer: OutputUnit | undefined): LocatedUnit => ({
  valid: at.valid,
  keywordLocation: outer && at.parent ? outer.keywordLocation + pathOf(at, at.parent) : "",
  absoluteKeywordLocation: schemaLocation(at.schema),
  instanceLocation: childLocation(outer?.instanceLocation ?? "", at.key),
});

/** The same for a keyword's result. `owner` is the unit of its schema. */
export const keywordUnit = (result: KeywordResult, owner: OutputUnit): LocatedUnit => ({
  valid: result.valid,
  keywordLocation: owner.keywordLocation + segmentOf(result),
  absoluteKeywordLocation: absoluteLocationOf(result.owner.schema, result),
  instanceLocation: owner.instanceLocation,
});

export function nest<Unit extends OutputUnit>(unit: Unit, nested: OutputUnit[]): Unit {
  if (unit.valid) unit.annotations = nested;
  else unit.errors = nested;
  return unit;
}
