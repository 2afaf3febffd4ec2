// `useDefaults`, `coerceTypes` and `removeAdditional`. The transform finds the result, which is then written into the data.

import { isComposite, type Members } from "../../../base/values/members.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import { FROM_SCALARS, type Coercion } from "../../../features/transform/coercion.ts";
import { deepCopy } from "../../../features/transform/copying.ts";
import type { TransformHook } from "../../../features/transform/hook.ts";
import { Transformation, type Outcome } from "../../../features/transform/transformation.ts";
import type { Frame } from "../../../output/faults/frame.ts";
import { createValidator, workingsOf, type Validator } from "../../../registry/validator.ts";
import { contextOf, replaceValue } from "../errors/calls.ts";
import { locate } from "../errors/locating.ts";
import { propertyNameAt, type AjvSearch } from "../errors/search.ts";
import type { DataValidationCxt, Options } from "../types.ts";
import type { Blueprints } from "./blueprint.ts";
import { areAlike, assign, put } from "./in-place.ts";

/** Ajv takes whatever JavaScript reads as a number, such as " 1" and "0x10". Blanks and "Infinity" are not one. */
const readingAnyNumber =
  (convert: (scalar: unknown) => unknown) =>
  (scalar: unknown): unknown =>
    convert(scalar) ??
    (typeof scalar === "string" && scalar.trim() !== "" ? convert(String(Number(scalar))) : undefined);

const { array, ...scalars } = FROM_SCALARS.to;
const toScalars = {
  ...scalars,
  number: readingAnyNumber(scalars.number!),
  integer: readingAnyNumber(scalars.integer!),
};

const SCALARS: Coercion = { from: FROM_SCALARS.from, to: toScalars };
const SCALARS_AND_LISTS: Coercion = { from: FROM_SCALARS.from, to: { ...toScalars, array: array! } };

const fillIfEmpty: TransformHook = (value, schema) =>
  value === null || value === "" ? deepCopy(schema.default, 0, Infinity) : undefined;

export const changesData = ({ useDefaults, coerceTypes, removeAdditional }: Options): boolean =>
  !!(useDefaults || coerceTypes || removeAdditional);

/** Makes the changes for one validator. */
export class Changer {
  readonly #validator: Validator;
  readonly #blueprints: Blueprints;
  readonly #transformation: Transformation;
  readonly #trustsVerdict: boolean;
  readonly #coerces: boolean;

  constructor(
    validator: Validator,
    blueprints: Blueprints,
    { useDefaults, coerceTypes, removeAdditional }: Options,
  ) {
    const { engine, settings } = workingsOf(validator);
    const root = blueprints.of(engine.root, false);
    const blueprint = createValidator({ root, borrowed: [] }, engine.interpreter, settings, String);
    const changes = {
      defaults: !!useDefaults,
      forcesDefaults: !!useDefaults,
      before: useDefaults === "empty" ? fillIfEmpty : undefined,
      coercion: coerceTypes === "array" ? SCALARS_AND_LISTS : coerceTypes ? SCALARS : undefined,
      removeAdditional: !!removeAdditional,
      removesFailing: removeAdditional === "failing",
    };
    this.#validator = validator;
    this.#blueprints = blueprints;
    // Ajv changes all of a value that is invalid, and programs may go on to use it.
    this.#transformation = new Transformation(blueprint, changes, "judge", { kind: "all" });
    this.#coerces = !!coerceTypes;
    this.#trustsVerdict = removeAdditional !== "all";
  }

  /** The value is the data itself or a view of it, unless that had to be replaced whole. Then `context` may name a place for it. */
  apply(data: unknown, context: Partial<DataValidationCxt> | undefined): Outcome {
    const outcome = this.#transformation.apply(data);
    let { value } = outcome;
    if (value === data) {
      if (this.#trustsVerdict) return outcome;
    } else if (areAlike(data, value)) {
      value = this.#assign(data, value);
    } else if (isComposite(context?.parentData)) {
      put(context.parentData, String(context.parentDataProperty), value);
    }
    // An edit does not take in a frozen object, and shows twice in one that the data holds twice.
    return { value, isValid: this.#validator.is(value) };
  }

  /** Gives what is to be judged. Ajv reads a default back from the data, and keeps only what it has coerced. */
  #assign(data: unknown, result: unknown): unknown {
    const view = assign(data as Members, result as Members);
    return this.#coerces ? view : data;
  }

  /** Makes the changes of some of a schema's keywords to the frame's value, or with no `keywords`, of all. */
  changeInTurn(
    at: Frame,
    search: AjvSearch,
    schema: SchemaNode,
    keywords: readonly KeywordNode[] | undefined,
    isBranch: boolean,
  ): void {
    const blueprints = this.#blueprints;
    const blueprint = keywords
      ? blueprints.ofPart(schema, keywords, isBranch)
      : blueprints.of(schema, isBranch);
    locate(at, search);
    const value = this.#transformation.tryOn(blueprint, at.value, at.depth);
    if (Object.is(value, at.value)) return;
    if (areAlike(at.value, value)) replaceValue(at, this.#assign(at.value, value));
    else if (propertyNameAt(at) === undefined) {
      const { parentData, parentDataProperty } = contextOf(at, search);
      if (!parentData || put(parentData, parentDataProperty, value)) replaceValue(at, value);
    }
    // Verdicts that the engine remembers may be out of date.
    search.scope.engine.guards.end();
  }

  readonly tryOn = (branch: SchemaNode, value: unknown, depth: number): unknown =>
    this.#transformation.tryOn(this.#blueprints.of(branch, true), value, depth);
}
