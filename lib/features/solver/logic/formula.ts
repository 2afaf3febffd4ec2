// The solver's language. A formula says something of one value. A general one is a boolean combination of `deferred`
// leaves, and speaks of any value. Restricted to one type of value, it has atoms in their place. An atom about a member
// or an item holds a general formula again, so recursive schemas unfold only as far as a search goes.

import type { TypeSet } from "../../../base/values/instance-type.ts";
import type { Json } from "../../../base/values/json.ts";
import type { Numeric } from "../../../base/values/multiple-of.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import type { Doubt } from "../outcome.ts";
import type { Regular } from "../text/regular.ts";
import type { Expression } from "./boolean.ts";

/** True, false, or why neither can be said. */
export type Truth = boolean | Doubt;

export type Atom =
  /** The values all have the type that the formula is restricted to. */
  | { readonly kind: "enum"; readonly values: readonly Json[]; readonly has: (value: Json) => boolean }
  /** The number is above the limit, or may also equal it. */
  | { readonly kind: "above"; readonly limit: Numeric; readonly orEqual: boolean }
  | { readonly kind: "multiple"; readonly divisor: Numeric; readonly test: (value: Numeric) => boolean }
  /** It has at least so many characters, items or members. */
  | { readonly kind: "size"; readonly least: number }
  | { readonly kind: "pattern"; readonly regular: Regular }
  /** The member is absent, or its value satisfies the formula. */
  | { readonly kind: "member"; readonly name: string; readonly value: Formula }
  /** The same for every name that satisfies `names`, which is restricted to strings. */
  | { readonly kind: "members"; readonly names: Formula; readonly value: Formula }
  /** The item is absent, or satisfies the formula. */
  | { readonly kind: "item"; readonly index: number; readonly value: Formula }
  /** At least so many of the items from an index on satisfy the formula. */
  | { readonly kind: "count"; readonly from: number; readonly value: Formula; readonly least: number }
  | { readonly kind: "unique" }
  /** It can at best be tested. A proof may use only that it is true or false, and not both. */
  | { readonly kind: "opaque"; readonly test: (value: Json) => Truth; readonly doubt: Doubt };

export type Leaf =
  | Atom
  /** Exactly one of the parts holds. */
  | { readonly kind: "one"; readonly parts: readonly Formula[] }
  /** It means one formula for each way in which the guards can turn out. Few of those are ever made. */
  | {
      readonly kind: "cases";
      readonly guards: readonly Formula[];
      readonly given: (holding: ReadonlySet<Formula>) => Formula;
    }
  | {
      readonly kind: "deferred";
      readonly at: (type: TypeSet) => Formula;
      readonly schema: SchemaNode | undefined;
    };

export type Formula = Expression<Leaf>;

export type FormulaOf<Kind extends Formula["kind"]> = Extract<Formula, { readonly kind: Kind }>;

/** An atom that has to be true, or false. */
export interface Literal {
  readonly atom: FormulaOf<Atom["kind"]>;
  readonly isTrue: boolean;
}

/** The formula, or what it is the negation of. */
export const unsigned = (formula: Formula): Formula => (formula.kind === "not" ? formula.part : formula);

export const conjunctsOf = (formula: Formula): readonly Formula[] =>
  formula.kind === "and" ? formula.parts : [formula];

/** The sizes that the literals leave. */
export function sizeRange(literals: readonly Literal[]): { min: number; max: number } {
  const range = { min: 0, max: Infinity };
  for (const { atom, isTrue } of literals) {
    if (atom.kind !== "size") continue;
    if (isTrue) range.min = Math.max(range.min, atom.least);
    else range.max = Math.min(range.max, atom.least - 1);
  }
  return range;
}

/** The lists of constants that the literals forbid. */
export const exclusionsOf = (literals: readonly Literal[]): FormulaOf<"enum">[] =>
  literals.flatMap(({ atom, isTrue }) => (atom.kind === "enum" && !isTrue ? atom : []));

export const excludedCount = (literals: readonly Literal[]): number =>
  exclusionsOf(literals).reduce((count, { values }) => count + values.length, 0);
