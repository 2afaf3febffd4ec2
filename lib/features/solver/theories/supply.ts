import { childOf, isArray, type Json } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import type { Formula } from "../logic/formula.ts";
import type { Outcome } from "../outcome.ts";
import type { Context } from "./context.ts";
import { Exclusions } from "./exclusions.ts";

type Path = readonly (string | number)[];

const MOST_PATHS = 20;

/** The paths to the first scalars in an array or an object, the shortest first. */
function scalarPathsIn(value: Json): Path[] {
  const paths: Path[] = [];
  const places: [Path, Json][] = [[[], value]];
  for (const [path, part] of places) {
    if (typeof part !== "object" || part === null) paths.push(path);
    else
      for (const [key, child] of isArray(part) ? part.entries() : Object.entries(part))
        if (places.length < 10 * MOST_PATHS) places.push([[...path, key], child]);
  }
  return paths.slice(0, MOST_PATHS);
}

/**
 * Gives values that all differ. To differ from each of many objects is a disjunction for each. So as long as it can, it
 * makes one scalar in them differ, as an id would, and that takes only a list of constants.
 */
export class Supply {
  readonly #context: Context;
  readonly #values: Json[] = [];
  readonly #used: Exclusions;
  readonly #spentPaths = new Set<string>();
  /** Those that are still to be varied. `#usedThere` has the scalars at the first. */
  #paths: Path[] = [];
  #usedThere: Exclusions | undefined;

  constructor(context: Context) {
    this.#context = context;
    this.#used = new Exclusions(context.formulas);
  }

  next(goal: Formula): Outcome {
    const { formulas } = this.#context;
    const outcome = this.#varied(goal) ?? this.#context.solve(formulas.and([goal, this.#used.others]));
    if (outcome.kind !== "found") return outcome;
    const { value } = outcome;
    this.#values.push(value);
    this.#used.add([value]);
    if (this.#paths.length > 0) this.#usedThere?.add(this.#partsOf([value]));
    else if (isComposite(value)) {
      this.#context.budget.spend(outcome.size);
      this.#paths = scalarPathsIn(value).filter((path) => !this.#spentPaths.has(JSON.stringify(path)));
    }
    return outcome;
  }

  #varied(goal: Formula): Outcome | undefined {
    const { formulas } = this.#context;
    for (let path; (path = this.#paths[0]); this.#paths.shift()) {
      if (!this.#usedThere) (this.#usedThere = new Exclusions(formulas)).add(this.#partsOf(this.#values));
      const differing = path.reduceRight((inner, key) => formulas.child(key, inner), this.#usedThere.others);
      const outcome = this.#context.solve(formulas.and([goal, differing]));
      if (outcome.kind === "found") return outcome;
      this.#spentPaths.add(JSON.stringify(path));
      this.#usedThere = undefined;
    }
    return undefined;
  }

  /** What the values have at the first path. */
  #partsOf(values: readonly Json[]): Json[] {
    this.#context.budget.spend(values.length * this.#paths[0]!.length);
    return values
      .map((value) =>
        this.#paths[0]!.reduce<Json | undefined>((part, key) => childOf(part, String(key)), value),
      )
      .filter((part) => part !== undefined);
  }
}
