import { typeOf } from "../../../base/values/instance-type.ts";
import { isArray, type Json, type JsonObject } from "../../../base/values/json.ts";
import { codePointLength } from "../../../base/values/length.ts";
import type { Numeric } from "../../../base/values/multiple-of.ts";
import type { Formula, FormulaOf, Truth } from "./formula.ts";
import type { Formulas } from "./formulas.ts";

/** The cache is dropped when it has so many results, which bounds its memory. */
const MOST_REMEMBERED = 200_000;

const negate = (truth: Truth): Truth => (typeof truth === "boolean" ? !truth : truth);

/** Whether the number of true results lies in a range. It stops as soon as that is known. */
function countIsWithin<T>(items: readonly T[], min: number, max: number, test: (item: T) => Truth): Truth {
  let certain = 0;
  let possible = items.length;
  let doubt: Truth = false;
  for (let index = 0; ; index++) {
    if (certain > max || possible < min) return false;
    if (certain >= min && possible <= max) return true;
    if (index === items.length) return doubt;
    const truth = test(items[index]!);
    if (truth === true) certain++;
    else if (truth === false) possible--;
    else doubt = truth;
  }
}

const all = <T>(items: readonly T[], test: (item: T) => Truth): Truth =>
  countIsWithin(items, items.length, items.length, test);

/** Tells whether a value satisfies a formula. A restricted formula must be given a value of its type. */
export class Evaluation {
  readonly #formulas: Formulas;
  readonly #results = new Map<Json, Map<Formula, Truth>>();
  #remembered = 0;

  constructor(formulas: Formulas) {
    this.#formulas = formulas;
  }

  holds(formula: Formula, value: Json): Truth {
    const { budget } = this.#formulas;
    budget.spend();
    // Each atom below is reached only by values of the type that it speaks of.
    switch (formula.kind) {
      case "not":
        return negate(this.holds(formula.part, value));
      case "deferred":
        return this.holds(this.#formulas.restrict(formula, typeOf(value)), value);
      case "enum":
        if (typeof value === "object" && value) budget.spend(Object.keys(value).length);
        return formula.has(value);
      case "above":
        return formula.orEqual ? (value as Numeric) >= formula.limit : (value as Numeric) > formula.limit;
      case "multiple":
        budget.spend(4);
        return formula.test(value as Numeric);
      case "member": {
        const object = value as JsonObject;
        if (!Object.hasOwn(object, formula.name)) return true;
        budget.enter();
        return budget.leave(this.holds(formula.value, object[formula.name]!));
      }
      case "item": {
        const item = (value as readonly Json[])[formula.index];
        budget.enter();
        return budget.leave(item === undefined || this.holds(formula.value, item));
      }
      default:
        formula satisfies Costly;
        return formula === this.#formulas.true || this.#remembering(formula, value);
    }
  }

  #remembering(formula: Costly, value: Json): Truth {
    let truth = this.#results.get(value)?.get(formula);
    if (truth !== undefined) return truth;
    const { budget } = this.#formulas;
    budget.enter();
    budget.spend(2);
    truth = budget.leave(this.#compute(formula, value));
    if (++this.#remembered % MOST_REMEMBERED === 0) this.#results.clear();
    const results = this.#results.get(value) ?? new Map<Formula, Truth>();
    this.#results.set(value, results.set(formula, truth));
    return truth;
  }

  #compute(formula: Costly, value: Json): Truth {
    const { budget } = this.#formulas;
    switch (formula.kind) {
      case "and":
        return all(formula.parts, (part) => this.holds(part, value));
      case "one":
        return countIsWithin(formula.parts, 1, 1, (part) => this.holds(part, value));
      case "cases": {
        const holding = new Set<Formula>();
        for (const guard of formula.guards) {
          const truth = this.holds(guard, value);
          if (typeof truth !== "boolean") return truth;
          if (truth) holding.add(guard);
        }
        return this.holds(formula.given(holding), value);
      }
      case "size": {
        const size =
          typeof value === "string"
            ? codePointLength(value)
            : isArray(value)
              ? value.length
              : Object.keys(value!).length;
        budget.spend(size >> 5);
        return size >= formula.least;
      }
      case "pattern":
        return formula.regular.test(value as string);
      case "members": {
        const entries = Object.entries(value as JsonObject);
        budget.spend(entries.length);
        return all(entries, ([name, member]) => {
          const applies = this.holds(formula.names, name);
          const truth = applies === false || this.holds(formula.value, member);
          return truth === false && applies !== true ? applies : truth;
        });
      }
      case "count": {
        const items = (value as readonly Json[]).slice(formula.from);
        budget.spend(items.length >> 5);
        return countIsWithin(items, formula.least, Infinity, (item) => this.holds(formula.value, item));
      }
      case "unique": {
        const items = value as readonly Json[];
        budget.spend(items.length);
        return new Set(items.map((item) => this.#formulas.identify(item))).size === items.length;
      }
      case "opaque":
        budget.spend(typeof value === "string" ? 10 + (value.length >> 4) : 10);
        return formula.test(value);
    }
  }
}

/** The kinds whose results are worth remembering. */
type Costly = FormulaOf<
  "and" | "one" | "cases" | "size" | "pattern" | "members" | "count" | "unique" | "opaque"
>;
