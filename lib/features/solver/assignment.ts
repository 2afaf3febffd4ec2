import { addTo } from "../../base/values/grouping.ts";
import type { Json } from "../../base/values/json.ts";
import { unsigned, type Formula, type FormulaOf, type Literal } from "./logic/formula.ts";
import type { Context } from "./theories/context.ts";

/** A state that an assignment can be taken back to. */
export interface Mark {
  readonly assumed: number;
  readonly literals: number;
  readonly open: readonly Formula[];
  readonly openCount: number;
}

/** The parts between which an open formula leaves a choice. */
export function choicesOf(formula: Formula): readonly Formula[] {
  const inner = unsigned(formula);
  return inner.kind === "cases"
    ? inner.guards
    : inner.kind === "and" || inner.kind === "one"
      ? inner.parts
      : [];
}

/** What a search has assumed about one value, and what plainly follows from that. All of it is restricted to one type. */
export class Assignment {
  readonly literals: Literal[] = [];
  /** The assumed formulas that leave a choice, and that the other assumptions do not settle yet. */
  open: Formula[] = [];
  /** The open formula that the last `propagate` found to be false. */
  falsified: Formula | undefined;
  readonly #context: Context;
  readonly #assumed = new Set<Formula>();
  readonly #trail: Formula[] = [];
  readonly #sources = new Map<Formula, Formula | undefined>();
  readonly #members = new Map<string, Literal[]>();
  /** What `truthOf` has worked out since the last assumption. */
  readonly #derived = new Map<Formula, boolean | undefined>();
  readonly #constants = new Map<string, readonly Json[] | undefined>();

  constructor(context: Context) {
    this.#context = context;
  }

  mark(): Mark {
    const { literals, open } = this;
    return { assumed: this.#trail.length, literals: literals.length, open, openCount: open.length };
  }

  undo({ assumed, literals, open, openCount }: Mark): void {
    for (const formula of this.#trail.splice(assumed)) this.#assumed.delete(formula);
    for (const { atom } of this.literals.splice(literals))
      if (atom.kind === "member") this.#members.get(atom.name)!.pop();
    this.open = open.slice(0, openCount);
    this.#forget();
  }

  /** False if it contradicts what is assumed. `source` is the open formula that it is assumed for. */
  assume(formula: Formula, source: Formula | undefined): boolean {
    const { formulas, budget } = this.#context;
    budget.spend(2);
    if (this.#assumed.has(formula)) return true;
    if (formula === formulas.false || (formula.negation && this.#assumed.has(formula.negation))) return false;
    this.#assumed.add(formula);
    this.#trail.push(formula);
    if (formula.kind === "and") return formula.parts.every((part) => this.assume(part, source));

    const inner = unsigned(formula);
    if (inner.kind === "and" || inner.kind === "one" || inner.kind === "cases") {
      this.open.push(formula);
      this.#sources.set(formula, source);
    } else {
      // A restricted formula has no deferred leaf, and no negation of a negation.
      const literal = { atom: inner as Literal["atom"], isTrue: inner === formula };
      this.literals.push(literal);
      if (inner.kind === "member") addTo(this.#members, inner.name, literal);
    }
    return true;
  }

  /** An open formula, the one that it was assumed for, and so on. */
  lineageOf(formula: Formula | undefined): Formula[] {
    const lineage = new Set<Formula>();
    for (let each = formula; each && !lineage.has(each); each = this.#sources.get(each)) lineage.add(each);
    this.#context.budget.spend(lineage.size);
    return [...lineage];
  }

  /** Assumes all that the open formulas leave no choice about. False if one of them cannot hold. */
  propagate(): boolean {
    for (let count = -1; count < this.#trail.length;) {
      count = this.#trail.length;
      this.#forget();
      const { open } = this;
      this.open = [];
      for (const formula of open) {
        const consequence = this.#consequenceOf(formula);
        if (!consequence) this.open.push(formula);
        else if (!this.assume(consequence, formula)) {
          this.falsified = formula;
          return false;
        }
      }
    }
    return true;
  }

  /** Whether the assumptions make a formula true or false, as far as that can be seen without a search. */
  truthOf(formula: Formula): boolean | undefined {
    const { budget } = this.#context;
    budget.spend();
    if (this.#assumed.has(formula)) return true;
    if (formula.negation && this.#assumed.has(formula.negation)) return false;
    if (formula.kind === "not") {
      const truth = this.truthOf(formula.part);
      return truth === undefined ? truth : !truth;
    }
    if (formula.kind === "member") return this.#truthOfMember(formula);
    if (formula.kind !== "and" && formula.kind !== "one") return undefined;
    if (!this.#derived.has(formula)) {
      budget.enter();
      this.#derived.set(formula, budget.leave(this.#truthOfParts(formula)));
    }
    return this.#derived.get(formula);
  }

  /** What the assumptions about a member demand of its value, if it is there. */
  goalOfMember(name: string): Formula {
    const { formulas } = this.#context;
    const literals = this.#members.get(name) ?? [];
    return formulas.and(
      literals.map(({ atom, isTrue }) =>
        atom.kind === "member" ? formulas.signed(atom.value, isTrue) : formulas.true,
      ),
    );
  }

  #forget(): void {
    if (this.#derived.size > 0) this.#derived.clear();
    if (this.#constants.size > 0) this.#constants.clear();
  }

  #truthOfParts({ kind, parts }: FormulaOf<"and" | "one">): boolean | undefined {
    let trues = 0;
    let isOpen = false;
    for (const part of parts) {
      const truth = this.truthOf(part);
      if (truth === undefined) isOpen = true;
      else if (kind === "and" ? !truth : truth && ++trues > 1) return false;
    }
    return isOpen ? undefined : kind === "and" || trues === 1;
  }

  /** A member that can only be one of a few constants, as the tag of a union is, settles what is said of it. */
  #truthOfMember({ name, value }: FormulaOf<"member">): boolean | undefined {
    const context = this.#context;
    const literals = this.#members.get(name);
    if (!literals?.length) return undefined;
    context.budget.spend(literals.length >> 2);
    const isPresent = literals.some(({ isTrue }) => !isTrue);
    if (isPresent && value === context.formulas.false) return false;
    if (!this.#constants.has(name)) this.#constants.set(name, context.constantsOf(this.goalOfMember(name)));
    const constants = this.#constants.get(name);
    if (constants?.every((constant) => context.holds(value, constant) === true)) return true;
    return isPresent && constants?.every((constant) => context.holds(value, constant) === false)
      ? false
      : undefined;
  }

  /** What an open formula comes down to, or nothing while it leaves a choice. */
  #consequenceOf(formula: Formula): Formula | undefined {
    const { formulas } = this.#context;
    const isPositive = formula.kind !== "not";
    const inner = unsigned(formula);
    const holding: Formula[] = [];
    const undecided: Formula[] = [];
    for (const part of choicesOf(formula)) {
      const truth = this.truthOf(part);
      if (truth === undefined) undecided.push(part);
      else if (truth) holding.push(part);
      else if (inner.kind === "and") return formulas.true;
    }

    if (inner.kind === "cases")
      return undecided.length > 0 ? undefined : formulas.signed(inner.given(new Set(holding)), isPositive);
    if (inner.kind === "and") return undecided.length > 1 ? undefined : formulas.not(formulas.and(undecided));
    if (holding.length > 1) return formulas.signed(formulas.false, isPositive);
    if (holding.length === 1) return formulas.signed(formulas.or(undecided), !isPositive);
    return undecided.length > 1 ? undefined : formulas.signed(formulas.or(undecided), isPositive);
  }
}
