import { typesNamed } from "../../base/values/instance-type.ts";
import type { Json } from "../../base/values/json.ts";
import type { KeywordBody } from "../ast.ts";
import type { CompileContext, Keyword } from "../keyword.ts";
import { readNames } from "./read.ts";

export function compileType(value: Json, context: CompileContext): KeywordBody {
  const types = typesNamed(value) || context.fail("must name one or more JSON types");
  return { kind: "type", types, names: typeof value === "string" ? [value] : readNames(value, context) };
}

export const type: Keyword = { compile: compileType };
