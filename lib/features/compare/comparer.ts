import { LimitError } from "../../base/exceptions.ts";
import type { Json } from "../../base/values/json.ts";
import { schemaLocation } from "../../compiler/location.ts";
import type { Problem } from "../../output/problem.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { Explainer } from "../errors/explain.ts";
import { DEFAULT_MAX_STEPS } from "../solver/budget.ts";
import { confirm, copyOf, rootOf } from "../solver/examples.ts";
import type { Formula } from "../solver/logic/formula.ts";
import { locatedAt, type Outcome } from "../solver/outcome.ts";
import { Equivalence } from "../solver/schemas/equivalence.ts";
import { Solver } from "../solver/solver.ts";
import type { Undecided } from "../solver/undecided.ts";
import { Declarations } from "./declared.ts";
import { admittingLocation, withCauseFirst } from "./locations.ts";
import { Suspects, type Suspect } from "./suspects.ts";
import type { Break, CompareOptions, Comparison } from "./types.ts";

export interface LocatedBreak extends Break {
  /** The schema or keyword of `before` that admits the value at fault. */
  readonly beforeLocation: string;
  /** The keyword of `after` that refuses it. */
  readonly afterLocation: string;
}

export interface LocatedComparison extends Comparison {
  readonly breaks: readonly LocatedBreak[];
}

const DEFAULT_MAX_BREAKS = 20;

/** The shares of the budget. What the verdict leaves is for finding each break, and one hard suspect must not take it all. */
const [FOR_VERDICT, FOR_CONFIRMING, FOR_ONE_SUSPECT] = [0.7, 0.05, 0.04];

/** Compares pairs of validators. What their schemas share, and all that is proven on the way, serves every pair. */
export class Comparer {
  readonly #solver: Solver;
  readonly #declarations: Declarations;
  readonly #options: CompareOptions;

