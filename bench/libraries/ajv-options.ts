import type { ErrorObject, Options } from "ajv";
import type { Subject } from "../datasets/dataset.ts";
import type { ErrorReader } from "./library.ts";

/** Some real patterns are legal only without the `u` flag, and Ajv's own switch is for a whole schema. */
const regExp = Object.assign(
  (pattern: string, flags: string): RegExp => {
    try {
      return new RegExp(pattern, flags);
    } catch {
      return new RegExp(pattern);
    }
  },
  { code: "new RegExp" },
);

/** Each of these makes Ajv compile sooner, at some cost to the code that it writes. */
export const COMPILING_SOON: Options = { messages: false, inlineRefs: false, code: { optimize: false } };

export const ajvOptions = ({ assertFormats }: Subject, options: Options): Options => ({
  strict: false,
  logger: false,
  validateFormats: assertFormats,
  ...options,
  code: { regExp, ...options.code },
});

export const readingErrors =
  (
    validate: ((data: unknown) => boolean) & {
      errors?: Pick<ErrorObject, "instancePath" | "schemaPath" | "message">[] | null;
    },
  ): ErrorReader =>
  (document) => {
    if (validate(document)) return 0;
    let length = 0;
    for (const error of validate.errors ?? []) {
      length += error.instancePath.length + error.schemaPath.length + (error.message?.length ?? 0);
    }
    return length;
  };
