import { DEFAULT_LIMITS } from "../../base/limits.ts";
import type { SchemaContext } from "../../compiler/context.ts";
import type { KeywordBody } from "../../dialects/ast.ts";
import { copyDocument } from "../../documents/intake/copy.ts";
import type { Wording } from "./errors/wording.ts";
import { noteOriginals } from "./originals.ts";
import type { JSONType } from "./types.ts";

/** The nodes that stand for macros, and the error that each adds to those of its expansion. */
export const macroWordings = new WeakMap<object, () => Wording>();

/** "If the value has one of the types, then the expansion", which the engines run like any other condition. */
export function expanding(
  expansion: unknown,
  types: readonly JSONType[],
  wording: () => Wording,
  context: SchemaContext,
): KeywordBody {
  if (context.node.pointer.split("/").length > DEFAULT_LIMITS.depth)
    context.fail("the macro expands without end");
  const copy = copyDocument(expansion, DEFAULT_LIMITS);
  noteOriginals(copy, expansion);
  const body: KeywordBody = {
    kind: "conditional",
    condition: context.subschema(types.length > 0 ? { type: [...types] } : true),
    whenTrue: context.subschema(copy),
    whenFalse: undefined,
  };
  macroWordings.set(body, wording);
  return body;
}
