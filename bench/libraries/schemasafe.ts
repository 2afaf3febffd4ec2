import { validator } from "@exodus/schemasafe";
import type { JsonObject } from "../datasets/dataset.ts";
import type { Library } from "./library.ts";

/** schemasafe refuses a format that it does not know, even one that it is not going to assert. */
function placeholderFormats(schema: JsonObject): Record<string, () => boolean> {
  const uses = JSON.stringify(schema).matchAll(/"format":"([^"]+)"/g);
  return Object.fromEntries(Array.from(uses, ([, name]) => [name, () => true]));
}

export const schemasafe: Library = {
  verdict: ({ schema, assertFormats }) =>
    validator(schema, {
      mode: "spec",
      isJSON: true,
      unmodifiedPrototypes: true,
      contentValidation: false,
      formatAssertion: assertFormats,
      formats: assertFormats ? {} : placeholderFormats(schema),
    }),
};
