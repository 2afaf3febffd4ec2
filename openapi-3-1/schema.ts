import type { SinceDraft202012 } from "../lib/typing/schema-types/keywords.ts";
import type { OpenApiKeywords } from "../lib/typing/schema-types/openapi.ts";

/** An OpenAPI 3.1 schema. */
export type OasSchema31 = boolean | OasSchema31Object;

/** An OpenAPI 3.1 schema other than `true` and `false`. */
export interface OasSchema31Object extends SinceDraft202012<OasSchema31>, OpenApiKeywords {}
