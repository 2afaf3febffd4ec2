import { STRING } from "../../base/values/instance-type.ts";
import type { Keyword } from "../keyword.ts";
import { annotation } from "./annotation.ts";
import { needs } from "./read.ts";

/** `contentEncoding` and `contentMediaType` where they never assert. */
export const contentAnnotation: Keyword = { ...annotation, appliesTo: STRING };

export const contentSchema: Keyword = {
  ...contentAnnotation,
  subschemas: "value",
  lacks: needs("contentMediaType"),
  compile: (value, context) =>
    context.sibling("contentMediaType") === undefined ? undefined : { kind: "annotation", value },
};
