import type { Limits } from "../../base/limits.ts";
import { schemaNode, type SchemaNode } from "../../dialects/ast.ts";
import { outputFunction, type Validate } from "../../output/produce.ts";
import { Engine } from "../../verdict/engine.ts";
import type { Guards } from "../../verdict/guards.ts";
import { Interpreter } from "../../verdict/interpreter/interpreter.ts";

/** A standalone module's `validate`. The AST is not built until output is first asked for. */
export function standaloneValidate(
  is: Engine["is"],
  limits: Limits,
  buildAst: (node: typeof schemaNode) => SchemaNode,
  GuardsClass?: typeof Guards,
): Validate {
  let engine: Engine | undefined;
  return outputFunction(is, {
    limits,
    get engine() {
      return (engine ??= new Engine(
        buildAst(schemaNode),
        new Interpreter(limits, GuardsClass),
        limits.schemaSize,
      ));
    },
  });
}
