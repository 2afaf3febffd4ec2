import { DRAFT_2020_12 } from "./draft-2020-12/dialect.ts";
import { entryPoint } from "./lib/registry/registry.ts";
import "./draft-04/index.ts";
import "./draft-06/index.ts";
import "./draft-07/index.ts";
import "./draft-2019-09/index.ts";
import "./draft-2020-12/index.ts";
import "./lib/dialects/formats/index.ts";

export * from "./lib/registry/index.ts";
export type * from "./draft-04/schema.ts";
export type * from "./draft-06/schema.ts";
export type * from "./draft-07/schema.ts";
export type * from "./draft-2019-09/schema.ts";
export type * from "./draft-2020-12/schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(DRAFT_2020_12);
