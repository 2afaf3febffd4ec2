import { Ajv, type Options } from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import ajvDraft04 from "ajv-draft-04";
import ajvFormats from "ajv-formats";
import type { Subject } from "../datasets/dataset.ts";
import { ajvOptions, COMPILING_SOON, readingErrors } from "./ajv-options.ts";
import type { Library } from "./library.ts";

const CLASSES = [
  ["2020-12", Ajv2020],
  ["2019-09", Ajv2019],
  ["draft-04", ajvDraft04.default],
] as const;

function createAjv(subject: Subject, options: Options): Ajv {
  const { $schema } = subject.schema;
  const Class = CLASSES.find(([draft]) => typeof $schema === "string" && $schema.includes(draft))?.[1] ?? Ajv;
  const instance = new Class(ajvOptions(subject, options));
  // The "fast" mode of ajv-formats accepts February 30.
  if (subject.assertFormats) ajvFormats.default(instance, { mode: "full" });
  return instance;
}

const withInlining = (inlineRefs: boolean): Library => ({
  verdict: (subject) => createAjv(subject, { messages: false, inlineRefs }).compile(subject.schema),

  errors: (subject) =>
    readingErrors(createAjv(subject, { allErrors: true, inlineRefs }).compile(subject.schema)),

  compiler(subject) {
    const instance = createAjv(subject, COMPILING_SOON);
    return {
      compile: (schema) => instance.compile(schema),
      forget: () => void instance.removeSchema(),
    };
  },
});

// Inlining references saves calls but can make a function too large to optimise. Each way wins on some schemas.
export const ajv = withInlining(true);
export const ajvNoInline = withInlining(false);
