import type { Keyword } from "../dialect/keyword.ts";
import { OBJECT } from "../values/instance-type.ts";

export const propertyNames: Keyword = {
  appliesTo: OBJECT,
  subschemas: "value",
  compile: (value, context) => ({ kind: "propertyNames", schema: context.subschema(value) }),
};
