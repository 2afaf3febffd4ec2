// Schemas that programs build hold things that JSON cannot. Whether such a thing is a mistake depends on the keyword
// that it stands under, which is not known while a document is copied. So the copy is marked, and is judged later.

import { append } from "@hyperjump/json-pointer";
import { invalidSchema, LimitError, type SchemaFault } from "../../base/exceptions.ts";
import { childOf, isObject, type Json } from "../../base/values/json.ts";
import { isPlain, type Members } from "../../base/values/members.ts";
import { hidesSiblings, isKnown, locationOf } from "../referencing/document.ts";
import type { ObjectPosition } from "../referencing/walk.ts";

/** A member or item whose copy is not the whole truth, or that holds one. */
export interface Mark {
  readonly original: unknown;
  /** What it is and what to pass, if it can be neither a schema nor data. */
  readonly fault?: string | undefined;
  /** Whether a reference to another place stands for it. */
  readonly isAlias?: boolean;
}

/** For each object or array of a copy that has any, by key. */
export const marks = new WeakMap<object, Map<string, Mark>>();

/** The copies of objects that are not plain, and the fault of each that has one. */
export const unusual = new WeakMap<object, string | undefined>();

const OF_A_LIBRARY = "a validator or another library's schema. Pass JSON Schema";

const OF_A_CLASS = "an instance of a class, whose own properties say nothing. Pass plain JSON";

const BY_TAG: Readonly<Record<string, string>> = {
  Promise: "a promise. Await it first",
  Module: "a module. Pass its default export",
  RegExp: "a RegExp. Pass its source",
  Set: "a Set. Pass an array",
};

/** What is wrong with a function, a symbol or an object that is not an array, wherever it stands in a schema. */
export function faultOf(value: Members): string | undefined {
  const standard = value["~standard"] as Members | undefined;
  if (typeof value === "function")
    return standard ? OF_A_LIBRARY : "a function. Pass JSON, and call a builder";
  if (value.isFluentSchema && typeof value.required === "function") return "a builder. Pass its valueOf()";
  // Libraries also put `~standard` on the JSON Schema that they give, out of sight.
  const isForeign = isPlain(value)
    ? standard?.validate && Object.keys(value).includes("~standard")
    : (standard ?? value.safeParse ?? typeof value.validate === "function");
  if (isForeign) return OF_A_LIBRARY;
  if (ArrayBuffer.isView(value)) return "a Buffer or other bytes. Parse them first";
  const tag = value.__esModule ? "Module" : Object.prototype.toString.call(value).slice(8, -1);
  // A user's class may have a tag too.
  const isBuiltIn = tag !== "Object" && tag in globalThis && typeof value.toJSON !== "function";
  return BY_TAG[tag] ?? (isBuiltIn ? `a ${tag}. Pass plain JSON` : undefined);
}

/**
 * Throws if one of these schemas, or a keyword there, has something in place of JSON that it cannot do without.
 * In "writing", the copy is all that will be left, so a user's keyword cannot have its original either.
 */
export function refuseOddities(
  schemas: readonly ObjectPosition[],
  purpose: "compiling" | "strict" | "writing",
): void {
  const known = new Set<Json | undefined>(schemas.map(({ value }) => value));
  const faults: SchemaFault[] = [];
  for (const { resource, pointer, value: schema } of schemas) {
    const { dialect } = resource;
    if (!isKnown(dialect)) continue;
    const refuse = (at: string, what: string): number =>
      faults.push({ location: locationOf({ resource, pointer: at }), message: `it is ${what}.` });

    function search(holder: Json, key: string, at: string, mayAlias: boolean): void {
      const { fault, isAlias } = marks.get(holder as object)!.get(key)!;
      const child = childOf(holder, key);
      // A subschema has its own turn.
      if (known.has(child)) return;
      if (fault) refuse(at, fault);
      else if (unusual.has(child as object) && Object.keys(child!).length === 0) refuse(at, OF_A_CLASS);
      else if (isAlias && !mayAlias)
        throw new LimitError(
          `Only a schema may be cyclic or repeated so often, and not ${locationOf({ resource, pointer: at })} (see limits.depth).`,
          "depth",
        );
      else
        for (const inner of marks.get(child as object)?.keys() ?? [])
          search(child!, inner, append(inner, at), mayAlias);
    }

    if (unusual.has(schema)) {
      const isIdle = !Object.keys(schema).some((name) => dialect.keywords.has(name));
      const fault = unusual.get(schema) ?? (isIdle && OF_A_CLASS);
      if (fault) refuse(pointer, fault);
    }
    for (const [name, { original }] of marks.get(schema) ?? []) {
      const keyword = hidesSiblings(schema, dialect) ? undefined : dialect.keywords.get(name);
      // Some builders make a default by calling a function. No verdict depends on it.
      const isExcused = name === "default" && typeof original === "function" && purpose !== "strict";
      if (keyword && (!keyword.takesAnyValue || purpose === "writing") && !isExcused)
        search(schema, name, append(name, pointer), !!keyword.isInformative && name !== "default");
    }
  }
  if (faults.length > 0) throw invalidSchema(faults);
}

/** Whether there is anything for `refuseOddities` to look at in a schema. */
export const isMarked = (value: Json): boolean => isObject(value) && (marks.has(value) || unusual.has(value));

/** The values beyond JSON that a document has under any of these keywords. */
export const originalsIn = (holder: Json | undefined, keywords: { has(name: string): boolean }): unknown[] =>
  Array.from(marks.get(holder as object) ?? [], ([key, { original }]) =>
    keywords.has(key) ? [original] : originalsIn(childOf(holder, key), keywords),
  ).flat();
