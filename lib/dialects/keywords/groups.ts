// Keywords that several drafts have, with the same meaning. Each draft's folder adds what is its own.

import type { Keywords } from "../dialect.ts";
import { additionalProperties } from "./additional-properties.ts";
import { anchor } from "./anchor.ts";
import { annotation, inert } from "./annotation.ts";
import { exclusiveMaximum, exclusiveMinimum, maximum, minimum } from "./bounds.ts";
import { constKeyword } from "./const.ts";
import { containsCount } from "./contains.ts";
import { contentAnnotation, contentSchema } from "./content.ts";
import { defs } from "./defs.ts";
import { dependencies, dependentRequired, dependentSchemas } from "./dependencies.ts";
import { enumKeyword } from "./enum.ts";
import { consequence, ifKeyword } from "./if.ts";
import { allOf, anyOf, not, oneOf } from "./logic.ts";
import { multipleOf } from "./multiple-of.ts";
import { patternProperties } from "./pattern-properties.ts";
import { pattern } from "./pattern.ts";
import { properties } from "./properties.ts";
import { propertyNames } from "./property-names.ts";
import { readOnly, writeOnly } from "./read-only.ts";
import { ref } from "./ref.ts";
import { required } from "./required.ts";
import { maxItems, maxLength, maxProperties, minItems, minLength, minProperties } from "./sizes.ts";
import { type } from "./type.ts";
import { uniqueItems } from "./unique-items.ts";

export const basicAssertions: Keywords = {
  type,
  enum: enumKeyword,
  multipleOf,
  minLength,
  maxLength,
  pattern,
  minItems,
  maxItems,
  uniqueItems,
  minProperties,
  maxProperties,
  required,
};

/** `const`, and the bounds in which the exclusive ones are numbers. */
export const valueAssertions: Keywords = {
  const: constKeyword,
  minimum,
  maximum,
  exclusiveMinimum,
  exclusiveMaximum,
};

export const basicApplicators: Keywords = { allOf, anyOf, oneOf, not, properties, additionalProperties };

export const conditionals: Keywords = { if: ifKeyword, then: consequence, else: consequence };

export const basicMetaData: Keywords = { title: annotation, description: annotation, default: annotation };

// What the vocabularies of these names have in every draft that has vocabularies. `definitions` and
// `dependencies` are there because the meta-schemas keep them, and schemas that were moved up still use them.

export const core: Keywords = {
  $schema: inert,
  $id: inert,
  $vocabulary: inert,
  $comment: inert,
  $anchor: anchor,
  $ref: ref,
  $defs: defs,
  definitions: defs,
};

export const applicator: Keywords = {
  ...basicApplicators,
  ...conditionals,
  patternProperties,
  propertyNames,
  dependentSchemas,
  dependencies,
};

export const validation: Keywords = {
  ...basicAssertions,
  ...valueAssertions,
  minContains: containsCount,
  maxContains: containsCount,
  dependentRequired,
};

export const metaData: Keywords = {
  ...basicMetaData,
  examples: annotation,
  deprecated: annotation,
  readOnly,
  writeOnly,
};

export const content: Keywords = {
  contentEncoding: contentAnnotation,
  contentMediaType: contentAnnotation,
  contentSchema,
};
