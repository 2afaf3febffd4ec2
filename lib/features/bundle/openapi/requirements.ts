// What a value has to be for a bundle to hold it.

import { append } from "@hyperjump/json-pointer";
import { childOf, isObject, type Json } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { marks } from "../../../documents/intake/oddities.ts";
import { locationOf, type Document, type Position } from "../../../documents/referencing/document.ts";
import { cannotBundle } from "../refusal.ts";
import { hasComponents, Item, type Host, type Shape } from "./graph.ts";

/** Of a document that a container has recognised, and so has a version 3.`minor`. */
export const minorOf = ({ source }: Document): number =>
  Number((childOf(source.value, "openapi") as string).split(".")[1]);

/** Throws unless what the reference `at` leads to can be of this shape in the bundle's version. */
export function requireFit(target: Position, shape: Shape, at: Position, host: Host): void {
  const { value, resource } = target;
  const { document } = resource;
  const refuse = (what: string): never => {
    throw cannotBundle(locationOf(at), `this reference leads to ${what}.`);
  };
  if (document.container && value === document.root.root)
    refuse("a whole OpenAPI document. Point at one of its objects");
  if (shape === "schema") {
    if (!isObject(value) && typeof value !== "boolean") refuse("a value that is no schema");
  } else if (shape !== "other" && shape !== "values") {
    if (typeof shape === "string" ? !isObject(value) : !isComposite(value))
      refuse("a value that is no object");
    if (childOf(document.source.value, "swagger") === "2.0")
      refuse("an object of Swagger 2.0. Convert its document to OpenAPI 3 first");
    if (document.container && minorOf(document) > host.minor)
      refuse(`an object of OpenAPI 3.${minorOf(document)}, which a document of 3.${host.minor} cannot hold`);
  }
}

/** Throws where the registry's copy of a document has a stand-in that would be written as if it were the value. */
export function requireJson({ position, members }: Item, host: Host): void {
  const { resource } = position;
  function search(holder: Json | undefined, pointer: string, isTop: boolean): void {
    for (const [key, { fault, isAlias }] of (isComposite(holder) && marks.get(holder)) || []) {
      const member = isTop ? members.get(key) : undefined;
      const at = append(key, pointer);
      const mayRefer = member instanceof Item && hasComponents(member.shape, host);
      const what =
        fault ?? (isAlias && !mayRefer && "cyclic or repeated too often, and no reference may stand for it");
      if (what) throw cannotBundle(locationOf({ resource, pointer: at }), `it is ${what}.`);
      if (!(member instanceof Item)) search(childOf(holder, key), at, false);
    }
  }
  search(position.value, position.pointer, true);
}
