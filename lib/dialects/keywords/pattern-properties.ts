import { OBJECT } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { readSchemaMap } from "./read.ts";

export const patternProperties: Keyword = {
  appliesTo: OBJECT,
  subschemas: "members",
  compile: (value, context) => ({
    kind: "patternProperties",
    entries: Array.from(readSchemaMap(value, context), ([source, schema]) => [
      context.pattern(source),
      schema,
    ]),
  }),
};
