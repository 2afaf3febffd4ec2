// Findings for the keywords whose value is read from another field.

import type { DataReference } from "../../../dialects/data-references/reference.ts";
import { childLocation } from "../../../output/locations.ts";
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

export function dataMismatch({ rule, field, pointer }: DataReference, name: string, place: Place): Details {
  // No other keyword takes a reference.
  const keyword = rule.kind === "bound" ? BOUNDS[rule.comparison] : (name as DataKeyword);
  const start = pointer.givesKey ? undefined : [...outwardsFrom(place)].at(pointer.up);
  const operandAt = start && pointer.segments.reduce(childLocation, start.pointer);
  return { kind: "otherField", facts: { keyword, field }, ...(operandAt !== undefined && { operandAt }) };
}

/** A field of the wrong type is one mistake, however many others are compared with it. */
export function withoutEchoes(findings: readonly Finding[]): readonly Finding[] {
  if (!findings.some(({ operandAt }) => operandAt !== undefined)) return findings;
  const mistyped = findings.filter(({ kind }) => kind === "type").map(({ place }) => place.pointer);
  return findings.filter(({ operandAt }) => operandAt === undefined || !mistyped.includes(operandAt));
}
