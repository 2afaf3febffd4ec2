import type { Extensible } from "./keywords.ts";

/** The keywords that every version of OpenAPI adds. Version 3.2 extends two of their values. */
export interface OpenApiKeywords<Discriminator = DiscriminatorObject, Xml = XmlObject> {
  readonly discriminator?: Discriminator;
  readonly example?: unknown;
  readonly externalDocs?: ExternalDocumentationObject;
  readonly xml?: Xml;
}

/** Names the property that tells the branches of a union apart. */
export interface DiscriminatorObject extends Extensible {
  readonly propertyName: string;
  readonly mapping?: { readonly [value: string]: string };
}

/** A link to further documentation. */
export interface ExternalDocumentationObject extends Extensible {
  readonly url: string;
  readonly description?: string;
}

/** How a value is written in XML. */
export interface XmlObject extends Extensible {
  readonly name?: string;
  readonly namespace?: string;
  readonly prefix?: string;
  readonly attribute?: boolean;
  readonly wrapped?: boolean;
}
