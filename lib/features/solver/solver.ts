// Finds a value for a formula, or proves that there is none. The goals of members and items are solved once each.
//
// Instances are finite, so the answers are a least fixed point. A goal that is being solved, or that waits its turn, is
// taken to have no value. If it then gets one, the goals that relied on that are solved again. When no goal waits, each
// one that still has no value has none: its smallest would be made of smaller ones, which would all have been found.

import {
  ARRAY,
  BOOLEAN,
  FRACTION,
  INTEGER,
  NULL,
  OBJECT,
  STRING,
  type TypeSet,
} from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { schemaLocation } from "../../compiler/location.ts";
import { Budget } from "./budget.ts";
import { Evaluation } from "./logic/evaluation.ts";
import { conjunctsOf, unsigned, type Formula, type FormulaOf, type Truth } from "./logic/formula.ts";
import { Formulas, keyOf } from "./logic/formulas.ts";
import { Doubts, found, NO_VALUE, type Outcome } from "./outcome.ts";
import { FIRST } from "./random.ts";
import type { Equivalence } from "./schemas/equivalence.ts";
import { offeredWithin } from "./schemas/offered.ts";
import { Translation } from "./schemas/translation.ts";
import { Search } from "./search.ts";
import type { Context } from "./theories/context.ts";

/** From the type that makes the best small example to the worst. */
const TYPES = [STRING, INTEGER, FRACTION, BOOLEAN, OBJECT, ARRAY, NULL];

/** A goal deeper than this waits its turn. That keeps the call stack short, and examples shallow. */
const MOST_NESTED_GOALS = 8;
const MOST_CONSTANTS = 16;

interface Goal {
  readonly formula: Formula;
  readonly type: TypeSet;
  outcome: Outcome;
  isStarted: boolean;
  /** Until the outcome is final: the goals that have used it. */
  users: Set<Goal> | undefined;
  /** Whether its last search used an outcome that is not final. */
  isProvisional: boolean;
}

export class Solver implements Context {
  readonly budget: Budget;
  readonly formulas: Formulas;
  readonly translation: Translation;
  readonly #evaluation: Evaluation;
  readonly #goals = new Map<number, Goal>();
  readonly #types = new Map<Formula, readonly TypeSet[]>();
  readonly #constants = new Map<Formula, readonly Json[] | undefined>();
  readonly #running: Goal[] = [];
  readonly #unsettled = new Set<Goal>();
  /** Those that are to be solved again go first. */
  readonly #stale = new Set<Goal>();
  readonly #waiting = new Set<Goal>();
  #offered: ReadonlyMap<TypeSet, readonly Json[]> | undefined;

  constructor(equivalence: Equivalence, budget: Budget = new Budget()) {
    this.budget = budget;
    this.formulas = new Formulas(budget);
    this.#evaluation = new Evaluation(this.formulas);
    this.translation = new Translation(this.formulas, equivalence, (formula, value) =>
      this.holds(formula, value),
    );
  }

  holds(formula: Formula, value: Json): Truth {
    return this.#evaluation.holds(formula, value);
  }

  /** The types that the goal does not plainly rule out. A schema without `type` is meant for those that it speaks of. */
  typesOf(goal: Formula): readonly TypeSet[] {
    let types = this.#types.get(goal);
    if (!types) {
      const { formulas } = this;
      const at = (type: TypeSet): Formula => formulas.restrict(goal, type);
      types = TYPES.filter((type) => at(type) !== formulas.false);
      const meant = [OBJECT, ARRAY, STRING, INTEGER].filter(
        (type) => at(type) !== formulas.true && types!.includes(type),
      );
      if (at(NULL) === formulas.true && at(BOOLEAN) === formulas.true)
        types = [...new Set([...meant, ...types])];
      this.#types.set(goal, types);
    }
    return types;
  }

