import { childOf, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import { builtInDialects, builtInSource } from "../../dialects/catalog.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import {
  declaredDialect,
  hidesSiblings,
  isKnown,
  rootOf,
  type Position,
  type Resource,
} from "../../documents/referencing/document.ts";
import { schemasFrom } from "../../documents/referencing/walk.ts";
import { cannotBundle } from "./refusal.ts";

/** A schema on its way into a bundle, before it is given `$schema` and its identifier. */
export interface Part {
  readonly uri: string;
  readonly dialect: Dialect;
  readonly schema: JsonObject;
}

export function dialectOf({ dialect, uri }: Resource): Dialect {
  if (isKnown(dialect)) return dialect;
  throw cannotBundle(uri, `its dialect ${dialect.uri} is unknown.`);
}

/** The built-in dialect under a custom one. Schemas that are made here could not meet a custom meta-schema's demands. */
export const draftOf = (dialect: Dialect): Dialect =>
  builtInDialects().find(({ vocabularies }) => vocabularies === dialect.vocabularies) ?? dialect;

/** A reference that can have an identifier and definitions beside it. */
export const referenceTo = ($ref: string, dialect: Dialect): JsonObject =>
  dialect.refHidesSiblings ? { allOf: [{ $ref }] } : { $ref };

/** A resource as an object that can take an identifier and definitions. `value` may be an edited copy of its root. */
export function partOf(resource: Resource, uri: string, value: Json, targets: readonly Position[]): Part {
  const dialect = dialectOf(resource);
  if (!isObject(value)) return { uri, dialect: draftOf(dialect), schema: value ? {} : { not: {} } };
  const schema = hidesSiblings(value, dialect) ? withoutRootReference(value, resource, targets) : value;
  return { uri, dialect, schema };
}

/**
 * Up to draft-07, `$ref` voids the identifier and the definitions beside it, so it moves into an `allOf`. That would
 * wake the constraints beside it, so they go. If something leads into them they cannot, and the schema stays as it
 * is, which this library reads as its author meant.
 */
function withoutRootReference(
  schema: JsonObject,
  resource: Resource,
  targets: readonly Position[],
): JsonObject {
  const { keywords, identifier } = dialectOf(resource);
  const isKept = (name: string): boolean =>
    name === identifier || !keywords.has(name) || !!keywords.get(name)?.isInformative;
  const isDropped = (name = ""): boolean => Object.hasOwn(schema, name) && !isKept(name);

  const original = isObject(resource.root) ? Object.entries(resource.root) : [];
  const dropped = Object.fromEntries(original.filter(([name]) => isDropped(name)));
  const isNeeded =
    targets.some(
      (target) => target.resource.uri === resource.uri && isDropped(target.pointer.split("/")[1]),
    ) || schemasFrom({ ...rootOf(resource), value: dropped }).some((inner) => inner.resource !== resource);
  if (isNeeded) return schema;

  return Object.fromEntries(
    Object.entries(schema).flatMap(([name, value]): [string, Json][] =>
      name === "$ref" ? [["allOf", [{ $ref: value }]]] : isKept(name) ? [[name, value]] : [],
    ),
  );
}

/** The schema with `$schema` first, or with none. */
export function withDialect(schema: JsonObject, dialect: Dialect | undefined): JsonObject {
  const { $schema: _, ...rest } = schema;
  if (dialect === undefined) return rest;
  // The drafts before 2019-09 published their URIs with an empty fragment.
  const hasFragment = dialect.refHidesSiblings && dialect.identifier && builtInSource(dialect.uri);
  return { $schema: declaredDialect(schema) ?? dialect.uri + (hasFragment ? "#" : ""), ...rest };
}

/** The schema with its identifier first. An anchor that was part of the old one stays. */
export function withIdentifier({ uri, dialect, schema }: Part, identifier: string): JsonObject {
  const keyword = dialect.identifier;
  if (keyword === undefined) {
    throw cannotBundle(uri, `a schema in ${dialect.uri} cannot have an identifier. Use dereference.`);
  }
  const old = childOf(schema, keyword) ?? "";
  if (typeof old !== "string") throw cannotBundle(uri, `"${keyword}" must be a string.`);
  const { [keyword]: _, ...rest } = schema;
  return { [keyword]: identifier + (/#(?!\/).*/s.exec(old)?.[0] ?? ""), ...rest };
}
