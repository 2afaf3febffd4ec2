// What every dialect's entry point exports alike. Each adds the functions that depend on its default dialect.

import type { Registry } from "./interface.ts";
import { defaultState, registryOver } from "./registry.ts";

export { InvalidSchemaError, LimitError, RetrievalError } from "../base/exceptions.ts";
export { BASIC, DETAILED, FLAG, VERBOSE } from "../base/output.ts";
export { ValidationError } from "../output/problem.ts";

export type {
  DialectDefinition,
  KeywordContext,
  KeywordDefinition,
  MediaTypePlugin,
} from "../dialects/extension/keyword-definition.ts";
export type { SchemaFault } from "../base/exceptions.ts";
export type { Infer } from "../typing/inference/infer.ts";
export type { Limits } from "../base/limits.ts";
export type {
  Evaluation,
  EvaluationPlugin,
  KeywordEvaluation,
  Outcome,
  Output,
  OutputFormat,
  OutputUnit,
  ValidationOptions,
} from "../base/output.ts";
export type { Problem } from "../output/problem.ts";
export type { SchemaCursor } from "./cursor.ts";
export type { Registry, Schema, SchemaReference, UnresolvedReference } from "./interface.ts";
export type { Options } from "../base/settings.ts";
export type { Validator } from "./validator.ts";

/** Any schema that is an object. */
export type SchemaObject = { readonly [keyword: string]: unknown };

// None of these reads a schema that has no dialect yet.
const registry: Registry = registryOver(defaultState, "");

export const {
  unregisterSchema,
  hasSchema,
  getAllRegisteredSchemaUris,
  restoreValidator,
  configure,
  setMetaSchemaOutputFormat,
  getMetaSchemaOutputFormat,
  setShouldValidateSchema,
  getShouldValidateSchema,
  setShouldValidateFormat,
  getShouldValidateFormat,
  addFormat,
  addKeyword,
  addVocabulary,
  addDialect,
  addMediaType,
} = registry;
