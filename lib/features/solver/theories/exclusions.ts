import type { Json } from "../../../base/values/json.ts";
import type { Formula } from "../logic/formula.ts";
import type { Formulas } from "../logic/formulas.ts";

/**
 * The values that are used up, when one distinct value after another is wanted. They are kept in lists whose lengths
 * halve, so that a new one makes a short new list, and not a new list of all.
 */
export class Exclusions {
  readonly #formulas: Formulas;
  readonly #lists: { readonly values: readonly Json[]; readonly formula: Formula }[] = [];

  constructor(formulas: Formulas) {
    this.#formulas = formulas;
  }

  /** The general formula for any other value. */
  get others(): Formula {
    return this.#formulas.and(this.#lists.map(({ formula }) => formula));
  }

  add(added: readonly Json[]): void {
    let values = added;
    while (this.#lists.length > 0 && this.#lists.at(-1)!.values.length <= values.length)
      values = [...this.#lists.pop()!.values, ...values];
    this.#lists.push({ values, formula: this.#formulas.not(this.#formulas.constants(values)) });
  }
}
