// A theory knows one type of value. It is given atoms that must be true or false, and finds a value or proves that
// there is none. It may pass over an atom that it cannot reason about, because the search tests each value against those.

import type { TypeSet } from "../../../base/values/instance-type.ts";
import type { Json } from "../../../base/values/json.ts";
import type { Budget } from "../budget.ts";
import type { Formula, Literal, Truth } from "../logic/formula.ts";
import type { Formulas } from "../logic/formulas.ts";
import type { Outcome } from "../outcome.ts";

/** What a search and its theories ask of the solver. */
export interface Context {
  readonly formulas: Formulas;
  readonly budget: Budget;
  holds(formula: Formula, value: Json): Truth;
  /** A value of any type. */
  solve(goal: Formula): Outcome;
  solveAs(type: TypeSet, goal: Formula): Outcome;
  /** A list that has every value of the goal, if a short one is at hand. */
  constantsOf(goal: Formula): readonly Json[] | undefined;
}

export const violates = (value: Json, { atom, isTrue }: Literal, context: Context): boolean =>
  context.holds(atom, value) === !isTrue;
