import { ARRAY, OBJECT, type TypeSet } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";

const unevaluated = (appliesTo: TypeSet): Keyword => ({
  appliesTo,
  subschemas: "value",
  compile: (value, context) => ({ kind: "unevaluated", schema: context.subschema(value) }),
});

export const unevaluatedProperties: Keyword = unevaluated(OBJECT);
export const unevaluatedItems: Keyword = unevaluated(ARRAY);
