// Meta-validation can be off, and does not reach into unknown keywords, so each keyword checks its own value.

import { NUMBER, typeOf } from "../../base/values/instance-type.ts";
import { isArray, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import type { Numeric } from "../../base/values/multiple-of.ts";
import type { SchemaNode } from "../ast.ts";
import type { CompileContext } from "../keyword.ts";

const isNumeric = (value: Json): value is Numeric => (typeOf(value) & NUMBER) !== 0;

export const readNumber = (value: Json, context: CompileContext): Numeric =>
  isNumeric(value) ? value : context.fail("must be a number");

export const readString = (value: Json, context: CompileContext): string =>
  typeof value === "string" ? value : context.fail("must be a string");

export const readArray = (value: Json, context: CompileContext): readonly Json[] =>
  isArray(value) ? value : context.fail("must be an array");

export const readObject = (value: Json, context: CompileContext): JsonObject =>
  isObject(value) ? value : context.fail("must be an object");

export const readNames = (value: Json, context: CompileContext): string[] =>
  isArray(value) && value.every((name) => typeof name === "string")
    ? [...new Set(value)]
    : context.fail("must be an array of strings");

export const readSchemas = (value: Json, context: CompileContext): SchemaNode[] =>
  readArray(value, context).map((item, index) => context.subschema(item, index));

export function readSchemaMap(value: Json, context: CompileContext): Map<string, SchemaNode> {
  const members = readObject(value, context);
  const schemas = new Map<string, SchemaNode>();
  for (const name of Object.keys(members)) schemas.set(name, context.subschema(members[name]!, name));
  return schemas;
}

/** A `lacks` for a keyword that does nothing without a sibling. */
export const needs =
  (sibling: string) =>
  (schema: JsonObject): string | undefined =>
    Object.hasOwn(schema, sibling) ? undefined : `"${sibling}"`;
