import { formatMap, keywordMap, type DialectPackage, type Vocabulary } from "../lib/dialects/dialect.ts";
import { FORMATS_SINCE_2019_09 } from "../lib/dialects/formats/names.ts";
import { additionalItems, itemsOrTuple } from "../lib/dialects/keywords/additional-items.ts";
import { contains } from "../lib/dialects/keywords/contains.ts";
import { assertedFormat, format } from "../lib/dialects/keywords/format.ts";
import { applicator, content, core, metaData, validation } from "../lib/dialects/keywords/groups.ts";
import { recursiveAnchor, recursiveRef } from "../lib/dialects/keywords/recursive-ref.ts";
import { unevaluatedItems, unevaluatedProperties } from "../lib/dialects/keywords/unevaluated.ts";
import { documents } from "./documents.generated.ts";

export const DRAFT_2019_09 = "https://json-schema.org/draft/2019-09/schema";
const VOCAB = "https://json-schema.org/draft/2019-09/vocab";

const vocabularies: Record<string, Vocabulary> = {
  [`${VOCAB}/core`]: {
    isCore: true,
    keywords: { ...core, $recursiveAnchor: recursiveAnchor, $recursiveRef: recursiveRef },
  },
  [`${VOCAB}/applicator`]: {
    keywords: {
      ...applicator,
      items: itemsOrTuple,
      additionalItems,
      contains,
      unevaluatedItems,
      unevaluatedProperties,
    },
  },
  [`${VOCAB}/validation`]: { keywords: validation },
  [`${VOCAB}/meta-data`]: { keywords: metaData },
  [`${VOCAB}/format`]: { keywords: { format }, whenRequired: { format: assertedFormat } },
  [`${VOCAB}/content`]: { keywords: content },
};

export const draft201909: DialectPackage = {
  documents,
  dialect: {
    uri: DRAFT_2019_09,
    metaSchemaUri: DRAFT_2019_09,
    identifier: "$id",
    refHidesSiblings: false,
    vocabularies,
    keywords: keywordMap(...Object.values(vocabularies).map(({ keywords }) => keywords)),
    formats: formatMap(...FORMATS_SINCE_2019_09, "relative-json-pointer@draft-2019-09"),
  },
};
