import type { Keyword } from "../keyword.ts";
import { annotation } from "./annotation.ts";
import { needs } from "./read.ts";
import { compileType } from "./type.ts";

/** `nullable: true` adds `null` to the `type` beside it, and to nothing else. */
export const nullableType: Keyword = {
  compile: (value, context) =>
    compileType(context.sibling("nullable") === true ? [value, "null"].flat() : value, context),
};

export const nullable: Keyword = {
  ...annotation,
  isInformative: false,
  lacks: (schema) => (schema.nullable === true ? needs("type")(schema) : undefined),
};
