// A keyword's definition, as Ajv takes it, becomes a keyword of the dialects.

import { ANY, typeOf, typesNamed } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { isComposite, isPlain } from "../../base/values/members.ts";
import type { KeywordBody } from "../../dialects/ast.ts";
import type { CompileContext, Keyword } from "../../dialects/keyword.ts";
import type { AjvCore } from "./ajv.ts";
import { calling, type Callback, type CallResult } from "./callback.ts";
import { referenceIn } from "./data/operand.ts";
import { customWording, operandWording, type Wording } from "./errors/wording.ts";
import { isValidationError, unsupported } from "./exceptions.ts";
import type { FormatFinder } from "./formats.ts";
import { expanding } from "./macro.ts";
import { readyIn } from "./made-up.ts";
import { valueAsWritten } from "./originals.ts";
import { placeOf, schemaCxtOf } from "./place.ts";
import { implementationOf } from "./plugins/recognition.ts";
import type {
  AnySchemaObject,
  DataValidateFunction,
  DataValidationCxt,
  ErrorObject,
  KeywordDefinition,
  SchemaObjCxt,
} from "./types.ts";

/** What a keyword needs of the instance that it is added to. */
export interface Host {
  readonly self: AjvCore;
  readonly findFormat: FormatFinder;
  /** Whether `strictNumbers: false` was given, and does not only follow from `strict`. */
  readonly takesNonFinite: boolean;
  /** Those of a keyword's value, by its `metaSchema`. */
  errorsOf(value: unknown, metaSchema: AnySchemaObject): ErrorObject[] | null;
  /** Throws or logs, as `validateSchema` says, if there are errors. */
  complain(lead: string, errors: readonly ErrorObject[] | null): void;
}

export const isNameOnly = ({ validate, compile, macro, code }: KeywordDefinition): boolean =>
  !validate && !compile && !macro && !code;

export function userKeyword(name: string, definition: KeywordDefinition, host: Host): Keyword {
  function compile(json: Json, given: CompileContext): KeywordBody | undefined {
    const context = placeOf(given);
    const ready = readyIn(context);
    if (ready) return ready;
    const { self } = host;
    const value = valueAsWritten(context.node, name);
    const it = schemaCxtOf(context, self);
    const { schema } = it;
    const pointer = self.opts.$data && definition.$data ? referenceIn(context.node, json) : undefined;
    checkDependencies(name, definition, schema);
    if (!pointer) checkValue(name, definition, value, it, host);
    const wording = (): Wording => wordingOf(name, definition, value, schema);

    if (definition.code) {
      const implementation = implementationOf(definition);
      if (implementation) return implementation({ name, value, pointer, context, host, wording });
      throw unsupported(
        `the keyword "${name}" at "${it.errSchemaPath}", which generates code`,
        'Define it with "validate", "compile" or "macro", or leave this schema to Ajv.',
      );
    }
    // A value that comes from the data is there too late for `macro` and `compile`.
    if (pointer && !definition.validate)
      throw new Error('$data keyword must have "code" or "validate" function');
    if (definition.macro && !pointer) {
      const expansion = definition.macro.call(self, value, schema, it);
      return expanding(expansion, [definition.type ?? []].flat(), wording, context);
    }
    const compiled = pointer ? undefined : definition.compile?.call(self, value, schema, it);
    if (definition.compile && !pointer && typeof compiled !== "function")
      throw new TypeError(`The "compile" of the keyword "${name}" must give a function.`);
    const run = compiled ?? definition.validate;
    if (!run) return { kind: "annotation", value: json };
    const takesValue = !compiled && definition.schema !== false;
    const invoke: Invoke = takesValue
      ? (data, place, caller, operand = value) => Reflect.apply(run, caller, [operand, data, schema, place])
      : (data, place, caller) => Reflect.apply(run, caller, [data, place]);
    const callback = callbackFor(name, definition, run, invoke);
    if (!pointer) return calling(callback, wording);
    const { schemaType = [], metaSchema } = definition;
    const faultOf = (operand: unknown): Wording | undefined =>
      hasSchemaType(definition, operand) && !(metaSchema && host.errorsOf(operand, metaSchema))
        ? undefined
        : operandWording(name, [schemaType].flat().join());
    return calling({ ...callback, reference: { pointer, faultOf } }, wording);
  }

  return { appliesTo: typesNamed(definition.type) || ANY, takesAnyValue: true, compile };
}

const hasSchemaType = ({ schemaType = [] }: KeywordDefinition, value: unknown): boolean =>
  [schemaType].flat().length === 0 || (typesNamed(schemaType) & typeOf(value)) !== 0;

function checkDependencies(name: string, { dependencies = [] }: KeywordDefinition, schema: object): void {
  if (dependencies.some((other) => !Object.hasOwn(schema, other)))
    throw new Error(`parent schema must have dependencies of ${name}: ${dependencies.join()}`);
}

function checkValue(
  name: string,
  definition: KeywordDefinition,
  value: unknown,
  { errSchemaPath }: SchemaObjCxt,
  host: Host,
): void {
  const { schemaType, metaSchema } = definition;
  if (metaSchema)
    host.complain(
      `keyword "${name}" value is invalid at path "${errSchemaPath}"`,
      host.errorsOf(value, metaSchema),
    );
  if (!hasSchemaType(definition, value))
    throw new Error(`${name} value must be ${JSON.stringify([schemaType].flat())}`);
}

/** Calls a keyword's function with the parameters that it takes. `operand` takes the place of the keyword's value. */
type Invoke = (data: unknown, context: DataValidationCxt, self: unknown, operand: unknown) => unknown;

function callbackFor(
  name: string,
  { async: isAsync = false, modifying: isModifying = false, valid, errors }: KeywordDefinition,
  run: Pick<DataValidateFunction, "errors">,
  invoke: Invoke,
): Callback {
  function call(data: unknown, context: DataValidationCxt, self: unknown, operand?: unknown): CallResult {
    if (errors !== false) run.errors = null;
    const verdict: unknown = invoke(data, context, self, operand);
    if (valid === undefined && verdict instanceof Promise)
      throw new TypeError(`The keyword "${name}" gave a promise. Define it with "async: true".`);
    return !!(valid ?? verdict) || (errors !== false && !!run.errors?.length && run.errors);
  }

  async function callAsync(
    data: unknown,
    context: DataValidationCxt,
    self: unknown,
    operand?: unknown,
  ): Promise<CallResult> {
    try {
      const verdict: unknown = await invoke(data, context, self, operand);
      return !!(valid ?? verdict);
    } catch (error) {
      if (!isValidationError(error)) throw error;
      return valid === true || (error.errors.length > 0 && error.errors);
    }
  }

  return { call: isAsync ? callAsync : call, isAsync, isModifying };
}

/** A function in `error` that gives code, and not text or an object, has nothing to be run in. */
function wordingOf(
  keyword: string,
  { error }: KeywordDefinition,
  schema: unknown,
  parentSchema: unknown,
): Wording {
  const context = { keyword, schema, schemaValue: schema, parentSchema, params: {} };
  const [message, params] = [error?.message, error?.params].map((part) =>
    typeof part === "function" ? part(context) : part,
  );
  return {
    message: typeof message === "string" ? message : customWording(keyword).message,
    params: isComposite(params) && isPlain(params) ? { ...params } : {},
  };
}
