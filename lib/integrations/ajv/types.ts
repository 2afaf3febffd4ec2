// The types that programs written for Ajv import from it.

import type { TypeName } from "../../base/values/instance-type.ts";
import type { AjvCore } from "./ajv.ts";

// oxlint-disable-next-line typescript/no-explicit-any -- Those programs read these values without narrowing them.
type Untyped = any;

export type JSONType = TypeName;

export interface SchemaObject {
  $async?: false;
  [keyword: string]: Untyped;
}

export interface AsyncSchema {
  $async: true;
  [keyword: string]: Untyped;
}

export type AnySchemaObject = SchemaObject | AsyncSchema;
export type Schema = SchemaObject | boolean;
export type AnySchema = Schema | AsyncSchema;

declare const described: unique symbol;

/** A schema whose validate function narrows to `T`. Nothing checks that it describes `T`. */
export type JSONSchemaType<T> = SchemaObject & { readonly [described]?: T };

export interface ErrorObject<
  Keyword extends string = string,
  Params = Record<string, Untyped>,
  Value = unknown,
> {
  instancePath: string;
  schemaPath: string;
  keyword: Keyword;
  params: Params;
  /** Unless `messages` is `false`. */
  message?: string;
  /** Under `propertyNames`, the name that failed. */
  propertyName?: string;
  /** With `verbose`: the keyword's value, the schema that holds it, and the value that failed. */
  schema?: Value;
  parentSchema?: AnySchemaObject;
  data?: unknown;
}

export type DefinedError = ErrorObject;
export type ErrorNoParams<Keyword extends string, Value = unknown> = ErrorObject<
  Keyword,
  Record<string, never>,
  Value
>;

/** Where a value lies in the data. */
export interface DataValidationCxt {
  instancePath: string;
  parentData: Untyped;
  parentDataProperty: string | number;
  rootData: Untyped;
}

export interface ValidateFunction<T = unknown> {
  (data: unknown, context?: DataValidationCxt): data is T;
  /** Those of the last call. */
  errors?: ErrorObject[] | null;
  schema: AnySchema;
}

/** Resolves to the data, or rejects with a `ValidationError`. */
export interface AsyncValidateFunction<T = unknown> {
  (data: unknown, context?: DataValidationCxt): Promise<T>;
  $async: true;
  errors?: ErrorObject[] | null;
  schema: AnySchema;
}

export type AnyValidateFunction<T = unknown> = ValidateFunction<T> | AsyncValidateFunction<T>;

export interface FormatDefinition<T extends string | number> {
  type?: T extends string ? "string" : "number";
  validate: string | RegExp | ((data: T) => boolean);
  async?: false;
  compare?: (data: T, limit: T) => number | undefined;
}

export interface AsyncFormatDefinition<T extends string | number> extends Omit<
  FormatDefinition<T>,
  "validate" | "async"
> {
  validate: (data: T) => Promise<boolean>;
  async: true;
}

export type Format =
  | true
  | FormatDefinition<string>["validate"]
  | FormatDefinition<string>
  | FormatDefinition<number>
  | AsyncFormatDefinition<string>
  | AsyncFormatDefinition<number>;

export interface DataValidateFunction {
  (data: Untyped, context?: DataValidationCxt): boolean | Promise<unknown>;
  errors?: Partial<ErrorObject>[] | null;
}

export interface SchemaValidateFunction {
  (
    value: Untyped,
    data: Untyped,
    parentSchema?: AnySchemaObject,
    context?: DataValidationCxt,
  ): boolean | Promise<unknown>;
  errors?: Partial<ErrorObject>[] | null;
}

/** Where a keyword stands while it is compiled. */
export interface SchemaObjCxt {
  readonly self: AjvCore;
  readonly opts: Options;
  readonly schema: AnySchemaObject;
  readonly baseId: string;
  readonly errSchemaPath: string;
}

