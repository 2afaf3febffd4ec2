// A keyword's definition, as Ajv takes it, becomes a keyword of the dialects.

import { uriWithPointer } from "../../base/fragment.ts";
import { ANY, typeOf, typesNamed } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import { isComposite, isPlain } from "../../base/values/members.ts";
import type { SchemaContext } from "../../compiler/context.ts";
import type { KeywordBody } from "../../dialects/ast.ts";
import type { CompileContext, Keyword } from "../../dialects/keyword.ts";
import type { AjvCore } from "./ajv.ts";
import { calling, type Callback, type CallResult } from "./callback.ts";
import { customWording, type Wording } from "./errors/wording.ts";
import { isValidationError, unsupported } from "./exceptions.ts";
import { FORMAT_LIMITS, formatLimit, type FormatFinder } from "./formats.ts";
import { expanding } from "./macro.ts";
import { baseIdOf } from "./names.ts";
import { refuseDataReferences } from "./options.ts";
import { originalOf, valueAsWritten } from "./originals.ts";
import type {
  AnySchemaObject,
  DataValidateFunction,
  DataValidationCxt,
  KeywordDefinition,
  SchemaObjCxt,
} from "./types.ts";

/** What a keyword needs of the instance that it is added to. */
export interface Host {
  readonly self: AjvCore;
  readonly findFormat: FormatFinder;
  /** Throws or logs, as `validateSchema` says, if a keyword's value fails its `metaSchema`. */
  checkValue(metaSchema: AnySchemaObject, value: unknown, lead: string): void;
}

/** The compiler has no other kind of context. */
export const placeOf = (context: CompileContext): SchemaContext => context as SchemaContext;

export const isNameOnly = ({ validate, compile, macro, code }: KeywordDefinition): boolean =>
  !validate && !compile && !macro && !code;

export function userKeyword(name: string, definition: KeywordDefinition, host: Host): Keyword {
  const isFormatLimit = [definition.keyword].flat().join() === [...FORMAT_LIMITS.keys()].join();

  function compile(json: Json, given: CompileContext): KeywordBody | undefined {
    const context = placeOf(given);
    const { node } = context;
    const value = valueAsWritten(node, name);
    const { self } = host;
    // A keyword stands in an object.
    const schema = originalOf(node.json) as AnySchemaObject;
    const errSchemaPath = uriWithPointer("", node.pointer);
    const it: SchemaObjCxt = {
      self,
      opts: self.opts,
      schema,
      baseId: baseIdOf(node.base),
      errSchemaPath,
      schemaPath: "",
    };
    checkUse(name, definition, value, it, host);
    const wording = (): Wording => wordingOf(name, definition, value, schema);

    if (definition.code && isFormatLimit) return formatLimit(name, host.findFormat)(json, context);
    if (definition.code)
      throw unsupported(
        `the keyword "${name}" at "${errSchemaPath}", which generates code`,
        'Define it with "validate", "compile" or "macro", or leave this schema to Ajv.',
      );
    if (definition.macro) {
      const expansion = definition.macro.call(self, value, schema, it);
      if (self.opts.$data) refuseDataReferences(expansion);
      return expanding(expansion, [definition.type ?? []].flat(), wording, context);
    }
    const compiled = definition.compile?.call(self, value, schema, it);
    if (definition.compile && typeof compiled !== "function")
      throw new TypeError(`The "compile" of the keyword "${name}" must give a function.`);
    const run = compiled ?? definition.validate;
    if (!run) return { kind: "annotation", value: json };
    const takesValue = !compiled && definition.schema !== false;
    const invoke: Invoke = takesValue
      ? (data, place, caller) => Reflect.apply(run, caller, [value, data, schema, place])
      : (data, place, caller) => Reflect.apply(run, caller, [data, place]);
    return calling(callbackFor(name, definition, run, invoke), wording);
  }

  return { appliesTo: typesNamed(definition.type) || ANY, takesAnyValue: true, compile };
}

function checkUse(
  name: string,
  { schemaType, dependencies = [], metaSchema }: KeywordDefinition,
  value: unknown,
  { schema, errSchemaPath }: SchemaObjCxt,
  host: Host,
): void {
  const types = [schemaType ?? []].flat();
  if (types.length > 0 && !(typesNamed(types) & typeOf(value)))
    throw new Error(`${name} value must be ${JSON.stringify(types)}`);
  if (dependencies.some((other) => !Object.hasOwn(schema, other)))
    throw new Error(`parent schema must have dependencies of ${name}: ${dependencies.join()}`);
  if (metaSchema)
    host.checkValue(metaSchema, value, `keyword "${name}" value is invalid at path "${errSchemaPath}"`);
}

/** Calls a keyword's function with the parameters that it takes. */
type Invoke = (data: unknown, context: DataValidationCxt, self: unknown) => unknown;

function callbackFor(
  name: string,
  { async: isAsync = false, modifying: isModifying = false, valid, errors }: KeywordDefinition,
  run: Pick<DataValidateFunction, "errors">,
  invoke: Invoke,
): Callback {
  function call(data: unknown, context: DataValidationCxt, self: unknown): CallResult {
    if (errors !== false) run.errors = null;
    const verdict: unknown = invoke(data, context, self);
    if (valid === undefined && verdict instanceof Promise)
      throw new TypeError(`The keyword "${name}" gave a promise. Define it with "async: true".`);
    return !!(valid ?? verdict) || (errors !== false && !!run.errors?.length && run.errors);
  }

  async function callAsync(data: unknown, context: DataValidationCxt, self: unknown): Promise<CallResult> {
    try {
      const verdict: unknown = await invoke(data, context, self);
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
