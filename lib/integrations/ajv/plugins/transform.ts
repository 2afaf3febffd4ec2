// `transform`, from `ajv-keywords`, which edits a string where it lies.

import { childOf, isArray, type JsonObject } from "../../../base/values/json.ts";
import { calling } from "../callback.ts";
import { put } from "../changes/in-place.ts";
import { customWording } from "../errors/wording.ts";
import { unsupported } from "../exceptions.ts";
import type { DataValidationCxt } from "../types.ts";
import type { PluginKeyword } from "./recognition.ts";

type Edit = (text: string) => string;

const EDITS: ReadonlyMap<string, Edit> = new Map<string, Edit>([
  ["trim", (text) => text.trim()],
  ["trimStart", (text) => text.trimStart()],
  ["trimLeft", (text) => text.trimStart()],
  ["trimEnd", (text) => text.trimEnd()],
  ["trimRight", (text) => text.trimEnd()],
  ["toLowerCase", (text) => text.toLowerCase()],
  ["toUpperCase", (text) => text.toUpperCase()],
]);

function toEnumCase(schema: JsonObject): Edit {
  const values = childOf(schema, "enum");
  if (!isArray(values)) throw new Error('transform: "toEnumCase" requires "enum"');
  const texts = values.filter((value) => typeof value === "string");
  const spellings = new Map(texts.map((text) => [text.toLowerCase(), text]));
  if (spellings.size < texts.length)
    throw new Error('transform: "toEnumCase" requires all lowercased "enum" values to be unique');
  return (text) => spellings.get(text.toLowerCase()) ?? text;
}

function editNamed(name: string, schema: JsonObject): Edit {
  const edit = name === "toEnumCase" ? toEnumCase(schema) : EDITS.get(name);
  if (!edit) throw unsupported(`the transform "${name}"`, 'Define a keyword with "modifying: true" for it.');
  return edit;
}

export const transform: PluginKeyword = {
  schemaTypes: "array",
  sample: ["trim"],
  writes: /^assign\("parentData"\["parentDataProperty"\],data\)$/m,
  implement:
    () =>
    ({ name, value, context }) => {
      // Its `metaSchema` has seen to the form.
      const edits = (value as string[]).map((each) => editNamed(each, context.schema));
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
      return calling({ call, isAsync: false, isModifying: true }, () => customWording(name));
    },
};
