import type { Keyword } from "../keyword.ts";
import { OBJECT } from "../../base/values/instance-type.ts";

export const propertyNames: Keyword = {
  appliesTo: OBJECT,
  subschemas: "value",
  compile: (value, context) => ({ kind: "propertyNames", schema: context.subschema(value) }),
};