export interface KeywordDefinition {
  keyword: string | string[];
  /** The types of data that it applies to. */
  type?: JSONType | JSONType[];
  /** The types that its value may have. */
  schemaType?: JSONType | JSONType[];
  metaSchema?: AnySchemaObject;
  /** The keywords that must stand beside it. */
  dependencies?: string[];
  /** More keywords that it reads. */
  implements?: string[];
  /** The keyword that it runs ahead of. */
  before?: string;
  /** Whether it runs after all others. */
  post?: boolean;
  validate?: SchemaValidateFunction | DataValidateFunction;
  /** With `false`, `validate` is not given the keyword's value. */
  schema?: boolean;
  compile?: (value: Untyped, parentSchema: AnySchemaObject, it: SchemaObjCxt) => DataValidateFunction;
  macro?: (value: Untyped, parentSchema: AnySchemaObject, it: SchemaObjCxt) => AnySchema;
  /** A schema that uses such a keyword is refused. */
  code?: (...parameters: never[]) => void;
  modifying?: boolean;
  async?: boolean;
  /** The verdict, whatever the function returns. */
  valid?: boolean;
  /** With `false`, the function's `errors` are not read. */
  errors?: boolean | "full";
  error?: {
    message: string | ((context: Untyped) => unknown);
    params?: Record<string, unknown> | ((context: Untyped) => unknown);
  };
  $data?: boolean;
}

export type SchemaCxt = SchemaObjCxt;
export type KeywordErrorDefinition = Required<KeywordDefinition>["error"];
export type FuncKeywordDefinition = KeywordDefinition;
export type MacroKeywordDefinition = KeywordDefinition & Required<Pick<KeywordDefinition, "macro">>;
export type Vocabulary = (KeywordDefinition | string)[];
export type Plugin<PluginOptions> = (ajv: AjvCore, options?: PluginOptions) => AjvCore;

export interface Logger {
  log(...values: unknown[]): unknown;
  warn(...values: unknown[]): unknown;
  error(...values: unknown[]): unknown;
}

export interface ErrorsTextOptions {
  separator?: string;
  dataVar?: string;
}

/** Each means what it means to Ajv, but for the differences in docs/migrating.md. */
export interface Options {
  strict?: boolean | "log";
  strictSchema?: boolean | "log";
  strictTypes?: boolean | "log";
  strictTuples?: boolean | "log";
  strictRequired?: boolean | "log";
  allowUnionTypes?: boolean;
  allowMatchingProperties?: boolean;
  validateFormats?: boolean;
  validateSchema?: boolean | "log";
  allErrors?: boolean;
  verbose?: boolean;
  messages?: boolean;
  discriminator?: boolean;
  useDefaults?: boolean | "empty";
  coerceTypes?: boolean | "array";
  removeAdditional?: boolean | "all" | "failing";
  formats?: Record<string, Format | undefined>;
  keywords?: Vocabulary | Record<string, Omit<KeywordDefinition, "keyword">>;
  schemas?: AnySchema[] | Record<string, AnySchema | undefined>;
  logger?: Logger | false;
  loadSchema?: (uri: string) => Promise<AnySchemaObject>;
  addUsedSchema?: boolean;
  meta?: SchemaObject | boolean;
  defaultMeta?: string | AnySchemaObject;
  passContext?: boolean;
  ownProperties?: boolean;
  multipleOfPrecision?: number;
  ignoreKeywordsWithRef?: boolean;
  $comment?: boolean | ((comment: string, schemaPath: string, rootSchema: Untyped) => unknown);
  /** A schema that has a `$data` reference is refused. */
  $data?: boolean;
  /** Only `regExp` has an effect. */
  code?: {
    regExp?: (pattern: string, flags: string) => { test(text: string): boolean };
    [name: string]: unknown;
  };
  unicodeRegExp?: boolean;

  // These have no effect.
  strictNumbers?: boolean | "log";
  inlineRefs?: boolean | number;
  loopRequired?: number;
  loopEnum?: number;
  schemaId?: string;
  uriResolver?: unknown;
}

export type InstanceOptions = Options;
export type CodeOptions = Required<Options>["code"];
