import { excerpt } from "../../base/values/json.ts";
import type { Keyword } from "../keyword.ts";
import { readString } from "./read.ts";

/** Asserts only under `assertFormats`, and then only the formats that are known. */
export const format: Keyword = {
  compile(value, context) {
    if (context.settings.assertFormats && typeof value === "string") {
      const known = context.format(value);
      if (known) return { kind: "format", name: value, format: known };
    }
    return { kind: "annotation", value };
  },
};

/** `format` in an assertion vocabulary, where an unknown format is an error (validation, section 7.2.3). */
export const assertedFormat: Keyword = {
  compile(value, context) {
    const name = readString(value, context);
    const reason = `the format ${excerpt(name)} is unknown.`;
    const known = context.format(name) ?? context.fail(`${reason} Use addFormat.`, reason);
    return { kind: "format", name, format: known };
  },
};
