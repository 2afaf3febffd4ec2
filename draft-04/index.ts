import { installDialect } from "../lib/dialects/catalog.ts";
import { entryPoint } from "../lib/registry/registry.ts";
import { DRAFT_04, draft04 } from "./dialect.ts";
import { isSchema } from "./meta-check.generated.ts";

installDialect({ ...draft04, isSchema });

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(DRAFT_04);
