import { childOf } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { asyncKeywordIn, reachesCallback, reachesModifying } from "./callback.ts";
import type { Changer } from "./changes/index.ts";
import { awaitErrorsOf, errorsOf, unexplained } from "./errors/index.ts";
import type { KeywordOrder } from "./errors/order.ts";
import type { Subject, WalkOptions } from "./errors/walk.ts";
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
  const { validator, changer, order, self } = parts;
  const { allErrors, verbose, messages, passContext, ownProperties } = self.opts;
  const { engine } = workingsOf(validator);
  const { is } = validator;
  const { tryOn, changeInTurn } = changer ?? {};
  const options: WalkOptions = { engine, order, tryOn, changeInTurn, allErrors, verbose, messages };
  const hasCallbacks = reachesCallback(engine.root);
  const isModified = hasCallbacks && reachesModifying(engine.root);

  /** Makes the changes to the data, and gets the engine's verdict. */
  function prepare(data: unknown, given: unknown, caller: unknown): Subject {
    const context = contextIn(given);
    const outcome = changer?.apply(data, context);
    const changed = outcome ? outcome.value : data;
    const value = ownProperties ? withoutInherited(changed) : changed;
    const isPresumed = !isModified && (outcome && !ownProperties ? outcome.isValid : is(value));
    return { value, isPresumed, context, self: passContext ? caller : self };
  }

  const plain: Validate = (value, context) => {
    if (is(value)) {
      plain.errors = null;
      return true;
    }
    plain.errors =
      errorsOf(options, { value, isPresumed: false, context: contextIn(context) }) ?? unexplained();
    return false;
  };

  const general: Validate = function (data, context) {
    const subject = prepare(data, context, this);
    if (hasCallbacks) general.errors = errorsOf(options, subject);
    else general.errors = subject.isPresumed ? null : (errorsOf(options, subject) ?? unexplained());
    return general.errors === null;
  };

  const awaiting: Validate = async function (data, context) {
    const subject = prepare(data, context, this);
    const errors = await awaitErrorsOf(options, subject);
    if (errors || !(hasCallbacks || subject.isPresumed)) throw new ValidationError(errors ?? unexplained());
    return subject.value;
  };

  const isAsync = !!childOf(engine.root.json, "$async");
  const stray = isAsync ? undefined : asyncKeywordIn(engine.root);
  if (stray) throw new Error(`async ${stray.keyword === "format" ? "format" : "keyword"} in sync schema`);
  const validate = isAsync
    ? Object.assign(awaiting, { $async: true })
    : changer || ownProperties || hasCallbacks
      ? general
      : plain;
  // What it narrows to exists only for the type checker.
  return Object.assign(validate, { errors: null, schema: parts.schema }) as AnyValidateFunction;
}

/** A validate function that is handed to `map` or `every` gets an index in place of a context. */
const contextIn = (given: unknown): Subject["context"] => (isComposite(given) ? given : undefined);
