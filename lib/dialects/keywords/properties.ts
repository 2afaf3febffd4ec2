import { OBJECT } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { readSchemaMap } from "./read.ts";

export const properties: Keyword = {
  appliesTo: OBJECT,
  subschemas: "members",
  compile: (value, context) => ({ kind: "properties", schemas: readSchemaMap(value, context) }),
};
