import { uriWithPointer } from "../referencing/fragment.ts";
import type { SchemaNode } from "./ast.ts";

/** The canonical URI of a schema. Few are ever needed, so each is spelled out at its first use. */
export const schemaLocation = (schema: SchemaNode): string =>
  (schema.location ??= uriWithPointer(schema.base, schema.pointer));