  constantsOf(goal: Formula): readonly Json[] | undefined {
    if (this.#constants.has(goal)) return this.#constants.get(goal);
    const isShortList = (part: Formula): part is FormulaOf<"enum"> =>
      part.kind === "enum" && part.values.length <= MOST_CONSTANTS;
    const lists = this.typesOf(goal).map((type) =>
      type === NULL ? [null] : conjunctsOf(this.formulas.restrict(goal, type)).find(isShortList)?.values,
    );
    const constants = lists.every((list) => list !== undefined)
      ? lists.flatMap((list): readonly Json[] => list).filter((each) => this.holds(goal, each) !== false)
      : undefined;
    this.#constants.set(goal, constants);
    return constants;
  }

  solve(goal: Formula): Outcome {
    this.budget.spend(2);
    let doubts: Doubts | undefined;
    for (const type of this.typesOf(goal)) {
      const outcome = this.solveAs(type, goal);
      if (outcome.kind === "found") return outcome;
      if (outcome.kind === "none") continue;
      const location = locationOf(goal);
      for (const doubt of outcome.doubts)
        (doubts ??= new Doubts()).add({ ...(location && { location }), ...doubt });
    }
    return doubts?.failure() ?? NO_VALUE;
  }

  solveAs(type: TypeSet, general: Formula): Outcome {
    this.budget.spend(2);
    const formula = this.formulas.restrict(general, type);
    if (formula === this.formulas.false) return NO_VALUE;
    let goal = this.#goals.get(keyOf(formula, type));
    if (!goal) {
      goal = { formula, type, outcome: NO_VALUE, isStarted: false, users: new Set(), isProvisional: false };
      this.#goals.set(keyOf(formula, type), goal);
      this.#unsettled.add(goal);
      this.#waiting.add(goal);
    }
    const user = this.#running.at(-1);
    if (!user) return goal.users ? this.#settle(goal) : goal.outcome;
    if (!goal.isStarted && this.#running.length < MOST_NESTED_GOALS) this.#search(goal);
    if (goal.users) {
      goal.users.add(user);
      user.isProvisional = true;
    }
    return goal.outcome;
  }

  #settle(root: Goal): Outcome {
    try {
      while (root.users) {
        const [next] = this.#stale.size > 0 ? this.#stale : this.#waiting;
        if (next) this.#search(next);
        else for (const goal of this.#unsettled) goal.users = undefined;
      }
      return root.outcome;
    } finally {
      for (const { formula, type, users } of this.#unsettled)
        if (users) this.#goals.delete(keyOf(formula, type));
      for (const goals of [this.#unsettled, this.#stale, this.#waiting]) goals.clear();
      this.#running.length = 0;
    }
  }

  #search(goal: Goal): void {
    this.budget.spend(150);
    this.#waiting.delete(goal);
    this.#stale.delete(goal);
    const { users } = goal;
    if (!users) return;
    goal.isStarted = true;
    goal.isProvisional = false;
    this.#running.push(goal);
    const searched = new Search(goal.formula, goal.type, this, FIRST).run();
    const outcome = (searched.kind === "unknown" && this.#offeredFor(goal)) || searched;
    this.#running.pop();

    // An outcome only ever improves, which is why the work comes to an end.
    if (outcome.kind !== "none") {
      if (outcome.kind !== goal.outcome.kind) for (const user of users) this.#stale.add(user);
      goal.outcome = outcome;
    }
    if (outcome.kind === "found" || !goal.isProvisional) goal.users = undefined;
  }

  /** The schemas' own examples are the best hope for what can only be tested, such as a custom format. */
  #offeredFor({ formula, type }: Goal): Outcome | undefined {
    this.#offered ??= offeredWithin(this.translation.equivalence.roots);
    const value = this.#offered.get(type)?.find((each) => this.holds(formula, each) === true);
    return value === undefined ? undefined : found(value);
  }
}

function locationOf(goal: Formula): string | undefined {
  for (const part of conjunctsOf(goal)) {
    const leaf = unsigned(part);
    if (leaf.kind === "deferred" && leaf.schema) return schemaLocation(leaf.schema);
  }
  return undefined;
}
