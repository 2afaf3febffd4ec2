// The `$id`s and anchors inside a schema. A registry gives a name to the first that claims it, where Ajv refuses a second.

import { splitFragment } from "../../base/fragment.ts";
import { equal } from "../../base/values/equality.ts";
import { isArray, isObject, type Json, type JsonObject } from "../../base/values/json.ts";
import type { Dialect } from "../../dialects/dialect.ts";
import { absolute, asWritten, baseIdOf, mayLeaveBase } from "./names.ts";

export const ambiguous = (uri: string): Error =>
  new Error(`reference "${asWritten(uri)}" resolves to more than one schema`);

function subschemasIn(schema: JsonObject, { keywords }: Dialect): Json[] {
  return Object.keys(schema).flatMap((name) => {
    const shape = name === "$defs" ? "members" : keywords.get(name)?.subschemas;
    const value = schema[name]!;
    return !shape
      ? []
      : shape === "members" && isObject(value) && !isArray(value)
        ? Object.values(value)
        : value;
  });
}

/**
 * The subschemas that have an `$id`, by URI. It throws if two that differ have one name. It also respells, in the copy
 * itself, the identifiers that a registry would resolve otherwise than Ajv does.
 */
export function claimsIn(copy: Json, key: string, dialect: Dialect): Map<string, JsonObject> {
  const claims = new Map<string, JsonObject>();
  function claim(uri: string, schema: JsonObject): void {
    if (!claims.has(uri)) claims.set(uri, schema);
    else if (!equal(claims.get(uri), schema)) throw ambiguous(uri);
  }

  const respelled: [JsonObject, name: string, uri: string][] = [];
  const queue: [Json, string][] = [[copy, baseIdOf(absolute(splitFragment(key)[0]))]];
  for (const [schema, outerId] of queue) {
    if (!isObject(schema)) continue;
    let baseId = outerId;
    const name = dialect.identifier ?? "$id";
    const { [name]: id, $schema, $anchor, $dynamicAnchor } = schema;
    if (typeof $schema === "string" && mayLeaveBase($schema))
      respelled.push([schema, "$schema", absolute($schema)]);
    if (typeof id === "string") {
      // The root's `$id` is not resolved against the key.
      const uri = absolute(id, schema === copy && !id.startsWith("#") ? "" : baseId);
      if (mayLeaveBase(id)) respelled.push([schema, name, uri]);
      baseId = baseIdOf(splitFragment(uri)[0]);
      if (!/^#?$/.test(id)) claim(uri, schema);
    }
    for (const anchor of [$anchor, $dynamicAnchor])
      if (typeof anchor === "string") claim(absolute(`#${anchor}`, baseId), schema);
    for (const inner of subschemasIn(schema, dialect)) queue.push([inner, baseId]);
  }
  for (const [schema, name, uri] of respelled) Object.assign(schema, { [name]: uri });
  for (const [uri, schema] of claims) if (schema === copy || uri.includes("#")) claims.delete(uri);
  return claims;
}
