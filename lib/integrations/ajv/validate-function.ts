import { childOf } from "../../base/values/json.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { definitionOf, reachesCallback } from "./callback.ts";
import type { Changer } from "./changes/index.ts";
import { awaitErrorsOf, errorsOf, unexplained } from "./errors/index.ts";
import type { KeywordOrder } from "./errors/order.ts";
import { ValidationError } from "./exceptions.ts";
import { withoutInherited } from "./own-properties.ts";
import type { AnySchema, AnyValidateFunction, ErrorObject, Options } from "./types.ts";

export interface Parts {
  readonly validator: Validator;
  readonly schema: AnySchema;
  readonly changer: Changer | undefined;
  readonly order: KeywordOrder;
  /** The instance, which is the `this` of keywords. */
  readonly self: { readonly opts: Options };
}

type Validate = ((this: unknown, data: unknown, context?: unknown) => unknown) & {
  errors?: ErrorObject[] | null;
};

export function validateFunction(parts: Parts): AnyValidateFunction {
  const { root } = workingsOf(parts.validator).engine;
  const isAsync = !!childOf(root.json, "$async");
  const validate = isAsync ? Object.assign(awaiting(parts), { $async: true }) : immediate(parts, root);
  // What it narrows to exists only for the type checker.
  return Object.assign(validate, { errors: null, schema: parts.schema }) as AnyValidateFunction;
}

/** The part of a validation that is the same whether or not anything is awaited. */
function preparation({ validator, changer, order, self }: Parts) {
  const { allErrors, verbose, messages, passContext, ownProperties } = self.opts;
  const { engine } = workingsOf(validator);
  const needsWalk = reachesCallback(engine.root);
  return {
    options: { engine, order, tryOn: changer?.tryOn, allErrors, verbose, messages },
    selfFor: (caller: unknown): unknown => (passContext ? caller : self),
    isPlain: !changer && !ownProperties && !needsWalk,
    /** There is no verdict yet if only the walk can give it. */
    prepare: (data: unknown, context: unknown): { value: unknown; isValid: boolean | undefined } => {
      const outcome = changer?.apply(data, context);
      if (outcome && !ownProperties && !needsWalk) return outcome;
      const changed = outcome ? outcome.value : data;
      const value = ownProperties ? withoutInherited(changed) : changed;
      return { value, isValid: needsWalk ? undefined : validator.is(value) };
    },
  };
}

function immediate(parts: Parts, root: SchemaNode): Validate {
  const { options, selfFor, isPlain, prepare } = preparation(parts);
  for (const { keywords } of reachesCallback(root) ? reachedFrom(root) : []) {
    const node = keywords.find((each) => definitionOf(each)?.callback?.isAsync);
    if (node) throw new Error(`async ${node.keyword === "format" ? "format" : "keyword"} in sync schema`);
  }
  const { is } = parts.validator;

  const plain: Validate = (data, context) => {
    if (is(data)) {
      plain.errors = null;
      return true;
    }
    plain.errors = errorsOf(options, data, context) ?? unexplained();
    return false;
  };

  const general: Validate = function (data, context) {
    const { value, isValid } = prepare(data, context);
    const errors = isValid ? null : errorsOf(options, value, context, selfFor(this));
    general.errors = errors ?? (isValid === false ? unexplained() : null);
    return general.errors === null;
  };

  return isPlain ? plain : general;
}

function awaiting(parts: Parts): Validate {
  const { options, selfFor, prepare } = preparation(parts);
  return async function (data, context) {
    const { value, isValid } = prepare(data, context);
    const errors = isValid ? null : await awaitErrorsOf(options, value, context, selfFor(this));
    if (errors || isValid === false) throw new ValidationError(errors ?? unexplained());
    return value;
  };
}
