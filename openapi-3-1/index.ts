import "../draft-2020-12/index.ts";
import { installDialect } from "../lib/dialect/catalog.ts";
import { installOpenApiFormats } from "../lib/formats/openapi.ts";
import { entryPoint } from "../lib/registry/registry.ts";
import { OPENAPI_3_1, openApi31 } from "./dialect.ts";

installDialect(openApi31);
installOpenApiFormats();

export * from "../lib/index.ts";
export type * from "./schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(OPENAPI_3_1);
