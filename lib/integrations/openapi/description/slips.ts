// Common slips in a document, which would turn a check off in silence. Each is a fault of its operation.

import { childOf } from "../../../base/values/json.ts";
import type { Position } from "../../../documents/referencing/document.ts";
import { faultAt, namesIn } from "./description.ts";

/** The keywords that a schema nearly always has one of, and the name of a media type. */
const OF_A_SCHEMA = /^(?:schema|type|properties|items|enum|const|allOf|anyOf|oneOf)$|^[\w*]+\/[\w*.+-]+$/;

/** Throws if an object has none of the fields that hold its schema, and looks as if it were meant to. */
export function refuseMisplacedSchema(position: Position | undefined, ...fields: readonly string[]): void {
  const names = namesIn(position);
  if (fields.some((field) => names.includes(field))) return;
  const stray = names.find((name) => OF_A_SCHEMA.test(name));
  if (stray !== undefined)
    throw faultAt(position!, `"${stray}" has no effect where this is used. It belongs under "${fields[0]}".`);
}

export function isRequired(position: Position | undefined): boolean {
  const required = childOf(position?.value, "required") ?? false;
  if (typeof required !== "boolean") throw faultAt(position!, '"required" must be true or false.');
  return required;
}
