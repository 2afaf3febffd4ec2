import { overflowAsLimit } from "../../base/exceptions.ts";
import { isComposite } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { workingsOf, type Validator, type Workings } from "../../registry/validator.ts";
import type { Guards } from "../../verdict/guards.ts";
import { load, tryGenerating } from "../../verdict/generator/load.ts";
import { deepCopy, isDictionary } from "./copying.ts";
import { Mode, type Fit, type Fitter, type Purpose } from "./fitter.ts";
import { Mistakes, type Listing } from "./mistakes.ts";
import type { Changes } from "./options.ts";
import { Reshaper } from "./reshaper.ts";
import { shapeTableOf, type ShapeTable } from "./shape-table.ts";
import type { Shape } from "./shape.ts";
import { FitWriter } from "./writer.ts";

/** A shape that meets only a few values would not earn back the cost of generating code. */
const CALLS_UNTIL_HOT = 50;

const ALL: Listing = { kind: "all" };

const NO_MISTAKES = /* @__PURE__ */ new Mistakes(ALL);

export interface Outcome {
  readonly value: unknown;
  /** The verdict on `value`, if the purpose is to judge. */
  readonly isValid: boolean;
  /** If set, only this many of an invalid value's first problems are sure to be true. */
  readonly trusted?: number | undefined;
}

/** Makes the changes for one validator. It prepares nothing until a value arrives. */
export class Transformation {
  static readonly #starting: Fit = (value, _, transformation) => transformation.#start(value);

  /** For generated code: the verdict on the value under way, as far as it has been read. */
  isValid = true;
  /** Those of the value under way. Until it meets the reshaper, which most never do, this is `NO_MISTAKES`. */
  mistakes: Mistakes = NO_MISTAKES;
  readonly #listing: Listing;
  readonly #validator: Validator;
  readonly #workings: Workings;
  readonly #guards: Guards;
  readonly #changes: Changes;
  readonly #mode: Mode;
  #table: ShapeTable | undefined;
  #root: Shape | undefined;
  #fit: Fit = Transformation.#starting;

  constructor(validator: Validator, changes: Changes, purpose: Purpose, listing?: Listing) {
    this.#validator = validator;
    this.#workings = workingsOf(validator);
    this.#guards = this.#workings.engine.guards;
    this.#changes = changes;
    const { maxErrors } = this.#workings.limits;
    // A hook can put anything right, and so can a change to another field what a contextual keyword refuses.
    this.#listing =
      changes.before || this.#workings.engine.root.isContextual
        ? ALL
        : (listing ?? { kind: "some", maxErrors, mayBeShorter: false });
    this.#mode = Mode.of(changes, purpose);
  }

  apply(given: unknown): Outcome {
    // A user's keyword or format may call this while it is under way.
    const wasValid = this.isValid;
    const { mistakes } = this;
    const outer = this.#guards.begin();
    this.isValid = true;
    if (mistakes !== NO_MISTAKES) this.mistakes = NO_MISTAKES;
    try {
      const value = this.#fit(given, 0, this);
      const { isValid } = this;
      return { value, isValid, trusted: isValid ? undefined : this.mistakes.trusted };
    } catch (error) {
      throw overflowAsLimit(error);
    } finally {
      this.isValid = wasValid;
      if (this.mistakes !== mistakes) this.mistakes = mistakes;
      this.#guards.end(outer);
    }
  }

  #start(value: unknown): unknown {
    const { engine, settings } = this.#workings;
    const root = this.#root ?? (this.#root = this.#shapes().shapeOf([engine.root]));
    // Generated code leaves unions and the like to the validator's own, so a verdict waits until that is there.
    const isReady = this.#mode.judges
      ? this.#validator.engine === "generated"
      : settings.engine !== "interpreter";
    if (!isReady || this.#changes.before || this.#changes.removesFailing || engine.root.isContextual)
      return this.handOver(root, value, 0);
    const fitter = this.#mode.fitterOf(this.#table!.behindReferences(root));
    return fitter.fit ? (this.#fit = fitter.fit)(value, 0, this) : this.warm(fitter, value, 0);
  }

  /** All that makes shapes asks for this first, so that nothing holds on to a table that has been dropped. */
  #shapes(): ShapeTable {
    const table = shapeTableOf(this.#workings.engine);
    if (table !== this.#table)
      [this.#table, this.#root, this.#fit] = [table, undefined, Transformation.#starting];
    return table;
  }

  /** Stands in for a fitter that has no code yet. */
  warm(fitter: Fitter, value: unknown, depth: number): unknown {
    const isHot = fitter.calls++ === (this.#workings.settings.engine === "generated" ? 0 : CALLS_UNTIL_HOT);
    if (isHot) fitter.fit = this.#generate(fitter, isDictionary(value));
    return fitter.fit ? fitter.fit(value, depth, this) : this.handOver(fitter.shape, value, depth);
  }

  /** Does the work of a fitter with the reshaper. */
  handOver(shape: Shape, value: unknown, depth: number): unknown {
    if (!this.#mode.judges)
      return this.#reshaper().run(shape, deepCopy(value, depth, this.#guards.maxDepth), depth);
    const { defaults, before } = this.#changes;
    const mayFill = defaults && (isComposite(value) || value === undefined) && shape.mayFill;
    // Coercion and removal only ever change what is invalid.
    if (!mayFill && !before)
      return this.#accepts(shape, value, depth) ? value : this.mend(shape, value, depth);
    const result = this.#reshaper().run(shape, value, depth);
    if (!this.#accepts(shape, result, depth)) this.isValid = false;
    return result;
  }

  /** Hands over a value that is known to be invalid, and that no copy is needed of. */
  mend(shape: Shape, value: unknown, depth: number): unknown {
    const result = this.#reshaper().run(shape, value, depth);
    if (this.#mode.judges && (Object.is(result, value) || !this.#accepts(shape, result, depth)))
      this.isValid = false;
    return result;
  }

  /** What the value would become for any one schema, within `engine.run`. */
  tryOn(schema: SchemaNode, value: unknown, depth: number): unknown {
    return this.#reshaper(new Mistakes(this.#listing)).run(this.#shapes().shapeOf([schema]), value, depth);
  }

  #accepts(shape: Shape, value: unknown, depth: number): boolean {
    return depth === 0 && shape === this.#root
      ? this.#validator.is(value)
      : shape.accepts(value, depth, this.#workings.engine);
  }

  #countedMistakes(): Mistakes {
    if (this.mistakes === NO_MISTAKES) this.mistakes = new Mistakes(this.#listing);
    // Generated code does not count the mistakes that it finds by itself.
    if (!this.isValid) this.mistakes.found ||= 1;
    return this.mistakes;
  }

  #reshaper(mistakes: Mistakes = this.#countedMistakes()): Reshaper {
    const { engine, settings } = this.#workings;
    return new Reshaper(engine, this.#shapes(), settings.limits, this.#changes, mistakes);
  }

  #generate(fitter: Fitter, expectsDictionaries: boolean): Fit | undefined {
    const { engine } = this.#workings;
    const shop = {
      engine,
      mode: this.#mode,
      shapes: this.#shapes(),
      reshaper: this.#reshaper(new Mistakes(ALL)),
      expectsDictionaries,
    };
    return tryGenerating(() =>
      load<Fit>(engine, (generator, link) => new FitWriter(fitter, { ...shop, generator, link }).write()),
    )?.value;
  }
}
