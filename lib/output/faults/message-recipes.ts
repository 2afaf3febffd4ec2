// The message of a fault, as far as the schema settles it. The rest is left to a small function, so that a standalone
// module carries only the functions that its keywords need.

import type { Json } from "../../base/values/json.ts";
import type { ChildKind, InPlaceKind, KeywordNode, NodeOf } from "../../dialects/ast.ts";
import { containing, describe, typeWanted } from "../messages.ts";
import * as makers from "./message-makers.ts";
import type { UnitSite } from "./units.ts";

/** The message itself, or the name of its maker and the arguments for that, or a user's keyword that has to be asked. */
export type MessageRecipe =
  | string
  | readonly [maker: keyof typeof makers, ...parameters: Json[]]
  | Exclude<UnitSite["message"], string>;

/** With no node, it is for the schema `false`. `entry` is the index of an entry of `dependencies`. */
export function messageRecipe(node: KeywordNode | undefined, keyword: string, entry: number): MessageRecipe {
  if (node === undefined) return ["rejectionMessage"];
  switch (node.kind) {
    case "type":
      return ["typeMessage", typeWanted(node), node.types];
    case "unique":
      return ["duplicateMessage"];
    case "required":
      return ["missingMessage", node.names];
    case "dependencies":
      return ["missingMessage", node.entries[entry]!.required, node.entries[entry]!.name];
    case "contains":
      return ["countMessage", containing(node, keyword)];
    case "oneOf":
      return ["oneOfMessage"];
    case "custom":
      return node.reference
        ? describe(node, keyword, undefined, [])
        : ({ value }) => describe(node, keyword, value, []);
    default:
      node satisfies NodeOf<
        | "enum"
        | "bound"
        | "multipleOf"
        | "size"
        | "pattern"
        | "format"
        | "annotation"
        | ChildKind
        | InPlaceKind
      >;
      return describe(node, keyword, undefined, []);
  }
}

export function messageFrom(recipe: MessageRecipe): UnitSite["message"] {
  if (typeof recipe !== "object") return recipe;
  const [maker, ...parameters] = recipe;
  return Reflect.apply(makers[maker], undefined, parameters) as UnitSite["message"];
}
