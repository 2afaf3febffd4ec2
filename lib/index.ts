// What every dialect's entry point exports alike. Each adds the functions that depend on its default dialect.

import type { Registry } from "./registry/interface.ts";
import { defaultState, registryOver } from "./registry/registry.ts";

export { InvalidSchemaError, LimitError, RetrievalError } from "./exceptions.ts";
export { BASIC, DETAILED, FLAG, VERBOSE } from "./output/output.ts";
export { ValidationError } from "./output/problem.ts";

export type {
  DialectDefinition,
  KeywordContext,
  KeywordDefinition,
  MediaTypePlugin,
} from "./extension/keyword-definition.ts";
export type { SchemaFault } from "./exceptions.ts";
export type { Infer } from "./inference/infer.ts";
export type { Limits } from "./limits.ts";
export type {
  Evaluation,
  EvaluationPlugin,
  KeywordEvaluation,
  Outcome,
  Output,
  OutputFormat,
  OutputUnit,
  ValidationOptions,
} from "./output/output.ts";
export type { Problem } from "./output/problem.ts";
export type { SchemaCursor } from "./registry/cursor.ts";
export type { Registry, Schema, SchemaReference, UnresolvedReference } from "./registry/interface.ts";
export type { Options } from "./registry/options.ts";
export type { Validator } from "./validator/validator.ts";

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
