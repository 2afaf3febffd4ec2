// What every dialect's entry point exports alike. Each adds the functions that depend on its default dialect.

import {
  addDialectIn,
  addFormatIn,
  addKeywordIn,
  addMediaTypeIn,
  addVocabularyIn,
  configureIn,
  getterIn,
  setterIn,
} from "./configuration.ts";
import type { Registry } from "./interface.ts";
import { getAllRegisteredSchemaUrisIn, hasSchemaIn, unregisterSchemaIn } from "./registration.ts";
import { restoreValidatorIn } from "./restoring.ts";
import { defaultState, type View } from "./state.ts";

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
const view: View = { state: defaultState, entryDialect: "" };

export const unregisterSchema: Registry["unregisterSchema"] = /* @__PURE__ */ unregisterSchemaIn(view);
export const hasSchema: Registry["hasSchema"] = /* @__PURE__ */ hasSchemaIn(view);
export const getAllRegisteredSchemaUris: Registry["getAllRegisteredSchemaUris"] =
  /* @__PURE__ */ getAllRegisteredSchemaUrisIn(view);
export const restoreValidator: Registry["restoreValidator"] = /* @__PURE__ */ restoreValidatorIn(view);
export const configure: Registry["configure"] = /* @__PURE__ */ configureIn(view);
export const setMetaSchemaOutputFormat: Registry["setMetaSchemaOutputFormat"] = /* @__PURE__ */ setterIn(
  view,
  "metaSchemaOutputFormat",
);
export const getMetaSchemaOutputFormat: Registry["getMetaSchemaOutputFormat"] = /* @__PURE__ */ getterIn(
  view,
  "metaSchemaOutputFormat",
);
export const setShouldValidateSchema: Registry["setShouldValidateSchema"] = /* @__PURE__ */ setterIn(
  view,
  "validateSchemas",
);
export const getShouldValidateSchema: Registry["getShouldValidateSchema"] = /* @__PURE__ */ getterIn(
  view,
  "validateSchemas",
);
export const setShouldValidateFormat: Registry["setShouldValidateFormat"] = /* @__PURE__ */ setterIn(
  view,
  "assertFormats",
);
export const getShouldValidateFormat: Registry["getShouldValidateFormat"] = /* @__PURE__ */ getterIn(
  view,
  "assertFormats",
);
export const addFormat: Registry["addFormat"] = /* @__PURE__ */ addFormatIn(view);
export const addKeyword: Registry["addKeyword"] = /* @__PURE__ */ addKeywordIn(view);
export const addVocabulary: Registry["addVocabulary"] = /* @__PURE__ */ addVocabularyIn(view);
export const addDialect: Registry["addDialect"] = /* @__PURE__ */ addDialectIn(view);
export const addMediaType: Registry["addMediaType"] = /* @__PURE__ */ addMediaTypeIn(view);
