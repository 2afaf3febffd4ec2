import { booleanBounds } from "../draft-04/bounds.ts";
import { DRAFT_04, draft04 } from "../draft-04/dialect.ts";
import type { Json } from "../lib/base/values/json.ts";
import { formatMap, keywordMap, type DialectPackage, type Keywords } from "../lib/dialects/dialect.ts";
import { OPENAPI_FORMATS } from "../lib/dialects/formats/openapi.ts";
import { annotation, inert } from "../lib/dialects/keywords/annotation.ts";
import { beforeVocabularies } from "../lib/dialects/keywords/before-vocabularies.ts";
import { defs } from "../lib/dialects/keywords/defs.ts";
import { format } from "../lib/dialects/keywords/format.ts";
import { basicApplicators, basicAssertions, basicMetaData } from "../lib/dialects/keywords/groups.ts";
import { items } from "../lib/dialects/keywords/items.ts";
import { nullable, nullableType } from "../lib/dialects/keywords/nullable.ts";
import { readOnly, writeOnly } from "../lib/dialects/keywords/read-only.ts";
import { ref } from "../lib/dialects/keywords/ref.ts";
import { openApiContainer } from "../lib/dialects/openapi/container.ts";
import { openApiKeywords } from "../lib/dialects/openapi/json-schema-based.ts";
import { respeller } from "../lib/dialects/openapi/published.ts";
import { documents as published } from "./documents.generated.ts";

export const OPENAPI_3_0 = "https://spec.openapis.org/oas/3.0/dialect";
const DEFINITIONS = "https://spec.openapis.org/oas/3.0/schema#/definitions";

const schemaObjectFields: Keywords = {
  ...basicMetaData,
  ...basicAssertions,
  ...basicApplicators,
  ...booleanBounds,
  ...openApiKeywords,
  type: nullableType,
  nullable,
  items,
  format,
  readOnly,
  writeOnly,
  deprecated: annotation,
};

/** A Schema Object or a Reference Object. One that stands alone may also name its dialect and carry definitions. */
const metaSchema: Json = {
  $schema: DRAFT_04,
  id: OPENAPI_3_0,
  anyOf: [
    {
      type: "object",
      properties: {
        ...Object.fromEntries(
          Object.keys(schemaObjectFields).map((name) => [
            name,
            { $ref: `${DEFINITIONS}/Schema/properties/${name}` },
          ]),
        ),
        $schema: { type: "string" },
        definitions: { type: "object", additionalProperties: { $ref: "#" } },
      },
      patternProperties: { "^x-": {} },
      additionalProperties: false,
    },
    { $ref: `${DEFINITIONS}/Reference` },
  ],
};

const documents = { ...published, [OPENAPI_3_0]: metaSchema };

export const openApi30: DialectPackage = {
  documents,
  respell: respeller(0, documents),
  container: openApiContainer(0, OPENAPI_3_0),
  dialect: {
    uri: OPENAPI_3_0,
    metaSchemaUri: OPENAPI_3_0,
    identifier: undefined,
    refHidesSiblings: true,
    allowsParts: true,
    vocabularies: {},
    laterKeywords: { ...beforeVocabularies, ...draft04.dialect.laterKeywords },
    keywords: keywordMap(schemaObjectFields, { $schema: inert, $ref: ref, definitions: defs }),
    formats: formatMap(
      ...draft04.dialect.formats.values(),
      ...OPENAPI_FORMATS,
      "date",
      "byte",
      "binary",
      "uuid",
    ),
  },
};
