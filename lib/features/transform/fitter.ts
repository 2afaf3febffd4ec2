// A fitter gives the values of one shape their form. It starts by handing each to the reshaper, and becomes generated
// code when it is hot. Validators that share a schema share its fitters, which therefore hold nothing of a validator.

import type { Coercion } from "./coercion.ts";
import type { Changes } from "./options.ts";
import type { Transformation } from "./transformation.ts";
import type { Shape } from "./shape.ts";

export type Fit = (value: unknown, depth: number, transformation: Transformation) => unknown;

/** A copy shares nothing with the input. What is judged shares all that did not change, and gets a verdict. */
export type Purpose = "copy" | "judge";

export class Fitter {
  readonly shape: Shape;
  fit: Fit | undefined;
  calls = 0;
  /** For how many more objects generated code expects a change, and so builds the new one as it reads the old. */
  eagerness = 0;

  constructor(shape: Shape) {
    this.shape = shape;
  }
}

const NO_COERCION = {};
const modes = new WeakMap<Coercion | typeof NO_COERCION, Mode[]>();

/** What generated code depends on, other than the schema. There is one of each. */
export class Mode {
  readonly changes: Changes;
  readonly judges: boolean;
  readonly #fitters = new WeakMap<Shape, Fitter>();

  static of(
    { defaults, coercion, removeAdditional, forcesDefaults = false }: Changes,
    purpose: Purpose,
  ): Mode {
    let list = modes.get(coercion ?? NO_COERCION);
    if (list === undefined) modes.set(coercion ?? NO_COERCION, (list = []));
    const judges = purpose === "judge";
    const index =
      Number(defaults) + 2 * Number(removeAdditional) + 4 * Number(judges) + 8 * Number(forcesDefaults);
    const changes = { defaults, coercion, removeAdditional, forcesDefaults, before: undefined };
    return (list[index] ??= new Mode(changes, judges));
  }

  private constructor(changes: Changes, judges: boolean) {
    this.changes = changes;
    this.judges = judges;
  }

  fitterOf(shape: Shape): Fitter {
    let fitter = this.#fitters.get(shape);
    if (fitter === undefined) this.#fitters.set(shape, (fitter = new Fitter(shape)));
    return fitter;
  }
}
