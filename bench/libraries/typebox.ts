import { Clear as clearFormats } from "typebox/format";
import { Compile } from "typebox/schema";
import type { Library } from "./library.ts";

export const typebox: Library = {
  verdict({ schema, assertFormats }) {
    if (!assertFormats) clearFormats();
    const validator = Compile<object>(schema);
    return (document) => validator.Check(document);
  },
};
