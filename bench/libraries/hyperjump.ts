import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import {
  registerSchema,
  setShouldValidateFormat,
  unregisterSchema,
  validate,
} from "@hyperjump/json-schema/draft-2020-12";
import "@hyperjump/json-schema/formats-lite";
import { DRAFT_2020_12 } from "../datasets/dataset.ts";
import type { Library } from "./library.ts";

const URI = "https://bench.invalid/schema";

export const hyperjump: Library = {
  async verdict({ schema, assertFormats }) {
    // The setting is global and read while validating, so only the latest validator can be relied on.
    setShouldValidateFormat(false);
    registerSchema(schema, URI, DRAFT_2020_12);
    const validator = await validate(URI).finally(() => unregisterSchema(URI));
    setShouldValidateFormat(assertFormats);
    return (document) => validator(document).valid;
  },
};
