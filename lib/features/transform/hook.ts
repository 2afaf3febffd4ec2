import { frozen } from "../../base/values/json.ts";
import { schemaLocation } from "../../compiler/location.ts";
import type { ChildKind, InPlaceKind, KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import type { DataLocation } from "./place.ts";

/**
 * Rewrites a value for one schema that applies to it. `schema` has that schema's own keywords, without those that
 * hold or refer to subschemas. Returning `undefined` keeps the value.
 */
export type TransformHook = (
  value: unknown,
  schema: Readonly<Record<string, unknown>>,
  locations: { readonly instanceLocation: string; readonly schemaLocation: string },
) => unknown;

/** Passes the value through the hook once for each schema that has any keywords. */
export function runHook(
  hook: TransformHook,
  schemas: Iterable<SchemaNode>,
  value: unknown,
  place: DataLocation,
): unknown {
  let current = value;
  for (const schema of schemas) {
    if (schema.keywords.length === 0) continue;
    const rewritten = hook(current, ownKeywords(schema), {
      get instanceLocation() {
        return place.pointer;
      },
      schemaLocation: schemaLocation(schema),
    });
    if (rewritten !== undefined) current = rewritten;
  }
  return current;
}

const views = new WeakMap<SchemaNode, Readonly<Record<string, unknown>>>();

function ownKeywords(schema: SchemaNode): Readonly<Record<string, unknown>> {
  let view = views.get(schema);
  if (view === undefined) {
    const entries = schema.keywords.map((node) => [node.keyword, valueOf(node)] as const);
    views.set(
      schema,
      (view = frozen(Object.fromEntries(entries.filter(([, value]) => value !== undefined)))),
    );
  }
  return view;
}

function valueOf(node: KeywordNode): unknown {
  switch (node.kind) {
    case "annotation":
    case "custom":
      return node.value;
    case "type":
      return node.names.length === 1 ? node.names[0] : node.names;
    case "enum":
      return node.keyword === "const" ? node.values[0] : node.values;
    case "format":
      return node.name;
    case "bound":
    case "size":
      return node.limit;
    case "multipleOf":
      return node.divisor;
    case "pattern":
      return node.pattern.source;
    case "required":
      return node.names;
    case "unique":
      return true;
    default:
      node satisfies NodeOf<ChildKind | InPlaceKind | "custom">;
      return undefined;
  }
}
