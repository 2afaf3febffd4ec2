import { instanceTooDeep, overflowAsLimit } from "../../base/exceptions.ts";
import { isComposite, isPlain } from "../../base/values/members.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { mapChildren } from "../transform/copying.ts";
import type { Changes } from "../transform/options.ts";
import { Transformation, type Outcome } from "../transform/transformation.ts";

/** Takes a value as a form holds it to the one that is judged. It changes nothing in place. */
export class Preparation {
  readonly #validator: Validator;
  readonly #dropsBlanks: boolean;
  readonly #maxDepth: number;
  /** The `before` hook alone, so that a field is blank if the hook trims it to nothing. */
  readonly #hook: Transformation | undefined;
  readonly #transformation: Transformation | undefined;
  readonly #forMessages: Transformation | undefined;

  constructor(validator: Validator, changes: Changes, dropsBlanks: boolean, mostIssues: number | undefined) {
    const { limits } = workingsOf(validator).settings;
    const { before, defaults, coercion, removeAdditional } = changes;
    const listing = { kind: "some", maxErrors: mostIssues ?? limits.maxErrors, mayBeShorter: false } as const;
    const making = (some: Changes): Transformation => new Transformation(validator, some, "judge", listing);
    this.#validator = validator;
    this.#dropsBlanks = dropsBlanks;
    this.#maxDepth = limits.depth;
    if (before && dropsBlanks)
      this.#hook = making({ before, defaults: false, coercion: undefined, removeAdditional: false });
    if (before || defaults || coercion || removeAdditional) {
      this.#transformation = making(changes);
      this.#forMessages = making({ ...changes, keepsNearest: true });
    }
  }

  /** An invalid value comes back changed as far as it can be, so that only its real mistakes are left. */
  apply(given: unknown): Outcome {
    let value = this.#hook ? this.#hook.apply(given).value : given;
    try {
      if (this.#dropsBlanks) value = this.#withoutBlanks(value, 0, new Map());
    } catch (error) {
      throw overflowAsLimit(error);
    }
    const outcome = this.#transformation?.apply(value) ?? { value, isValid: this.#validator.is(value) };
    const nearer = outcome.isValid ? undefined : this.#forMessages?.apply(value);
    return nearer && !nearer.isValid ? nearer : outcome;
  }

  /** An item stays, since the indexes after it would change. `done` lets an object that is in many places be read once. */
  #withoutBlanks(value: unknown, depth: number, done: Map<object, unknown>): unknown {
    if (!isComposite(value) || !(Array.isArray(value) || isPlain(value))) return value;
    if (depth > this.#maxDepth) throw instanceTooDeep(this.#maxDepth);
    if (!done.has(value)) {
      const result = mapChildren(value, (child, key) =>
        typeof key === "string" && (child === "" || Number.isNaN(child))
          ? undefined
          : this.#withoutBlanks(child, depth + 1, done),
      );
      done.set(value, result);
    }
    return done.get(value);
  }
}
