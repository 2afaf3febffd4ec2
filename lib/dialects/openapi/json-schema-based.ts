import type { Json } from "../../base/values/json.ts";
import { formatMap, keywordMap, type Dialect, type DialectPackage, type Keywords } from "../dialect.ts";
import { OPENAPI_FORMATS } from "../formats/openapi.ts";
import { annotation } from "../keywords/annotation.ts";
import { openApiContainer } from "./container.ts";
import { ITERATION, respeller } from "./published.ts";

/** OpenAPI's own keywords. None changes a verdict. */
export const openApiKeywords: Keywords = {
  discriminator: annotation,
  example: annotation,
  externalDocs: annotation,
  xml: annotation,
};

/**
 * OpenAPI 3.1 and later, whose dialect is a draft of JSON Schema with one more vocabulary. `published` has the
 * version's `schema`, `dialect/base` and `meta/base`.
 */
export function basedOnDraft(
  minor: number,
  draft: Dialect,
  published: Readonly<Record<string, Json>>,
): DialectPackage {
  const base = `https://spec.openapis.org/oas/3.${minor}`;
  const uri = `${base}/dialect/base`;
  const documents = { ...published, [`${base}/schema-base`]: schemaBase(base, minor, draft) };
  return {
    documents,
    respell: respeller(minor, documents),
    container: openApiContainer(minor, uri),
    dialect: {
      ...draft,
      uri,
      metaSchemaUri: uri,
      allowsParts: true,
      vocabularies: { ...draft.vocabularies, [`${base}/vocab/base`]: { keywords: openApiKeywords } },
      keywords: keywordMap(Object.fromEntries(draft.keywords), openApiKeywords),
      formats: formatMap(...draft.formats.values(), ...OPENAPI_FORMATS),
    },
  };
}

/** Judges a whole document, its Schema Objects too, which must all be in OpenAPI's own dialect. */
const schemaBase = (base: string, minor: number, draft: Dialect): Json => ({
  $schema: draft.uri,
  $id: `${base}/schema-base`,
  $ref: `${base}/schema`,
  properties: { jsonSchemaDialect: { $ref: "#/$defs/dialect" } },
  $defs: {
    // The text of 3.2 still names the dialect of 3.1 as its default.
    dialect: {
      type: "string",
      pattern: `^https://spec\\.openapis\\.org/oas/3\\.[1-${minor}]/dialect${ITERATION}$`,
    },
    schema: {
      $dynamicAnchor: "meta",
      $ref: `${base}/dialect/base`,
      properties: { $schema: { $ref: "#/$defs/dialect" } },
    },
  },
});
