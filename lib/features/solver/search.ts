// The search for a value of one type. A theory makes a value from the atoms that are assumed so far. If that satisfies
// the open formulas too, the search is over, so most unions and conditionals are never expanded. If not, a part of one
// that it violates is assumed, and on failure its negation.

import { ARRAY, BOOLEAN, NULL, OBJECT, STRING, type TypeSet } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { Assignment, choicesOf, type Mark } from "./assignment.ts";
import { unsigned, type Formula, type Literal } from "./logic/formula.ts";
import { Doubts, found, NO_VALUE, type Found, type Outcome } from "./outcome.ts";
import { rotated, type Random } from "./random.ts";
import { solveArray } from "./theories/arrays.ts";
import { violates, type Context } from "./theories/context.ts";
import { solveNumber } from "./theories/numbers.ts";
import { solveObject } from "./theories/objects.ts";
import { solveString } from "./theories/strings.ts";

/** How many values are tried against atoms that can only be tested. */
const MOST_RETRIES = 24;

/** Something to assume, which either follows or is a guess at how an open formula holds. */
interface Step {
  readonly kind: "step";
  readonly formula: Formula;
  /** The open formula that called for it. */
  readonly source?: Formula;
  readonly isGuess?: true;
}

export class Search {
  readonly #goal: Formula;
  readonly #type: TypeSet;
  readonly #context: Context;
  readonly #random: Random;
  readonly #assignment: Assignment;
  readonly #doubts = new Doubts();
  /**
   * When each open formula, or one assumed for it, last led to a contradiction. The latest is taken up first, so
   * one that fails whatever else is chosen is not tried under every combination of the others.
   */
  readonly #lastFailures = new Map<Formula, number>();
  #failures = 0;
  #retries = 0;

  /** The goal is restricted to the type. */
  constructor(goal: Formula, type: TypeSet, context: Context, random: Random) {
    this.#goal = goal;
    this.#type = type;
    this.#context = context;
    this.#random = random;
    this.#assignment = new Assignment(context);
  }

