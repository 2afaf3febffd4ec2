import { addTo } from "../../../base/values/grouping.ts";
import type { Budget } from "../budget.ts";
import { scramble } from "../random.ts";

interface Conjunction<Leaf> {
  readonly kind: "and";
  readonly parts: readonly Expression<Leaf>[];
}

interface Negation<Leaf> {
  readonly kind: "not";
  readonly part: Expression<Leaf>;
}

interface Identity<Leaf> {
  readonly id: number;
  negation: Expression<Leaf> | undefined;
}

/** A disjunction is a negated conjunction of negations. */
export type Expression<Leaf> = Identity<Leaf> & (Leaf | Conjunction<Leaf> | Negation<Leaf>);

const isConjunction = <Leaf extends { kind: string }>(
  expression: Expression<Leaf>,
): expression is Identity<Leaf> & Conjunction<Leaf> => expression.kind === "and";

/** What a new expression costs beside its parts, mostly in memory. */
const STEPS_PER_EXPRESSION = 40;

/** Makes each boolean expression once, so that equal ones are one object and `x and not x` is seen at a glance. */
export class BooleanAlgebra<Leaf extends { readonly kind: string }> {
  readonly budget: Budget;
  readonly true: Expression<Leaf> = { kind: "and", parts: [], id: 0, negation: undefined };
  readonly false: Expression<Leaf> = { kind: "not", part: this.true, id: 1, negation: this.true };
  readonly #conjunctionsByHash = new Map<number, (Identity<Leaf> & Conjunction<Leaf>)[]>();
  readonly #leaves = new Map<string, Expression<Leaf>>();
  #count = 2;

  constructor(budget: Budget) {
    this.budget = budget;
    this.true.negation = this.false;
  }

  /** Leaves with the same key must mean the same. */
  leaf(key: string, make: () => Leaf): Expression<Leaf> {
    this.budget.spend(1 + (key.length >> 5));
    let leaf = this.#leaves.get(key);
    if (!leaf) {
      this.budget.spend(STEPS_PER_EXPRESSION);
      leaf = Object.assign(make(), { id: this.#count++, negation: undefined });
      this.#leaves.set(key, leaf);
    }
    return leaf;
  }

  not(part: Expression<Leaf>): Expression<Leaf> {
    return (part.negation ??= { kind: "not", part, id: this.#count++, negation: part });
  }

  /** The expression, or its negation. */
  signed(part: Expression<Leaf>, isPositive: boolean): Expression<Leaf> {
    return isPositive ? part : this.not(part);
  }

  or(parts: readonly Expression<Leaf>[]): Expression<Leaf> {
    return this.not(this.and(parts.map((part) => this.not(part))));
  }

  /** The parts keep the order in which they were first given, which is the order in which a search tries them. */
  and(given: readonly Expression<Leaf>[]): Expression<Leaf> {
    if (given.length === 1) return given[0]!;
    const parts = new Set<Expression<Leaf>>();
    for (const part of given) {
      if (part === this.false) return part;
      if (isConjunction(part)) for (const inner of part.parts) parts.add(inner);
      else parts.add(part);
      this.budget.spend(isConjunction(part) ? 1 + part.parts.length : 1);
    }
    let hash = 0;
    for (const part of parts) {
      if (part.negation && parts.has(part.negation)) return this.false;
      hash = (hash + scramble(part.id)) & 0x3fffffff;
    }
    if (given.some((part) => part.negation && isConjunction(part) && parts.has(part.negation)))
      return this.false;
    if (parts.size <= 1) return [...parts][0] ?? this.true;

    const known = this.#conjunctionsByHash
      .get(hash)
      ?.find((each) => each.parts.length === parts.size && each.parts.every((part) => parts.has(part)));
    if (known) return known;
    this.budget.spend(STEPS_PER_EXPRESSION);
    const made = { kind: "and", parts: [...parts], id: this.#count++, negation: undefined } as const;
    addTo(this.#conjunctionsByHash, hash, made);
    return made;
  }
}
