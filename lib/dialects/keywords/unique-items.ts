import { ARRAY } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";

export const uniqueItems: Keyword = {
  appliesTo: ARRAY,
  compile(value, context) {
    if (typeof value !== "boolean") context.fail("must be a boolean");
    return value ? { kind: "unique" } : undefined;
  },
};
