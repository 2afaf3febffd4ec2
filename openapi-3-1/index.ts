import "../draft-2020-12/index.ts";
import { installDialect } from "../lib/dialects/catalog.ts";
import { installOpenApiFormats } from "../lib/dialects/formats/openapi.ts";
import { entryPoint } from "../lib/registry/registry.ts";
import { OPENAPI_3_1, openApi31 } from "./dialect.ts";

installDialect(openApi31);
installOpenApiFormats();

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(OPENAPI_3_1);
