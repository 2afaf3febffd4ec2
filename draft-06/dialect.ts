import { formatMap, keywordMap, type DialectPackage } from "../lib/dialects/dialect.ts";
import { FORMATS_SINCE_DRAFT_06 } from "../lib/dialects/formats/names.ts";
import {
  beforeVocabularies,
  sinceDraft06,
  sinceDraft07,
} from "../lib/dialects/keywords/before-vocabularies.ts";
import { format } from "../lib/dialects/keywords/format.ts";
import { idWithAnchor } from "../lib/dialects/keywords/id.ts";
import { documents } from "./documents.generated.ts";

export const DRAFT_06 = "http://json-schema.org/draft-06/schema";

export const draft06: DialectPackage = {
  documents,
  dialect: {
    uri: DRAFT_06,
    metaSchemaUri: DRAFT_06,
    identifier: "$id",
    refHidesSiblings: true,
    vocabularies: {},
    keywords: keywordMap(beforeVocabularies, sinceDraft06, { $id: idWithAnchor, format }),
    laterKeywords: sinceDraft07,
    formats: formatMap(...FORMATS_SINCE_DRAFT_06, "hostname@draft-06"),
  },
};
