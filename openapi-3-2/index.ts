// A 3.2 document may name the dialect of 3.1.
import "../openapi-3-1/index.ts";
import { installDialect } from "../lib/dialects/catalog.ts";
import * as registry from "../lib/registry/registry.ts";
import { defaultState } from "../lib/registry/state.ts";
import { OPENAPI_3_2, openApi32 } from "./dialect.ts";

installDialect(openApi32);

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";

const view = { state: defaultState, entryDialect: OPENAPI_3_2 } as const;

export const registerSchema = /* @__PURE__ */ registry.registerSchemaIn(view);
export const validate = /* @__PURE__ */ registry.validateIn(view);
export const compile = /* @__PURE__ */ registry.compileIn(view);
export const getSchema = /* @__PURE__ */ registry.getSchemaIn(view);
export const getUnresolvedReferences = /* @__PURE__ */ registry.getUnresolvedReferencesIn(view);
export const createRegistry = /* @__PURE__ */ registry.createRegistryIn(view);
