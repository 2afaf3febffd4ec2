import { installDialect } from "../lib/dialects/catalog.ts";
import { installStrays } from "../lib/documents/referencing/strays.ts";
import * as registry from "../lib/registry/registry.ts";
import { defaultState } from "../lib/registry/state.ts";
import { DRAFT_04, draft04 } from "./dialect.ts";
import "#tuning";

installDialect(draft04);
installStrays();

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";

const view = { state: defaultState, entryDialect: DRAFT_04 } as const;

export const registerSchema = /* @__PURE__ */ registry.registerSchemaIn(view);
export const validate = /* @__PURE__ */ registry.validateIn(view);
export const compile = /* @__PURE__ */ registry.compileIn(view);
export const getSchema = /* @__PURE__ */ registry.getSchemaIn(view);
export const getUnresolvedReferences = /* @__PURE__ */ registry.getUnresolvedReferencesIn(view);
export const createRegistry = /* @__PURE__ */ registry.createRegistryIn(view);
