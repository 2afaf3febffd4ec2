import { atLeast, checkOptions, ofType } from "../../base/arguments.ts";
import type { Json } from "../../base/values/json.ts";
import { schemaLocation } from "../../compiler/location.ts";
import type { Validator } from "../../registry/validator.ts";
import { DEFAULT_MAX_STEPS } from "../solver/budget.ts";
import { confirm, copyOf, rootOf } from "../solver/examples.ts";
import { found, locatedAt, type Found, type Unknown } from "../solver/outcome.ts";
import { seeded } from "../solver/random.ts";
import { Equivalence } from "../solver/schemas/equivalence.ts";
import { Solver } from "../solver/solver.ts";
import type { Undecided } from "../solver/undecided.ts";
import { Sampler } from "./sampler.ts";

export type { Undecided };

export interface SampleOptions {
  /** An integer. The same seed gives the same value. Default: 0. */
  readonly seed?: number | undefined;
  /** Whether objects also get their optional members. */
  readonly fill?: boolean | undefined;
  /** The budget of work, beyond which the reason is "unknown". Default: 50,000,000. */
  readonly maxSteps?: number | undefined;
}

export type Sample<T = unknown> =
  | { readonly found: true; readonly value: T }
  /** It is proven that no JSON value is valid. */
  | { readonly found: false; readonly reason: "unsatisfiable" }
  | { readonly found: false; readonly reason: "unknown"; readonly undecided: readonly Undecided[] };

/** A sample that outgrows its share of the budget is made again, less deep. */
const DEPTHS = [12, 5, 3, 2, 1];
const [FOR_SOLVING, FOR_ONE_DEPTH, FOR_CONFIRMING] = [0.7, 0.04, 0.02];

const equivalences = new WeakMap<Validator, Equivalence>();

/** An instance of a schema, which the validator has confirmed. */
export function sample<T>(validator: Validator<T>, options: SampleOptions = {}): Sample<T> {
  const root = rootOf(validator);
  checkOptions(options, {
    seed: ["an integer", Number.isInteger],
    fill: ofType("boolean"),
    maxSteps: atLeast(1),
  });
  const { seed = 0, fill = false, maxSteps = DEFAULT_MAX_STEPS } = options;
  if (!equivalences.has(validator)) equivalences.set(validator, new Equivalence([root], true));
  // A solver that was kept would spend fewer steps the next time, and so might answer in another way.
  const solver = new Solver(equivalences.get(validator)!);
  const { budget, translation } = solver;
  const random = seeded(seed);

  const plain = budget.allow(maxSteps * FOR_SOLVING, () => solver.solve(translation.schema(root)));
  if (plain.kind === "none") return { found: false, reason: "unsatisfiable" };

  const confirmed = (outcome: Found | Unknown): Found | Unknown =>
    outcome.kind !== "found"
      ? outcome
      : budget.allow(maxSteps * FOR_CONFIRMING + outcome.size * 20, () =>
          confirm(outcome, translation.schema(root), [[validator, true]], translation),
        );
  // The validator has said that it is a `T`.
  const success = (value: Json): Sample<T> => ({ found: true, value: copyOf(value) as T });

  for (const depth of DEPTHS) {
    const sampler = new Sampler(solver, { random, fill, depth });
    const start = plain.kind === "found" ? plain.value : null;
    const outcome = confirmed(
      budget.allow(maxSteps * FOR_ONE_DEPTH, () => found(sampler.improve(start, [root]))),
    );
    if (outcome.kind === "found") return success(outcome.value);
  }
  const last = confirmed(plain);
  if (last.kind === "found") return success(last.value);
  return { found: false, reason: "unknown", undecided: locatedAt(schemaLocation(root), last) };
}
