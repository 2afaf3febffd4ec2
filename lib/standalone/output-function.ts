import type { SchemaNode } from "../compiler/ast.ts";
import { Engine } from "../engine/engine.ts";
import type { Limits } from "../limits.ts";
import type { Output, OutputFormat, ValidationOptions } from "../output/output.ts";
import { produceOutput } from "../output/produce.ts";

/** A standalone module's `validate`. The AST is not built until output is first asked for. */
export function outputFunction(
  is: (instance: unknown) => boolean,
  limits: Limits,
  buildAst: () => SchemaNode[],
): (instance: unknown, format?: OutputFormat | ValidationOptions) => Output {
  let engine: Engine | undefined;
  return (instance, format) =>
    format === undefined
      ? { valid: is(instance) }
      : produceOutput((engine ??= new Engine(buildAst(), limits)), limits, instance, is(instance), format);
}
