// Where a keyword stands while it is compiled.

import { pointerSegments } from "@hyperjump/json-pointer";
import { uriWithPointer } from "../../base/fragment.ts";
import type { SchemaContext } from "../../compiler/context.ts";
import type { CompileContext } from "../../dialects/keyword.ts";
import type { AjvCore } from "./ajv.ts";
import { baseIdOf } from "./names.ts";
import { originalOf } from "./originals.ts";
import type { AnySchemaObject, SchemaObjCxt } from "./types.ts";

/** The compiler has no other kind of context. */
export const placeOf = (context: CompileContext): SchemaContext => context as SchemaContext;

/** How JavaScript reads a member, as in `.name` or `["first name"]`. */
export const accessorOf = (name: string): string =>
  /^[a-z$_][\w$]*$/i.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;

/** The subschemas of these may fail while their holder passes. */
const BRANCHING = new Set(["anyOf", "oneOf", "not", "if", "contains", "propertyNames"]);

/** Ajv's path starts at the schema that it has been referred to, which is taken to be the nearest definition. */
function pathTo({ node, dialect }: SchemaContext): { path: string; isInBranch: boolean } {
  let [path, isInBranch] = ["", false];
  const segments = [...pointerSegments(node.pointer)];
  for (let index = 0; index < segments.length; index++) {
    const name = segments[index]!;
    const shape = dialect.keywords.get(name)?.subschemas;
    const key =
      shape === "members" || /^\d+$/.test(segments[index + 1] ?? "") ? segments[++index] : undefined;
    if (!shape || name === "definitions" || name === "$defs") [path, isInBranch] = ["", false];
    else {
      path +=
        accessorOf(name) + (key === undefined ? "" : shape === "members" ? accessorOf(key) : `[${key}]`);
      isInBranch ||= BRANCHING.has(name);
    }
  }
  return { path, isInBranch };
}

/** The third argument of `compile` and `macro`. */
export function schemaCxtOf(context: SchemaContext, self: AjvCore): SchemaObjCxt {
  const { node } = context;
  const { path, isInBranch } = pathTo(context);
  return {
    self,
    opts: self.opts,
    // A keyword stands in an object.
    schema: originalOf(node.json) as AnySchemaObject,
    baseId: baseIdOf(node.base),
    errSchemaPath: uriWithPointer("", node.pointer),
    // To Ajv this is a piece of code, whose text programs take in either way.
    schemaPath: { str: path, toString: () => path },
    compositeRule: isInBranch,
  };
}
