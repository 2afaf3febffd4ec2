// The dialect of OpenAPI 3.2, from the Discriminator, External Documentation and XML Objects of its specification.

import { DRAFT_2020_12, draft202012 } from "../draft-2020-12/dialect.ts";
import { DEFAULT_LIMITS } from "../lib/base/limits.ts";
import { type Json, type JsonObject } from "../lib/base/values/json.ts";
import { copyDocument } from "../lib/documents/intake/copy.ts";

const BASE = "https://spec.openapis.org/oas/3.2";
const TEXT = { type: "string" };
const FLAG = { type: "boolean" };

const extensible = (properties: JsonObject, constraints: JsonObject = {}): Json => ({
  type: "object",
  properties,
  patternProperties: { "^x-": true },
  additionalProperties: false,
  ...constraints,
});

const draftVocabularies = Object.keys(draft202012.dialect.vocabularies).filter(
  (uri) => !uri.endsWith("/format-assertion"),
);

const written: Readonly<Record<string, Json>> = {
  [`${BASE}/dialect/base`]: {
    $schema: DRAFT_2020_12,
    $id: `${BASE}/dialect/base`,
    $vocabulary: {
      ...Object.fromEntries(draftVocabularies.map((uri) => [uri, true])),
      [`${BASE}/vocab/base`]: false,
    },
    $dynamicAnchor: "meta",
    allOf: [{ $ref: DRAFT_2020_12 }, { $ref: `${BASE}/meta/base` }],
  },
  [`${BASE}/meta/base`]: {
    $schema: DRAFT_2020_12,
    $id: `${BASE}/meta/base`,
    $dynamicAnchor: "meta",
    type: ["object", "boolean"],
    properties: {
      discriminator: extensible(
        { propertyName: TEXT, mapping: { type: "object", additionalProperties: TEXT }, defaultMapping: TEXT },
        { required: ["propertyName"] },
      ),
      externalDocs: extensible(
        { url: { ...TEXT, format: "uri-reference" }, description: TEXT },
        { required: ["url"] },
      ),
      xml: extensible(
        {
          nodeType: { enum: ["element", "attribute", "text", "cdata", "none"] },
          name: TEXT,
          namespace: { ...TEXT, format: "iri" },
          prefix: TEXT,
          attribute: FLAG,
          wrapped: FLAG,
        },
        { dependentSchemas: { nodeType: { properties: { attribute: false, wrapped: false } } } },
      ),
    },
  },
};

/** In a document, one object stands for one location, so the parts that are shared above are copied. */
export const metaSchemas: Readonly<Record<string, Json>> = Object.fromEntries(
  Object.entries(written).map(([uri, schema]) => [uri, copyDocument(schema, DEFAULT_LIMITS)]),
);
