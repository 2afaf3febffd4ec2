import { Ajv, type Options } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import ajvDraft04 from "ajv-draft-04";
import ajvFormats from "ajv-formats";
import type { Subject } from "../datasets/dataset.ts";
import type { Library } from "./library.ts";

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

const CLASSES = [
  ["2020-12", Ajv2020],
  ["2019-09", Ajv2019],
  ["draft-04", ajvDraft04.default],
] as const;

function createAjv({ schema: { $schema }, assertFormats }: Subject, options: Options): Ajv {
  const Class = CLASSES.find(([draft]) => typeof $schema === "string" && $schema.includes(draft))?.[1] ?? Ajv;
  const instance = new Class({
    strict: false,
    logger: false,
    validateFormats: assertFormats,
    ...options,
    code: { regExp, ...options.code },
  });
  // The "fast" mode of ajv-formats accepts February 30.
  if (assertFormats) ajvFormats.default(instance, { mode: "full" });
  return instance;
}

const withInlining = (inlineRefs: boolean): Library => ({
  verdict: (subject) => createAjv(subject, { messages: false, inlineRefs }).compile(subject.schema),

  errors(subject) {
    const validate = createAjv(subject, { allErrors: true, inlineRefs }).compile(subject.schema);
    return (document) => {
      if (validate(document)) return 0;
      let length = 0;
      for (const error of validate.errors ?? []) {
        length += error.instancePath.length + error.schemaPath.length + (error.message?.length ?? 0);
      }
      return length;
    };
  },

  compiler(subject) {
    // Each of these makes Ajv compile sooner, at some cost to the code that it writes.
    const instance = createAjv(subject, { messages: false, inlineRefs: false, code: { optimize: false } });
    return {
      compile: (schema) => instance.compile(schema),
      forget: () => void instance.removeSchema(),
    };
  },
});

// Inlining references saves calls but can make a function too large to optimise. Each way wins on some schemas.
export const ajv = withInlining(true);
export const ajvNoInline = withInlining(false);
