// What the tests of `~standard.jsonSchema` share.

import { Ajv } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import { createRegistry, type Validator } from "jsonverdict";

export const TARGETS = ["draft-07", "draft-2020-12"] as const;
export type Target = (typeof TARGETS)[number];

/** The printed schema as it is after a trip through JSON text, or the keyword for which it is refused. */
export function printedOrRefused(validator: Validator, target: Target): Record<string, unknown> | string {
  try {
    return JSON.parse(JSON.stringify(validator["~standard"].jsonSchema.input({ target })));
  } catch (error) {
    const keyword = error instanceof TypeError && /^The keyword "(.*?)" at /.exec(error.message)?.[1];
    if (keyword) return keyword;
    throw error;
  }
}

/** Compiles where no other schema is known. That checks the schema against its meta-schema too. */
export function readAlone(schema: Record<string, unknown>, assertFormats: boolean = false): Validator {
  const registry = createRegistry({ assertFormats, retrieve: false, validateSchemas: true });
  // A format goes by its name, and draft-07 leaves these two for its reader to supply.
  for (const format of assertFormats ? ["uuid", "duration"] : [])
    registry.addFormat(format, createRegistry({ assertFormats }).compile({ format }).is);
  return registry.compile(schema);
}

const AJV_OPTIONS = {
  strict: false,
  validateFormats: false,
  ownProperties: true,
  meta: false,
  code: { optimize: false },
  validateSchema: false,
};

/** `draft` is a target, or a folder of the official suite. */
export const readByAjv = (schema: Record<string, unknown>, draft: string): ((instance: unknown) => boolean) =>
  new (draft.includes("2020") ? Ajv2020 : draft.includes("2019") ? Ajv2019 : Ajv)(AJV_OPTIONS).compile(
    schema,
  );
