import { installDialect } from "../lib/dialect/catalog.ts";
import { entryPoint } from "../lib/registry/registry.ts";
import { DRAFT_04, draft04 } from "./dialect.ts";

installDialect(draft04);

export * from "../lib/index.ts";
export type * from "./schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(DRAFT_04);
