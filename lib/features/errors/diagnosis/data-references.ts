// Findings for the keywords whose value is read from another field.

import { hasMember, isComposite } from "../../../base/values/members.ts";
import type { DataReference } from "../../../dialects/data-references/reference.ts";
import type { DataKeyword } from "../wording/language.ts";
import type { Details, Finding } from "./finding.ts";
import { outwardsFrom, type Place } from "./place.ts";

/** Draft-04 spells an exclusive bound with the inclusive keyword. */
const BOUNDS = {
  "<": "exclusiveMaximum",
  "<=": "maximum",
  ">": "exclusiveMinimum",
  ">=": "minimum",
} as const;

function placeBelow(place: Place | undefined, segment: string): Place | undefined {
  const value = place?.value;
  if (!isComposite(value) || !hasMember(value, segment)) return undefined;
  return place!.child(Array.isArray(value) ? Number(segment) : segment);
}

export function dataMismatch({ rule, field, pointer }: DataReference, name: string, place: Place): Details {
  // No other keyword takes a reference.
  const keyword = rule.kind === "bound" ? BOUNDS[rule.comparison] : (name as DataKeyword);
  const start = pointer.givesKey ? undefined : [...outwardsFrom(place)].at(pointer.up);
  const operandAt = pointer.segments.reduce(placeBelow, start);
  return { kind: "otherField", facts: { keyword, field }, ...(operandAt !== undefined && { operandAt }) };
}

/** A field of the wrong type is one mistake, however many others are compared with it. */
export function withoutEchoes(findings: readonly Finding[]): readonly Finding[] {
  if (!findings.some(({ operandAt }) => operandAt !== undefined)) return findings;
  const mistyped = new Set(findings.filter(({ kind }) => kind === "type").map(({ place }) => place));
  return findings.filter(({ operandAt }) => operandAt === undefined || !mistyped.has(operandAt));
}
