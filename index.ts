// The drafts become known in this order.
import "./draft-04/index.ts";
import "./draft-06/index.ts";
import "./draft-07/index.ts";
import "./draft-2019-09/index.ts";
import "./draft-2020-12/index.ts";
import "./lib/base/linear-regex/index.ts";
import "./lib/dialects/formats/index.ts";
import { DRAFT_2020_12 } from "./draft-2020-12/dialect.ts";
import * as registry from "./lib/registry/registry.ts";
import { defaultState } from "./lib/registry/state.ts";

export * from "./lib/registry/index.ts";
export type * from "./draft-04/schema.ts";
export type * from "./draft-06/schema.ts";
export type * from "./draft-07/schema.ts";
export type * from "./draft-2019-09/schema.ts";
export type * from "./draft-2020-12/schema.ts";

const view = { state: defaultState, entryDialect: DRAFT_2020_12 } as const;

export const registerSchema = /* @__PURE__ */ registry.registerSchemaIn(view);
export const validate = /* @__PURE__ */ registry.validateIn(view);
export const compile = /* @__PURE__ */ registry.compileIn(view);
export const getSchema = /* @__PURE__ */ registry.getSchemaIn(view);
export const getUnresolvedReferences = /* @__PURE__ */ registry.getUnresolvedReferencesIn(view);
export const createRegistry = /* @__PURE__ */ registry.createRegistryIn(view);
