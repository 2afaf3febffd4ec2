import type { Keywords } from "../dialect.ts";
import { additionalItems, itemsOrTuple } from "./additional-items.ts";
import { annotation, inert } from "./annotation.ts";
import { contains } from "./contains.ts";
import { defs } from "./defs.ts";
import { dependencies } from "./dependencies.ts";
import { basicApplicators, basicAssertions, basicMetaData, conditionals, valueAssertions } from "./groups.ts";
import { patternProperties } from "./pattern-properties.ts";
import { propertyNames } from "./property-names.ts";
import { readOnly, writeOnly } from "./read-only.ts";
import { ref } from "./ref.ts";

/** What draft-04, draft-06 and draft-07 share. */
export const beforeVocabularies: Keywords = {
  $schema: inert,
  $ref: ref,
  definitions: defs,
  ...basicMetaData,
  ...basicAssertions,
  ...basicApplicators,
  patternProperties,
  dependencies,
  items: itemsOrTuple,
  additionalItems,
};

/** What draft-06 added beside `$id`, and draft-07 kept. */
export const sinceDraft06: Keywords = {
  ...valueAssertions,
  contains,
  propertyNames,
  examples: annotation,
};

/** What draft-07 added beside the content keywords. */
export const sinceDraft07: Keywords = { $comment: inert, ...conditionals, readOnly, writeOnly };
