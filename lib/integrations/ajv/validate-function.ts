import { childOf } from "../../base/values/json.ts";
import { isComposite } from "../../base/values/members.ts";
import type { Outcome } from "../../features/transform/transformation.ts";
import { stopped } from "../../output/faults/search.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { asyncKeywordIn } from "./callback.ts";
import { areAlike } from "./changes/in-place.ts";
import type { Changer } from "./changes/index.ts";
import { checkLevels, type Context } from "./data/operand.ts";
import { ajvScope, errorsIn, errorsOf } from "./errors/index.ts";
import type { AjvRoutines } from "./errors/routines.ts";
import { AjvSearch } from "./errors/search.ts";
import { ValidationError } from "./exceptions.ts";
import { withoutInherited } from "./own-properties.ts";
import { reachesMessages } from "./plugins/error-message.ts";
import type { AnySchema, AnyValidateFunction, ErrorObject, Options } from "./types.ts";

export interface Parts {
  readonly validator: Validator;
  readonly schema: AnySchema;
  readonly changer: Changer | undefined;
  readonly routines: AjvRoutines;
  /** The instance, which is the `this` of keywords. */
  readonly self: { readonly opts: Options };
}

type Validate = ((this: unknown, data: unknown, context?: unknown) => unknown) & {
  errors?: ErrorObject[] | null;
};

export function validateFunction(parts: Parts): AnyValidateFunction {
  const { validator, changer, routines, self } = parts;
  const { verbose, messages, jsPropertySyntax, passContext, ownProperties } = self.opts;
  const { engine } = workingsOf(validator);
  const { is } = validator;
  const hasMessages = reachesMessages(engine.root);
  const scope = ajvScope(validator, routines, {
    verbose,
    messages,
    jsPropertySyntax,
    hasMessages,
    tryOn: changer?.tryOn,
    changer,
  });
  // To the verdict engine a keyword's function always passes, so only a search has the verdict.
  const hasCallbacks = scope.root.routine.givesVerdict;

  // Nor does the verdict engine know of a caller's `rootData`, at which absolute pointers start.
  const needsSearch = (context: Context): boolean =>
    hasCallbacks || (context?.rootData !== undefined && engine.root.isContextual);

  /** Makes the changes to the data. `isValid` is `false` wherever a search is needed. */
  function prepare(data: unknown, context: Context): Outcome {
    const outcome = changer?.apply(data, context);
    const changed = outcome ? outcome.value : data;
    const value = ownProperties ? withoutInherited(changed) : changed;
    return {
      value,
      isValid: !needsSearch(context) && (outcome && !ownProperties ? outcome.isValid : is(value)),
    };
  }

  const plain: Validate = (value, context) => {
    if (is(value)) {
      plain.errors = null;
      return true;
    }
    plain.errors = errorsOf(scope, value, contextIn(context));
    return false;
  };

  const changing: Validate = (data, given) => {
    const context = contextIn(given);
    const { value, isValid } = prepare(data, context);
    changing.errors = isValid ? null : errorsOf(scope, value, context);
    return isValid;
  };

  /** Making a search takes a quarter of the time of a small validation, so one that has found nothing is kept. */
  let spare: AjvSearch | undefined;

  const calling: Validate = function (data, given) {
    const context = contextIn(given);
    const value = changer || ownProperties ? prepare(data, context).value : data;
    const isOrdinary = !context && !passContext;
    const search = (isOrdinary && spare) || new AjvSearch(scope, context, passContext ? this : self);
    // A keyword may call this function again.
    spare = undefined;
    const isValid = search.run(value, context?.instancePath);
    if (isOrdinary && search.isBlank) spare = search;
    calling.errors = isValid ? null : errorsIn(search);
    return isValid;
  };

  const awaiting: Validate = async function (data, given) {
    const context = contextIn(given);
    const { value, isValid } = prepare(data, context);
    const result = areAlike(data, value) && !ownProperties ? data : value;
    if (isValid) return result;
    const search = new AjvSearch(scope, context, passContext ? this : self);
    const verdict = search.run(value, context?.instancePath);
    // What follows the last promise runs outside any other validation, and leaves its results in the guards.
    const held =
      verdict instanceof Promise ? await verdict.catch(stopped).finally(() => engine.guards.end()) : verdict;
    if (held && needsSearch(context)) return result;
    throw new ValidationError(errorsIn(search));
  };

  const isAsync = !!childOf(engine.root.json, "$async");
  const stray = isAsync ? undefined : asyncKeywordIn(engine.root);
  if (stray) throw new Error(`async ${stray.keyword === "format" ? "format" : "keyword"} in sync schema`);
  if (engine.root.isContextual || hasCallbacks || hasMessages) checkLevels(engine.root);
  const usual = hasCallbacks ? calling : changer || ownProperties ? changing : plain;
  const contextual: Validate = function (data, given) {
    const chosen = needsSearch(contextIn(given)) ? calling : usual;
    const isValid = chosen.call(this, data, given);
    contextual.errors = chosen.errors!;
    return isValid;
  };
  const validate = isAsync ? awaiting : engine.root.isContextual ? contextual : usual;
  if (isAsync) Object.assign(validate, { $async: true });
  // What it narrows to exists only for the type checker.
  return Object.assign(validate, { errors: null, schema: parts.schema }) as AnyValidateFunction;
}

/** A validate function that is handed to `map` or `every` gets an index in place of a context. */
const contextIn = (given: unknown): Context => (isComposite(given) ? given : undefined);
