// What a schema from another document has to lose or gain to mean the same as a Schema Object of the bundle.

import { append } from "@hyperjump/json-pointer";
import { isArray, type Json, type JsonObject } from "../../../base/values/json.ts";
import type { Dialect } from "../../../dialects/dialect.ts";
import { hidesSiblings, locationOf, type Position } from "../../../documents/referencing/document.ts";
import { cannotBundle } from "../refusal.ts";
import type { Host } from "./graph.ts";

/** OpenAPI 3.0 has no `$schema`, and no other tool knows its dialect by a URI. So it mixes with no other. */
export const dialectIn = (host: Host, dialect: Dialect): Dialect =>
  host.dialect.identifier === undefined || dialect.identifier === undefined ? host.dialect : dialect;

/**
 * The members of one schema. Every reference is written anew and each definition in use becomes a component, so
 * identifiers, anchors and definitions go. A resource that is moved whole keeps what dynamic scope needs.
 */
export function movedMembers(
  position: Position & { readonly value: JsonObject },
  from: Dialect,
  to: Dialect,
  isWhole: boolean,
): [string, Json][] {
  const { value: schema, resource, pointer } = position;
  const isVoid = hidesSiblings(schema, from);

  return Object.entries(schema).flatMap(([name, value]): [string, Json][] => {
    const keyword = from.keywords.get(name);
    if (["$schema", "$id", "$anchor", from.identifier].includes(name)) return [];
    if (name === "$defs" || name === "definitions" || keyword?.anchor) return isWhole ? [[name, value]] : [];
    const refuse = (why: string): never => {
      throw cannotBundle(locationOf({ resource, pointer: append(name, pointer) }), why);
    };
    // Without its anchor it is a plain reference, but it can name nothing but the root of its resource.
    if (keyword && name === "$recursiveRef" && !isWhole && from === to)
      return "$ref" in schema ? refuse('"$recursiveRef" has no "$recursiveAnchor".') : [["$ref", value]];
    if (from === to || name === "$ref" || (name === "nullable" && value === false)) return [[name, value]];

    const known = to.keywords.get(name);
    const decided = !isVoid && !!keyword && !keyword.isInformative;
    const decides = !hidesSiblings(schema, to) && !!known && !known.isInformative;
    if (decided !== decides || (decides && !fits(name, value, to))) {
      const what = "$ref" in schema && keyword && known ? `"${name}" beside "$ref"` : `this "${name}"`;
      refuse(
        `${what} is written for ${titleOf(from)}, and would not mean the same in ${titleOf(to)}. One document cannot mix the two.`,
      );
    }
    // A Schema Object of 3.0 has no other fields than its own and extensions.
    return [[known || to.identifier || name.startsWith("x-") ? name : `x-${name}`, value]];
  });
}

const titleOf = ({ identifier, uri }: Dialect): string => (identifier === undefined ? "OpenAPI 3.0" : uri);

/** Whether the value of a keyword that two dialects share has the form that `dialect` reads. */
function fits(name: string, value: Json, dialect: Dialect): boolean {
  const isOpenApi30 = dialect.identifier === undefined;
  if (name === "exclusiveMinimum" || name === "exclusiveMaximum")
    return (typeof value === "boolean") === (dialect.identifier !== "$id");
  if (!isOpenApi30) return true;
  if (name === "type") return typeof value === "string" && value !== "null";
  if (name === "required" || name === "enum") return !isArray(value) || value.length > 0;
  return name !== "items" || !isArray(value);
}
