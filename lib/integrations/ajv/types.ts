// The types that programs written for Ajv import from it.

import type { TypeName } from "../../base/values/instance-type.ts";
import type { AjvCore } from "./ajv.ts";
import type { Untyped } from "./untyped.ts";

export type { DefinedError } from "./defined-error.ts";
export type { JSONSchemaType } from "./schema-type.ts";
// Ajv has none of these. The methods' signatures do, so a program that exports a bound method needs their names.
export type { SchemaOf, Undescribed } from "./schema-type.ts";
export type { TypeBoxSchema, TypeBoxStatic } from "./typebox.ts";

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

export type ErrorNoParams<Keyword extends string, Value = unknown> = ErrorObject<
  Keyword,
  Record<string, never>,
  Value
>;

/** Where a value lies in the data. */
export interface DataValidationCxt<Key extends string | number = string | number> {
  instancePath: string;
  parentData: Untyped;
  parentDataProperty: Key;
  rootData: Untyped;
}

/** The parameters of a method are compared both ways, so a function fits that is typed with Ajv's fuller contexts. */
type Callback<Parameters extends unknown[], Result> = { method(...parameters: Parameters): Result }["method"];
type Guard<T> = { method(data: unknown, context?: DataValidationCxt): data is T }["method"];

export interface ValidateFunction<T = unknown> extends Guard<T> {
  /** Those of the last call. */
  errors?: ErrorObject[] | null;
  schema: AnySchema;
}

/** Resolves to the data, or rejects with a `ValidationError`. As in Ajv, it passes for a `ValidateFunction`. */
export interface AsyncValidateFunction<T = unknown>
  extends Callback<[data: unknown, context?: DataValidationCxt], Promise<T>>, ValidateFunction<T> {
  $async: true;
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

export interface DataValidateFunction extends Callback<
  [data: Untyped, context?: DataValidationCxt],
  boolean | Promise<unknown>
> {
  errors?: Partial<ErrorObject>[] | null;
}

export interface SchemaValidateFunction extends Callback<
  [value: Untyped, data: Untyped, parentSchema?: AnySchemaObject, context?: DataValidationCxt],
  boolean | Promise<unknown>
> {
  errors?: Partial<ErrorObject>[] | null;
}

/** Where a keyword stands while it is compiled. */
export interface SchemaObjCxt {
  readonly self: AjvCore;
  readonly opts: Options;
  readonly schema: AnySchemaObject;
  readonly baseId: string;
  readonly errSchemaPath: string;
  /** As JavaScript reads it, as in `.properties.name`. */
  readonly schemaPath: { readonly str: string; toString(): string };
  /** Set within a union, `not`, `if`, `contains` or `propertyNames`. */
  readonly compositeRule?: boolean;
}

/** What Ajv's templates `_` and `str` make. Its type for every definition allows one. */
type CodeFragment = { readonly str: string };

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
  compile?: Callback<[value: Untyped, parentSchema: AnySchemaObject, it: SchemaObjCxt], DataValidateFunction>;
  macro?: Callback<[value: Untyped, parentSchema: AnySchemaObject, it: SchemaCxt], AnySchema>;
  /** A schema that uses such a keyword is refused, unless the keyword is one of `ajv-errors`, `ajv-keywords` or `ajv-formats`. */
  code?: (...parameters: never[]) => void;
  modifying?: boolean;
  async?: boolean;
  /** The verdict, whatever the function returns. */
  valid?: boolean;
  /** With `false`, the function's `errors` are not read. */
  errors?: boolean | "full";
  error?: {
    message: string | CodeFragment | ((context: Untyped) => unknown);
    params?: Record<string, unknown> | CodeFragment | ((context: Untyped) => unknown);
  };
  $data?: boolean;
}

/** Ajv's type for a macro's context also allows a boolean schema. */
export interface SchemaCxt extends SchemaObjCxt {
  readonly schema: Untyped;
}

export type KeywordErrorDefinition = Required<KeywordDefinition>["error"];
export type FuncKeywordDefinition = KeywordDefinition;
export type MacroKeywordDefinition = KeywordDefinition & Required<Pick<KeywordDefinition, "macro">>;
export type CodeKeywordDefinition = KeywordDefinition & Required<Pick<KeywordDefinition, "code">>;
export type Vocabulary = (KeywordDefinition | string)[];

export interface Plugin<PluginOptions> {
  (ajv: AjvCore, options?: PluginOptions): AjvCore;
  [member: string]: Untyped;
}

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
  strictNumbers?: boolean | "log";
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
  $data?: boolean;
  /** Only `regExp` has an effect. */
  code?: {
    regExp?: (pattern: string, flags: string) => { test(text: string): boolean };
    [name: string]: Untyped;
  };
  unicodeRegExp?: boolean;
  unicode?: boolean;
  jsPropertySyntax?: boolean;

  // These have no effect.
  inlineRefs?: boolean | number;
  loopRequired?: number;
  loopEnum?: number;
  schemaId?: string;
  uriResolver?: unknown;
}

export type InstanceOptions = Options;
export type CodeOptions = Required<Options>["code"];
