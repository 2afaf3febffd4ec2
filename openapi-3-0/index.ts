import "../draft-04/index.ts";
import { installDialect } from "../lib/dialects/catalog.ts";
import { installOpenApiFormats } from "../lib/dialects/formats/openapi.ts";
import * as registry from "../lib/registry/registry.ts";
import { defaultState } from "../lib/registry/state.ts";
import { OPENAPI_3_0, openApi30 } from "./dialect.ts";

installDialect(openApi30);
installOpenApiFormats();

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";

const view = { state: defaultState, entryDialect: OPENAPI_3_0 } as const;

export const registerSchema = /* @__PURE__ */ registry.registerSchemaIn(view);
export const validate = /* @__PURE__ */ registry.validateIn(view);
export const compile = /* @__PURE__ */ registry.compileIn(view);
export const getSchema = /* @__PURE__ */ registry.getSchemaIn(view);
export const getUnresolvedReferences = /* @__PURE__ */ registry.getUnresolvedReferencesIn(view);
export const createRegistry = /* @__PURE__ */ registry.createRegistryIn(view);
