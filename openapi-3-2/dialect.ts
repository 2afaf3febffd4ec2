import { draft202012 } from "../draft-2020-12/dialect.ts";
import type { DialectPackage } from "../lib/dialects/dialect.ts";
import { basedOnDraft } from "../lib/dialects/openapi/json-schema-based.ts";
import { documents } from "./documents.generated.ts";
import { metaSchemas } from "./meta-schemas.ts";

export const OPENAPI_3_2 = "https://spec.openapis.org/oas/3.2/dialect/base";

export const openApi32: DialectPackage = basedOnDraft(2, draft202012.dialect, {
  ...documents,
  ...metaSchemas,
});
