import type {
  AccessKeywords,
  DeprecationKeyword,
  ExclusiveFlags,
  TypeName,
  UniversalKeywords,
} from "../lib/typing/schema-types/keywords.ts";
import type { OpenApiKeywords } from "../lib/typing/schema-types/openapi.ts";

/** An OpenAPI 3.0 Schema Object or Reference Object. */
export interface OasSchema30
  extends
    UniversalKeywords<OasSchema30>,
    ExclusiveFlags,
    AccessKeywords,
    DeprecationKeyword,
    OpenApiKeywords {
  readonly type?: Exclude<TypeName, "null">;
  readonly nullable?: boolean;
  readonly items?: OasSchema30;
}
