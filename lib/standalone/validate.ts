import type { SchemaNode } from "../compiler/ast.ts";
import { Engine } from "../engine/engine.ts";
import type { Limits } from "../limits.ts";
import { outputFunction, type Validate } from "../output/produce.ts";

/** A standalone module's `validate`. The AST is not built until output is first asked for. */
export function standaloneValidate(is: Engine["is"], limits: Limits, buildAst: () => SchemaNode[]): Validate {
  let engine: Engine | undefined;
  return outputFunction(is, () => (engine ??= new Engine(buildAst(), limits)), limits);
}
