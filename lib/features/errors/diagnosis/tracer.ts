import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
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

  /** The keyword must apply to the value. */
  trace(node: KeywordNode, { schema, value, depth }: Pick<SchemaResult, "schema" | "value" | "depth">): void {
    const { kind } = node;
    if (kind === "contains" || kind === "unevaluated" || !isChildKind(kind)) return;
    const at = {
      schema,
      value,
      depth,
      parent: undefined,
      key: undefined,
      keywords: [],
      valid: true,
    };
    // The table is keyed by kind, so this is the entry for this node.
    childReporters[kind](node as never, at, this, value as never);
  }

  override require(result: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): void {
    this.#listener(schema, key!, value, result);
  }
}

const isChildKind = (kind: string): kind is keyof typeof childReporters => kind in childReporters;
