import type { Limits } from "../../base/limits.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { outputFunction, type Validate } from "../../output/produce.ts";
import { Shortcut } from "../../output/shortcut/shortcut.ts";
import { Engine } from "../../verdict/engine.ts";

/** A standalone module's `validate`. The AST is not built until output is first asked for. */
export function standaloneValidate(is: Engine["is"], limits: Limits, buildAst: () => SchemaNode[]): Validate {
  let engine: Engine | undefined;
  let shortcut: Shortcut | undefined;
  const engineOf = (): Engine => (engine ??= new Engine(buildAst(), limits));
  return outputFunction(is, engineOf, () => (shortcut ??= new Shortcut(engineOf())), limits);
}