  constructor(validators: readonly Validator[], options: CompareOptions) {
    const engines = new Set(validators.map((validator) => workingsOf(validator).settings.regex));
    const equivalence = new Equivalence(validators.map(rootOf), engines.size === 1);
    this.#solver = new Solver(equivalence);
    this.#declarations = new Declarations(
      this.#solver,
      new Declarations(new Solver(equivalence, this.#solver.budget)),
    );
    this.#options = options;
  }

  compare(before: Validator, after: Validator): LocatedComparison {
    const { formulas, translation } = this.#solver;
    const root = rootOf(before);
    const instances = (): Formula =>
      formulas.and([
        translation.schema(root),
        this.#options.declaredOnly ? this.#declarations.only([root]) : formulas.true,
      ]);
    return new Inquiry(this.#solver, instances, before, after, this.#options).run();
  }

  /** Whether it is proven to accept nothing, which makes any other schema compatible with it. */
  isUnsatisfiable(validator: Validator): boolean {
    const solver = this.#solver;
    const steps = (this.#options.maxSteps ?? DEFAULT_MAX_STEPS) * FOR_ONE_SUSPECT;
    return (
      solver.budget.allow(steps, () => solver.solve(solver.translation.schema(rootOf(validator)))).kind ===
      "none"
    );
  }
}

/** A suspect that is guilty, with a confirmed example. */
interface Proven {
  readonly suspect: Suspect;
  readonly value: Json;
}

class Inquiry {
  readonly #solver: Solver;
  /** The instances of `before` that count. Like any formula, it can be made only while a budget runs. */
  readonly #instances: () => Formula;
  readonly #before: Validator;
  readonly #after: Validator;
  readonly #options: CompareOptions;
  readonly #explainer: Explainer;
  readonly #maxSteps: number;

  constructor(
    solver: Solver,
    instances: () => Formula,
    before: Validator,
    after: Validator,
    options: CompareOptions,
  ) {
    this.#solver = solver;
    this.#instances = instances;
    this.#before = before;
    this.#after = after;
    this.#options = options;
    this.#explainer = new Explainer(after, options.explain ?? {});
    this.#maxSteps = options.maxSteps ?? DEFAULT_MAX_STEPS;
  }

  run(): LocatedComparison {
    const { formulas, translation, budget } = this.#solver;
    const root = rootOf(this.#after);
    const location = schemaLocation(root);
    const violation = (): Formula => formulas.not(translation.schema(root));
    const whole = this.#exampleOf(violation, FOR_VERDICT);
    if (whole.kind === "none") return { verdict: "compatible", breaks: [], undecided: [] };

    const proven: Proven[] = [];
    let undecided: Undecided[] = [];
    budget.allow(this.#maxSteps * (1 - FOR_VERDICT - FOR_CONFIRMING), () => {
      for (const suspect of new Suspects(this.#solver, rootOf(this.#before), root)) {
        const outcome = this.#exampleOf(() => suspect.violation, FOR_ONE_SUSPECT);
        if (outcome.kind === "unknown") undecided.push(...locatedAt(suspect.location, outcome));
        if (outcome.kind === "found") proven.push({ suspect, value: outcome.value });
        if (proven.length >= (this.#options.maxBreaks ?? DEFAULT_MAX_BREAKS)) break;
      }
      for (const [index, each] of proven.entries()) proven[index] = this.#isolated(each, proven);
    });
    if (whole.kind === "found" && proven.length === 0)
      proven.push({ suspect: { violation: formulas.true, location, path: [] }, value: whole.value });
    if (whole.kind === "unknown" && undecided.length === 0) undecided = locatedAt(location, whole);

    return {
      verdict: proven.length > 0 ? "breaking" : "unknown",
      breaks: this.#breaksOf(proven),
      undecided: [...new Map(undecided.map((each) => [`${each.location} ${each.reason}`, each])).values()],
    };
  }

  /** An instance of `before` with the violation. It is found only if `before` accepts it and `after` refuses it. */
  #exampleOf(violation: () => Formula, share: number): Outcome {
    const solver = this.#solver;
    const { formulas, translation, budget } = solver;
    const goal = (): Formula => formulas.and([this.#instances(), violation()]);
    const outcome = budget.allow(this.#maxSteps * share, () => solver.solve(goal()));
    if (outcome.kind !== "found") return outcome;
    return budget.allow(this.#maxSteps * FOR_CONFIRMING, () => {
      budget.spend(outcome.size);
      const verdicts = [
        [this.#before, true],
        [this.#after, false],
      ] as const;
      return confirm(outcome, goal(), verdicts, translation);
    });
  }

  /** An example that shows its own break, and as few of the others as it can. */
  #isolated(own: Proven, all: readonly Proven[]): Proven {
    const solver = this.#solver;
    const { formulas } = solver;
    let { violation } = own.suspect;
    let { value } = own;
    const others = all.flatMap(({ suspect }) =>
      suspect === own.suspect ? [] : formulas.not(suspect.violation),
    );
    for (const wish of [own.suspect.tagged ?? violation, ...others]) {
      if (solver.holds(wish, value) !== false) continue;
      const narrower = formulas.and([violation, wish]);
      const outcome = this.#exampleOf(() => narrower, FOR_ONE_SUSPECT);
      if (outcome.kind === "found") [violation, value] = [narrower, outcome.value];
    }
    return { ...own, value };
  }

  /** An example can be shallow enough for a verdict, and too deep for a diagnosis. Then it gets the general problem. */
  #problemsOf(example: Json): Problem[] {
    try {
      return this.#explainer.diagnose(example);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return this.#explainer.problemsFrom(() => []);
    }
  }

  #breaksOf(proven: readonly Proven[]): LocatedBreak[] {
    const { translation, budget } = this.#solver;
    const breaks = new Map<string, LocatedBreak>();
    for (const { suspect, value } of proven) {
      const example = copyOf(value);
      const problems = withCauseFirst(this.#problemsOf(example), suspect);
      const [cause] = problems as [Problem];
      const isNamed = cause.alternatives || cause.schemaLocations.includes(suspect.location);
      const afterLocation = isNamed ? suspect.location : (cause.schemaLocations[0] ?? suspect.location);
      const root = rootOf(this.#before);
      const admitting = budget.allow(this.#maxSteps * FOR_ONE_SUSPECT, () =>
        admittingLocation(root, value, cause, translation),
      );
      const beforeLocation = typeof admitting === "string" ? admitting : schemaLocation(root);
      // Two keywords that refuse one value for one reason are one break.
      const key = [cause.instanceLocation, afterLocation, cause.message].join(" ");
      if (!breaks.has(key)) breaks.set(key, { example, problems, beforeLocation, afterLocation });
    }
    return [...breaks.values()];
  }
}
