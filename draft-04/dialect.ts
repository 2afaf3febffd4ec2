import { formatMap, keywordMap, type DialectPackage } from "../lib/dialects/dialect.ts";
import { FORMATS_SINCE_DRAFT_04 } from "../lib/dialects/formats/names.ts";
import {
  beforeVocabularies,
  sinceDraft06,
  sinceDraft07,
} from "../lib/dialects/keywords/before-vocabularies.ts";
import { format } from "../lib/dialects/keywords/format.ts";
import { idWithAnchor } from "../lib/dialects/keywords/id.ts";
import { booleanBounds } from "./bounds.ts";
import { documents } from "./documents.generated.ts";

export const DRAFT_04 = "http://json-schema.org/draft-04/schema";

export const draft04: DialectPackage = {
  documents,
  dialect: {
    uri: DRAFT_04,
    metaSchemaUri: DRAFT_04,
    identifier: "id",
    refHidesSiblings: true,
    vocabularies: {},
    keywords: keywordMap(beforeVocabularies, booleanBounds, { id: idWithAnchor, format }),
    laterKeywords: { ...sinceDraft06, ...sinceDraft07 },
    formats: formatMap(...FORMATS_SINCE_DRAFT_04, "hostname@draft-06"),
  },
};