  run(): Outcome {
    const assignment = this.#assignment;
    const guesses: { readonly step: Step; readonly mark: Mark }[] = [];
    let step: Step = { kind: "step", formula: this.#goal };
    for (;;) {
      this.#context.budget.spend(10);
      const next =
        assignment.assume(step.formula, step.source) && assignment.propagate() ? this.#next() : undefined;
      if (next?.kind === "found") return next;
      if (next) {
        if (next.isGuess) guesses.push({ step: next, mark: assignment.mark() });
        step = next;
        continue;
      }
      for (const culprit of [assignment.falsified, step.source].flatMap((each) =>
        assignment.lineageOf(each).reverse(),
      ))
        this.#lastFailures.set(culprit, ++this.#failures);
      assignment.falsified = undefined;
      const guess = guesses.pop();
      if (!guess) return this.#doubts.failure();
      assignment.undo(guess.mark);
      step = { ...guess.step, formula: this.#context.formulas.not(guess.step.formula) };
    }
  }

  /** A solution, a further assumption, or nothing at a dead end. */
  #next(): Found | Step | undefined {
    const context = this.#context;
    const { formulas } = context;
    const { literals, open } = this.#assignment;
    context.budget.spend(3 * literals.length + open.length);
    const outcome = this.#candidate(literals);
    if (outcome.kind !== "found") {
      // What a theory cannot decide, an open formula may yet refute. After the first doubt there is no proof to be had.
      if (outcome.kind === "unknown" && open.length > 0 && this.#doubts.isEmpty)
        return this.#guess(open, undefined);
      return this.#doubts.take(outcome);
    }

    const { value } = outcome;
    const violated = open.filter((formula) => !this.#isMet(formula, value));
    if (violated.length > 0) return this.#guess(violated, value);
    const isComposite = typeof value === "object" && value !== null;
    const broken = literals.find(
      (literal) =>
        (!isComposite || literal.atom.kind === "enum" || literal.atom.kind === "opaque") &&
        violates(value, literal, context),
    )?.atom;
    if (!broken) return outcome;

    if (broken.kind === "enum" && isComposite)
      return { kind: "step", formula: formulas.not(formulas.structure(value)) };
    if (this.#retries++ < MOST_RETRIES)
      return { kind: "step", formula: formulas.not(formulas.enum([value], this.#type)) };
    this.#doubts.add(
      broken.kind === "opaque"
        ? broken.doubt
        : broken.kind === "pattern"
          ? broken.regular.doubt
          : { reason: "The patterns call for halves of a character that would join into one." },
    );
    return undefined;
  }

  /** A value does not meet a disjunction by failing a part that is assumed to hold: it has yet to be mended there. */
  #isMet(formula: Formula, value: Json): boolean {
    const context = this.#context;
    if (formula.kind !== "not" || formula.part.kind !== "and") return context.holds(formula, value) === true;
    return formula.part.parts.some(
      (part) => this.#assignment.truthOf(part) === undefined && context.holds(part, value) === false,
    );
  }

  #candidate(literals: readonly Literal[]): Outcome {
    const [context, type] = [this.#context, this.#type];
    let listed: readonly Json[] | undefined =
      type === NULL ? [null] : type === BOOLEAN ? [false, true] : undefined;
    for (const { atom, isTrue } of literals)
      if (atom.kind === "enum" && isTrue && atom.values.length < (listed?.length ?? Infinity))
        listed = atom.values;
    if (listed) return this.#among(rotated(listed, this.#random), literals);
    if (type === OBJECT) return solveObject(literals, context);
    if (type === ARRAY) return solveArray(literals, context);
    return type === STRING
      ? solveString(literals, context, this.#random)
      : solveNumber(literals, type, context, this.#random);
  }

  #among(values: readonly Json[], literals: readonly Literal[]): Outcome {
    const context = this.#context;
    const index = values.findIndex(
      (value) =>
        context.holds(this.#goal, value) !== false &&
        !literals.some((literal) => violates(value, literal, context)),
    );
    if (index < 0) return NO_VALUE;
    const outcome = found(values[index]!);
    if (outcome.kind === "found") context.budget.spend(outcome.size);
    return outcome;
  }

  /** `value` is the one that violates the formulas, if the theory has made one. */
  #guess(formulasToMend: readonly Formula[], value: Json | undefined): Step {
    const context = this.#context;
    const { formulas } = context;
    const urgency = (formula: Formula): number =>
      this.#lastFailures.get(formula) ?? -choicesOf(formula).length;
    const source = formulasToMend.reduce((best, each) => (urgency(each) > urgency(best) ? each : best));
    const parts = choicesOf(source).filter((part) => this.#assignment.truthOf(part) === undefined);
    const inner = unsigned(source);

    if (inner.kind === "and") {
      const implied = this.#impliedAmong(parts);
      if (implied.length > 0) return { kind: "step", formula: formulas.and(implied), source };
      // The condition of an implication is kept, because to deny one mostly means to meet that of the next.
      const isImplication = inner.parts.length === 2 && parts[0]!.kind !== "not";
      const formula = isImplication ? parts[0]! : formulas.not(rotated(parts, this.#random)[0]!);
      return { kind: "step", formula, source, isGuess: true };
    }
    const holding =
      value === undefined ? undefined : parts.find((part) => context.holds(part, value) === true);
    const part = holding ?? (inner.kind === "cases" ? parts[0]! : rotated(parts, this.#random)[0]!);
    // A case is kept as the value has it. To undo "exactly one", the part that holds is made to fail.
    const isTrue = inner.kind === "cases" ? !!holding : source === inner || !holding;
    return { kind: "step", formula: formulas.signed(part, isTrue), source, isGuess: true };
  }

  /**
   * The first atoms about members that hold because of what is assumed about the same member. A wide object that is
   * compared with another has many, and each would otherwise take a guess.
   */
  #impliedAmong(parts: readonly Formula[]): readonly Formula[] {
    const { formulas } = this.#context;
    const end = parts.findIndex((part) => {
      if (part.kind !== "member") return true;
      const contrary = formulas.and([this.#assignment.goalOfMember(part.name), formulas.not(part.value)]);
      return this.#context.solve(contrary).kind !== "none";
    });
    return end < 0 ? parts : parts.slice(0, end);
  }
}
