// An upper limit on size shields a value from patterns, formats and the check of uniqueness. A verdict sees the whole
// schema at once, but a diagnosis asks about one subschema at a time, so it has to know beforehand what is too large.

import { addTo } from "../../../base/values/grouping.ts";
import { OBJECT, typeOf } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { certainSubschemas } from "../../../compiler/in-place.ts";
import { subschemasOf } from "../../../compiler/reach.ts";
import { costlyTypesOf, isCostlyCheck, isUpperLimit, type Exemption } from "../../../compiler/size-limits.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import { Reporter, type ReportLimits } from "../../../output/reporter/reporter.ts";
import type { SchemaResult } from "../../../output/reporter/results.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { constraintsUnder } from "../schemas/structure.ts";
import { Tracer } from "./tracer.ts";

/** No costly check applies to an object. */
const limitsLength = (node: KeywordNode): node is NodeOf<"size"> =>
  isUpperLimit(node) && node.appliesTo !== OBJECT;

const limitingByRoot = new WeakMap<SchemaNode, ReadonlySet<SchemaNode>>();

/** The schemas that lead to an upper limit, or none if there is nothing to shield from. */
function limitingUnder(root: SchemaNode): ReadonlySet<SchemaNode> {
  const constraints = constraintsUnder([root], subschemasOf);
  if (!constraints.some(({ node }) => isCostlyCheck(node))) return new Set();
  const holders = new Map<SchemaNode, SchemaNode[]>();
  for (const { schema, node } of constraints)
    for (const inner of subschemasOf(node)) addTo(holders, inner, schema);
  const limiting = new Set(constraints.filter(({ node }) => limitsLength(node)).map(({ schema }) => schema));
  for (const schema of limiting) for (const holder of holders.get(schema) ?? []) limiting.add(holder);
  return limiting;
}

/** `true` for each value that breaks an upper limit which always applies to it, and `false` for each that holds one. */
export type Oversized = ReadonlyMap<unknown, boolean>;

export function oversizedIn(instance: unknown, engine: Engine): Oversized {
  if (!limitingByRoot.has(engine.root)) limitingByRoot.set(engine.root, limitingUnder(engine.root));
  const limiting = limitingByRoot.get(engine.root)!;
  const oversized = new Map<unknown, boolean>();
  const visited = new Map<SchemaNode, Set<unknown>>();
  const tracer = new Tracer(engine, (schema, _, value, { owner }) => {
    visit(schema, value, owner.depth + 1);
    if (oversized.has(value) && !oversized.has(owner.value)) oversized.set(owner.value, false);
  });
  function visit(schema: SchemaNode, value: unknown, depth: number): void {
    if (
      !limiting.has(schema) ||
      depth > engine.guards.maxDepth ||
      !(isComposite(value) || typeof value === "string")
    )
      return;
    const values = visited.get(schema) ?? new Set();
    if (values.has(value)) return;
    visited.set(schema, values.add(value));
    for (const node of schema.keywords) {
      if ((node.appliesTo & typeOf(value)) === 0) continue;
      if (limitsLength(node) && !engine.satisfies(node, value)) oversized.set(value, true);
      for (const conjunct of certainSubschemas(node)) visit(conjunct, value, depth);
      tracer.trace(node, { schema, value, depth });
    }
  }
  visit(engine.root, instance, 0);
  return oversized;
}

/** A reporter that runs no costly check on an oversized value, and lets the engine run none. */
export class ShieldedReporter extends Reporter {
  readonly oversized: Oversized;
  readonly #verdicts = new Map<unknown, Map<SchemaNode, boolean>>();
  /** It records nothing, and so gives only verdicts. */
  #judge: ShieldedReporter | undefined;

  constructor(engine: Engine, oversized: Oversized, limits: ReportLimits) {
    super(engine, "errors", limits);
    this.oversized = oversized;
    if (limits.maxErrors === 0) this.#judge = this;
  }

  override isExempt(at: SchemaResult, exemptions: readonly Exemption[], node?: KeywordNode): boolean {
    if (this.oversized.get(at.value) !== true) return super.isExempt(at, exemptions);
    return !!node && certainSubschemas(node).length === 0 && (costlyTypesOf(node) & typeOf(at.value)) !== 0;
  }

  override passes(schema: SchemaNode, value: unknown, depth: number): boolean {
    if (!this.#isShielded(value)) return super.passes(schema, value, depth);
    this.#judge ??= new ShieldedReporter(this.engine, this.oversized, { maxErrors: 0, outputUnits: 0 });
    if (this.#judge !== this) return this.#judge.passes(schema, value, depth);
    const verdicts = this.#verdicts.get(value) ?? new Map<SchemaNode, boolean>();
    if (!verdicts.has(schema)) {
      // A cycle that consumes no input comes back to this.
      this.#verdicts.set(value, verdicts.set(schema, false));
      verdicts.set(schema, this.evaluate(schema, value, depth, undefined, undefined).valid);
    }
    return verdicts.get(schema)!;
  }

  /** A diagnosis also tries out copies of objects, which are known only by their members. */
  #isShielded(value: unknown): boolean {
    const { oversized } = this;
    return (
      oversized.size > 0 &&
      (oversized.has(value) ||
        (isObject(value) && Object.values(value).some((member) => oversized.has(member))))
    );
  }
}
