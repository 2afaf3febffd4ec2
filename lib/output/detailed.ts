import type { OutputUnit } from "../base/output.ts";
import { keywordUnit, nest, schemaUnit } from "./locations.ts";
import { keywordMessage, rejectionMessage } from "./messages.ts";
import type { KeywordResult, SchemaResult } from "./reporter/results.ts";

/** The hierarchy of core, section 12.4.3. The root is always there. */
export function detailed(root: SchemaResult): OutputUnit {
  const unit = schemaUnit(root, undefined);
  return nest(
    unit,
    root.schema.rejectsAll
      ? ofSchema(root, undefined)
      : root.keywords.flatMap((result) => ofKeyword(result, unit)),
  );
}

/** A unit that says nothing itself is removed if it has no children, and replaced if it has one. */
const condensed = (unit: OutputUnit, nested: OutputUnit[]): OutputUnit[] =>
  nested.length > 1 ? [nest(unit, nested)] : nested;

function ofSchema(at: SchemaResult, outer: OutputUnit | undefined): OutputUnit[] {
  const unit = schemaUnit(at, outer);
  if (at.schema.rejectsAll) return [{ ...unit, error: rejectionMessage(at) }];
  const nested: OutputUnit[] = [];
  for (const result of at.keywords) nested.push(...ofKeyword(result, unit));
  return condensed(unit, nested);
}

function ofKeyword(result: KeywordResult, owner: OutputUnit): OutputUnit[] {
  const nested: OutputUnit[] = [];
  for (const child of result.children) nested.push(...ofSchema(child, owner));
  const unit = keywordUnit(result, owner);
  if (result.fault) unit.error = keywordMessage(result);
  else if (owner.valid && result.annotation !== undefined) unit.annotation = result.annotation;
  else return condensed(unit, nested);
  return [nested.length > 0 ? nest(unit, nested) : unit];
}
