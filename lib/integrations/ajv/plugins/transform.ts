// `transform`, from `ajv-keywords`, which edits a string where it lies.

import { childOf, isArray, type JsonObject } from "../../../base/values/json.ts";
import { calling } from "../callback.ts";
import { put } from "../changes/in-place.ts";
import type { DataValidationCxt } from "../types.ts";
import type { PluginKeyword } from "./recognition.ts";

type Edit = (text: string) => string;

function toEnumCase(schema: JsonObject): Edit {
  const values = childOf(schema, "enum");
  if (!isArray(values)) throw new Error('transform: "toEnumCase" requires "enum"');
  const texts = values.filter((value) => typeof value === "string");
  const spellings = new Map(texts.map((text) => [text.toLowerCase(), text]));
  if (spellings.size < texts.length)
    throw new Error('transform: "toEnumCase" requires all lowercased "enum" values to be unique');
  return (text) => spellings.get(text.toLowerCase()) ?? text;
}

/** Programs add to the plugin's table of functions, and replace some, so the function is taken from there. */
function editFrom([edit]: unknown[], name: string): Edit {
  if (typeof edit !== "function") throw new Error(`transform: unknown transformation ${name}`);
  return (text) => edit(text);
}

export const transform: PluginKeyword = {
  schemaTypes: "array",
  sample: ["trim"],
  writes: /^assign\("parentData"\["parentDataProperty"\],data\)$/m,
  implement:
    (_, valuesFor) =>
    ({ value, context, wording }) => {
      // Its `metaSchema` has seen to the form.
      const edits = (value as string[]).map((each) =>
        each === "toEnumCase" ? toEnumCase(context.schema) : editFrom(valuesFor([each]), each),
      );
      function call(data: unknown, { parentData, parentDataProperty: key }: DataValidationCxt): boolean {
        // Neither the root nor a name under `propertyNames` has a place to be written to.
        if (typeof data !== "string" || parentData?.[key] !== data) return true;
        put(
          parentData,
          key,
          edits.reduce((text, edit) => edit(text), data),
        );
        return true;
      }
      return calling({ call, isAsync: false, isModifying: true }, wording);
    },
};
