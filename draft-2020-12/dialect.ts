import { formatMap, keywordMap, type DialectPackage, type Vocabulary } from "../lib/dialects/dialect.ts";
import { FORMATS_SINCE_2019_09 } from "../lib/dialects/formats/names.ts";
import { evaluatingContains } from "../lib/dialects/keywords/contains.ts";
import { dynamicAnchor, dynamicRef } from "../lib/dialects/keywords/dynamic-ref.ts";
import { assertedFormat, format } from "../lib/dialects/keywords/format.ts";
import { applicator, content, core, metaData, validation } from "../lib/dialects/keywords/groups.ts";
import { items, prefixItems } from "../lib/dialects/keywords/items.ts";
import { unevaluatedItems, unevaluatedProperties } from "../lib/dialects/keywords/unevaluated.ts";
import { documents } from "./documents.generated.ts";

export const DRAFT_2020_12 = "https://json-schema.org/draft/2020-12/schema";
const VOCAB = "https://json-schema.org/draft/2020-12/vocab";

const inUse: Record<string, Vocabulary> = {
  [`${VOCAB}/core`]: {
    isCore: true,
    keywords: { ...core, $dynamicAnchor: dynamicAnchor, $dynamicRef: dynamicRef },
  },
  [`${VOCAB}/applicator`]: { keywords: { ...applicator, prefixItems, items, contains: evaluatingContains } },
  [`${VOCAB}/unevaluated`]: { keywords: { unevaluatedItems, unevaluatedProperties } },
  [`${VOCAB}/validation`]: { keywords: validation },
  [`${VOCAB}/meta-data`]: { keywords: metaData },
  [`${VOCAB}/format-annotation`]: { keywords: { format } },
  [`${VOCAB}/content`]: { keywords: content },
};

const asserting = { format: assertedFormat };

export const draft202012: DialectPackage = {
  documents,
  dialect: {
    uri: DRAFT_2020_12,
    metaSchemaUri: DRAFT_2020_12,
    identifier: "$id",
    refHidesSiblings: false,
    vocabularies: {
      ...inUse,
      [`${VOCAB}/format-assertion`]: { keywords: asserting, whenRequired: asserting },
    },
    keywords: keywordMap(...Object.values(inUse).map(({ keywords }) => keywords)),
    formats: formatMap(...FORMATS_SINCE_2019_09, "relative-json-pointer"),
  },
};
