import { draft202012 } from "../draft-2020-12/dialect.ts";
import type { DialectPackage } from "../lib/dialects/dialect.ts";
import { basedOnDraft } from "../lib/dialects/openapi/json-schema-based.ts";
import { documents } from "./documents.generated.ts";

export const OPENAPI_3_1 = "https://spec.openapis.org/oas/3.1/dialect/base";

export const openApi31: DialectPackage = basedOnDraft(1, draft202012.dialect, documents);
