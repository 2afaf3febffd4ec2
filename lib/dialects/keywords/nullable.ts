import type { Dialect } from "../dialect.ts";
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

/** Under `looseNullable` it is a keyword of every dialect, and has an effect wherever it stands. The compiler gives it that. */
export const withLooseNullable = (dialect: Dialect): Dialect => ({
  ...dialect,
  keywords: new Map(dialect.keywords).set("nullable", annotation),
});
