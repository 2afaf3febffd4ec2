import { OBJECT } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";

export const propertyNames: Keyword = {
  appliesTo: OBJECT,
  subschemas: "value",
  compile: (value, context) => ({ kind: "propertyNames", schema: context.subschema(value) }),
};
