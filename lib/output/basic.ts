import type { SchemaResult } from "../reporter/results.ts";
import { keywordUnit, nest, schemaUnit } from "./locations.ts";
import { keywordMessage, rejectionMessage } from "./messages.ts";
import type { OutputUnit } from "./output.ts";

/** Every unit that has an error or an annotation of its own, in one list. */
export function basic(root: SchemaResult): OutputUnit {
  const units: OutputUnit[] = [];
  collect(root, undefined, units);
  return nest(schemaUnit(root, undefined), units);
}

function collect(at: SchemaResult, outer: OutputUnit | undefined, units: OutputUnit[]): void {
  const unit = schemaUnit(at, outer);
  if (at.schema.rejectsAll) {
    unit.error = rejectionMessage(at);
    units.push(unit);
  }
  for (const result of at.keywords) {
    const own = ownUnit(result, unit);
    if (own) units.push(own);
    for (const child of result.children) collect(child, unit, units);
  }
}

/** The unit of a keyword that has an error, or an annotation that its schema keeps. */
export function ownUnit(result: SchemaResult["keywords"][number], owner: OutputUnit): OutputUnit | undefined {
  if (!result.fault && (!owner.valid || result.annotation === undefined)) return undefined;
  const unit = keywordUnit(result, owner);
  if (result.fault) unit.error = keywordMessage(result);
  else unit.annotation = result.annotation;
  return unit;
}
