import { apiBody } from "./api-body.ts";
import type { Source } from "./dataset.ts";
import { openApiDocuments } from "./openapi.ts";
import { taggedUnion } from "./tagged-union.ts";
import { unevaluatedConditional, unevaluatedStatic } from "./unevaluated.ts";

/** Common kinds of work that the corpus lacks. */
export const workloads = (): Source[] => [
  { name: "api-body", load: apiBody },
  { name: "tagged-union", load: taggedUnion },
  { name: "unevaluated-static", load: unevaluatedStatic },
  { name: "unevaluated-conditional", load: unevaluatedConditional },
  { name: "openapi-3-1", load: openApiDocuments },
];
