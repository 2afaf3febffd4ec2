import { append } from "@hyperjump/json-pointer";
import { encodeFragment, uriWithPointer } from "../base/fragment.ts";
import type { SchemaNode } from "../dialects/ast.ts";

/** The canonical URI of a schema. Few are ever needed, so each is spelled out at its first use. */
export const schemaLocation = (schema: SchemaNode): string =>
  (schema.location ??= uriWithPointer(schema.base, schema.pointer));

export const keywordLocation = (schema: SchemaNode, keyword: string): string =>
  schemaLocation(schema) + encodeFragment(append(keyword, ""));
