import { createRegistry } from "jsonverdict";
import Ajv from "jsonverdict/ajv";
import { readingErrors } from "./ajv-options.ts";
import type { Library } from "./library.ts";

const OPTIONS = { strict: false, validateFormats: false } as const;

/** For the corpus, whose formats are not asserted. */
export const adapter: Library = {
  verdict: ({ schema }) => new Ajv(OPTIONS).compile(schema),
  errors: ({ schema }) => readingErrors(new Ajv({ ...OPTIONS, allErrors: true }).compile(schema)),
};

/** `is`, with schemas read as the adapter reads them. */
export const lenient: Library = {
  verdict: ({ schema }) => createRegistry({ lenient: true }).compile(schema).is,
};
