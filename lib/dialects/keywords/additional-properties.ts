import { OBJECT } from "../../base/values/instance-type.ts";
import { isObject, type Json } from "../../base/values/json.ts";
import type { Keyword } from "../keyword.ts";

const namesIn = (value: Json | undefined): string[] => (isObject(value) ? Object.keys(value) : []);

export const additionalProperties: Keyword = {
  appliesTo: OBJECT,
  subschemas: "value",
  compile: (value, context) => ({
    kind: "additionalProperties",
    schema: context.subschema(value),
    declared: new Set(namesIn(context.sibling("properties"))),
    patterns: namesIn(context.sibling("patternProperties")).map((source) =>
      context.pattern(source, "patternProperties"),
    ),
  }),
};
