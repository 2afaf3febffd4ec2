import { installDialect } from "../lib/dialects/catalog.ts";
import { entryPoint } from "../lib/registry/registry.ts";
import { DRAFT_2019_09, draft201909 } from "./dialect.ts";
import { isSchema } from "./meta-check.generated.ts";

installDialect({ ...draft201909, isSchema });

export * from "../lib/registry/index.ts";
export type * from "./schema.ts";
export const { registerSchema, validate, compile, getSchema, getUnresolvedReferences, createRegistry } =
  entryPoint(DRAFT_2019_09);
