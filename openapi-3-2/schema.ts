import type { SinceDraft202012 } from "../lib/typing/schema-types/keywords.ts";
import type { DiscriminatorObject, OpenApiKeywords, XmlObject } from "../lib/typing/schema-types/openapi.ts";

/** An OpenAPI 3.2 schema. */
export type OasSchema32 = boolean | OasSchema32Object;

/** An OpenAPI 3.2 schema other than `true` and `false`. */
export interface OasSchema32Object
  extends SinceDraft202012<OasSchema32>, OpenApiKeywords<Discriminator, Xml> {}

interface Discriminator extends DiscriminatorObject {
  readonly defaultMapping?: string;
}

interface Xml extends XmlObject {
  readonly nodeType?: "attribute" | "cdata" | "element" | "none" | "text";
}
