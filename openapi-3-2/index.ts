// A 3.2 document may name the dialect of 3.1.
import "../openapi-3-1/index.ts";
import { installDialect } from "../lib/dialects/catalog.ts";
import { entryPoint } from "../lib/registry/registry.ts";
import { OPENAPI_3_2, openApi32 } from "./dialect.ts";

installDialect(openApi32);

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(OPENAPI_3_2);
