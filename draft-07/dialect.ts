import { formatMap, keywordMap, type DialectPackage } from "../lib/dialects/dialect.ts";
import { FORMATS_SINCE_DRAFT_07 } from "../lib/dialects/formats/names.ts";
import {
  beforeVocabularies,
  sinceDraft06,
  sinceDraft07,
} from "../lib/dialects/keywords/before-vocabularies.ts";
import { format } from "../lib/dialects/keywords/format.ts";
import { idWithAnchor } from "../lib/dialects/keywords/id.ts";
import { contentEncoding, contentMediaType } from "./content.ts";
import { documents } from "./documents.generated.ts";

export const DRAFT_07 = "http://json-schema.org/draft-07/schema";

export const draft07: DialectPackage = {
  documents,
  dialect: {
    uri: DRAFT_07,
    metaSchemaUri: DRAFT_07,
    identifier: "$id",
    refHidesSiblings: true,
    vocabularies: {},
    keywords: keywordMap(beforeVocabularies, sinceDraft06, sinceDraft07, {
      $id: idWithAnchor,
      format,
      contentEncoding,
      contentMediaType,
    }),
    formats: formatMap(...FORMATS_SINCE_DRAFT_07, "relative-json-pointer@draft-2019-09"),
  },
};
