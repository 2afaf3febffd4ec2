import { Validator } from "ata-validator";
import type { Library } from "./library.ts";

export const ata: Library = {
  verdict({ schema, assertFormats }) {
    // Left to itself, ata-validator writes each `default` into the document.
    const validator = new Validator<unknown>(schema, { useDefaults: false, assertFormat: assertFormats });
    return (document) => validator.isValidObject(document);
  },
};
