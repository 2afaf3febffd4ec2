import { NONE } from "../../../base/values/grouping.ts";
import type { ChildKind, KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import { childReporters } from "../../../output/reporter/children.ts";
import { Reporter } from "../../../output/reporter/reporter.ts";
import type { Key, KeywordResult, SchemaResult } from "../../../output/reporter/results.ts";
import type { Engine } from "../../../verdict/engine.ts";

type Listener = (schema: SchemaNode, key: Key, value: unknown, via: KeywordResult) => void;

/** Follows a keyword to the members, names or items that it always applies to, and judges none of them. */
export class Tracer extends Reporter {
  readonly #listener: Listener;

  constructor(engine: Engine, listener: Listener) {
    super(engine, "errors", { maxErrors: Infinity, outputUnits: Infinity });
    this.#listener = listener;
  }

  /** The keyword must apply to the value. It gives `false` if the listener has failed the result's `owner`. */
  trace(
    node: TracedNode,
    { schema, value, depth }: Pick<SchemaResult, "schema" | "value" | "depth">,
  ): boolean {
    const at = { schema, value, depth, parent: undefined, key: undefined, keywords: NONE, valid: true };
    // The table is keyed by kind, so this is the entry for this node.
    childReporters[node.kind](node as never, at, this, value as never);
    return at.valid;
  }

  override require(result: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): void {
    this.#listener(schema, key!, value, result);
  }
}

export type TracedNode = NodeOf<Exclude<ChildKind, "contains" | "unevaluated">>;

export const isTraced = (node: KeywordNode): node is TracedNode =>
  node.kind in childReporters && node.kind !== "contains" && node.kind !== "unevaluated";
