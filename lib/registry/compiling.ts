import { withinStack } from "../base/exceptions.ts";
import { NO_BASE } from "../base/no-base.ts";
import type { Source } from "../base/source.ts";
import { copyDocument } from "../documents/intake/copy.ts";
import { rootOf, type Position } from "../documents/referencing/document.ts";
import { buildValidator } from "./build.ts";
import type { Registry, SchemaReference } from "./interface.ts";
import type { RegistryState, Task, View } from "./state.ts";
import type { Validator } from "./validator.ts";

/** Each cursor, and how its place is found again. */
export const cursors = new WeakMap<object, Task<Position>>();

const isName = (schema: SchemaReference): schema is string | URL =>
  typeof schema === "string" || schema instanceof URL;

/** Finds the schema that a caller means. A schema by value is copied now, before anything is awaited. */
export function locator(state: RegistryState, schema: SchemaReference): Task<Position> {
  if (isName(schema)) {
    const uri = state.uriOf(String(schema));
    return (resolver) => resolver.resolve(uri, undefined);
  }
  const cursor = typeof schema === "object" && cursors.get(schema);
  if (cursor) return cursor;
  const value = withinStack(() => copyDocument(schema, state.settings.limits));
  const source: Source = { uri: NO_BASE, value, isByValue: true };
  return (resolver) => {
    resolver.unregistered.add(source);
    return rootOf(resolver.open(source).root);
  };
}

export function compiling({ state, entryDialect }: View, schema: SchemaReference): Task<Validator> {
  const key = isName(schema) ? `${entryDialect} ${state.uriOf(String(schema))}` : undefined;
  const locate = locator(state, schema);
  return (resolver) => {
    const validator = (key && state.validators.get(key)) || buildValidator(locate(resolver), resolver, state);
    if (key && validator) state.validators.set(key, validator);
    return validator;
  };
}

// The types that validators narrow to exist only for the type checker.
export const compileIn = <Dialect extends string>(view: View<Dialect>): Registry<Dialect>["compile"] =>
  ((schema) => view.state.run(view.entryDialect, compiling(view, schema))) as Registry<Dialect>["compile"];
