import type { Keyword } from "../dialect/keyword.ts";
import { ARRAY } from "../values/instance-type.ts";

export const uniqueItems: Keyword = {
  appliesTo: ARRAY,
  compile(value, context) {
    if (typeof value !== "boolean") context.fail("must be a boolean");
    return value ? { kind: "unique" } : undefined;
  },
};
