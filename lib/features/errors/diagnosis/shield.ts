// An upper limit on size shields a value from patterns, formats and the check of uniqueness. A verdict sees the whole
// schema at once, but a diagnosis asks about one subschema at a time, so it has to know beforehand what is too large.

import { addTo } from "../../../base/values/grouping.ts";
import { ARRAY, OBJECT, STRING, typeOf } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import { certainSubschemas } from "../../../compiler/in-place.ts";
import { subschemasOf } from "../../../compiler/reach.ts";
import { costlyTypesOf, isCostlyCheck, isUpperLimit, type Exemption } from "../../../compiler/size-limits.ts";
import type { KeywordNode, NodeOf, SchemaNode } from "../../../dialects/ast.ts";
import { Reporter } from "../../../output/reporter/reporter.ts";
import type { Key, KeywordResult, SchemaResult } from "../../../output/reporter/results.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { namesAmong } from "../../../verdict/wide-objects.ts";
import { constraintsUnder } from "../schemas/structure.ts";
import { isTraced, Tracer, type TracedNode } from "./tracer.ts";

/** No costly check applies to an object. */
const limitsLength = (node: KeywordNode): node is NodeOf<"size"> =>
  isUpperLimit(node) && node.appliesTo !== OBJECT;

/** The keywords of a schema that are upper limits, or that lead to one. */
interface Limiting {
  readonly limits: readonly NodeOf<"size">[];
  readonly conjuncts: readonly SchemaNode[];
  readonly applicators: readonly TracedNode[];
}

const limitingByRoot = new WeakMap<SchemaNode, ReadonlyMap<SchemaNode, Limiting>>();

/** The schemas that lead to an upper limit, or none if there is nothing to shield from. */
function limitingUnder(root: SchemaNode): ReadonlyMap<SchemaNode, Limiting> {
  const constraints = constraintsUnder([root], subschemasOf);
  if (!constraints.some(({ node }) => isCostlyCheck(node))) return new Map();
  const holders = new Map<SchemaNode, SchemaNode[]>();
  for (const { schema, node } of constraints)
    for (const inner of subschemasOf(node)) addTo(holders, inner, schema);
  const schemas = new Set(constraints.filter(({ node }) => limitsLength(node)).map(({ schema }) => schema));
  for (const schema of schemas) for (const holder of holders.get(schema) ?? []) schemas.add(holder);
  const isLimiting = (schema: SchemaNode): boolean => schemas.has(schema);
  const partsOf = ({ keywords }: SchemaNode): Limiting => ({
    limits: keywords.filter(limitsLength),
    conjuncts: keywords.flatMap(certainSubschemas).filter(isLimiting),
    applicators: keywords.filter(isTraced).filter((node) => subschemasOf(node).some(isLimiting)),
  });
  return new Map(Array.from(schemas, (schema) => [schema, partsOf(schema)]));
}

/** A visit that took this many others is remembered, so that no shared part is visited exponentially often. */
const WORTH_REMEMBERING = 32;

/** `true` for each value that breaks an upper limit which always applies to it, and `false` for each that holds one. */
export type Oversized = ReadonlyMap<unknown, boolean>;

export function oversizedIn(instance: unknown, engine: Engine): Oversized {
  if (!limitingByRoot.has(engine.root)) limitingByRoot.set(engine.root, limitingUnder(engine.root));
  const limiting = limitingByRoot.get(engine.root)!;
  const oversized = new Map<unknown, boolean>();
  const visited = new Map<SchemaNode, Map<unknown, boolean>>();
  let visits = 0;
  const tracer = new Tracer(engine, (schema, _, value, { owner }) => {
    if (visit(schema, value, owner.depth + 1)) owner.valid = false;
  });

  /** Whether the value is or holds one that is too large. */
  function visit(schema: SchemaNode, value: unknown, depth: number): boolean {
    const type = typeOf(value);
    const parts = type & (STRING | ARRAY | OBJECT) ? limiting.get(schema) : undefined;
    if (!parts || depth > engine.guards.maxDepth) return false;
    const known = visited.get(schema)?.get(value);
    if (known !== undefined) return known;
    // Only a cycle of conjuncts comes back to this, or a chain in which each applies the next more than once.
    if (parts.conjuncts.length > 0) remember(schema, value, false);
    const before = visits++;
    let holds = false;
    for (const limit of parts.limits)
      if (limit.appliesTo & type && !engine.satisfies(limit, value)) oversized.set(value, (holds = true));
    for (const conjunct of parts.conjuncts) holds = visit(conjunct, value, depth) || holds;
    for (const node of parts.applicators)
      if (node.appliesTo & type && !tracer.trace(node, { schema, value, depth })) holds = true;
    if (holds && type !== STRING && !oversized.has(value)) oversized.set(value, false);
    if (parts.conjuncts.length > 0 || visits - before > WORTH_REMEMBERING) remember(schema, value, holds);
    return holds;
  }

  function remember(schema: SchemaNode, value: unknown, holds: boolean): void {
    visited.set(schema, (visited.get(schema) ?? new Map<unknown, boolean>()).set(value, holds));
  }

  visit(engine.root, instance, 0);
  return oversized;
}

const UNLIMITED = { maxErrors: Infinity, outputUnits: Infinity };

/** A reporter that runs no costly check on an oversized value, and lets the engine run none. */
export class ShieldedReporter extends Reporter {
  override namesAmong = namesAmong;
  readonly oversized: Oversized;
  #judge: ShieldedJudge | undefined;

  constructor(engine: Engine, oversized: Oversized) {
    super(engine, "errors", UNLIMITED);
    this.oversized = oversized;
  }

  override isExempt(at: SchemaResult, exemptions: readonly Exemption[], node?: KeywordNode): boolean {
    if (this.oversized.get(at.value) !== true) return super.isExempt(at, exemptions);
    return !!node && certainSubschemas(node).length === 0 && (costlyTypesOf(node) & typeOf(at.value)) !== 0;
  }

  override passes(schema: SchemaNode, value: unknown, depth: number): boolean {
    return this.#isShielded(value)
      ? this.passesShielded(schema, value, depth)
      : super.passes(schema, value, depth);
  }

  protected passesShielded(schema: SchemaNode, value: unknown, depth: number): boolean {
    return (this.#judge ??= new ShieldedJudge(this.engine, this.oversized)).passesShielded(
      schema,
      value,
      depth,
    );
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

/** Gives the verdicts that the engine may not be asked for. It enters no subschema, but asks itself about each. */
class ShieldedJudge extends ShieldedReporter {
  readonly #verdicts = new Map<unknown, Map<SchemaNode, boolean>>();

  override passesShielded(schema: SchemaNode, value: unknown, depth: number): boolean {
    const subject = schema.isContextual ? this.surroundings!.identify(value, depth) : value;
    const verdicts = this.#verdicts.get(subject) ?? new Map<SchemaNode, boolean>();
    if (!verdicts.has(schema)) {
      // A cycle that consumes no input comes back to this.
      this.#verdicts.set(subject, verdicts.set(schema, false));
      verdicts.set(schema, this.evaluate(schema, value, depth, undefined, undefined).valid);
    }
    return verdicts.get(schema)!;
  }

  override wants({ owner }: KeywordResult): boolean {
    return owner.valid;
  }

  override require({ owner }: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): void {
    owner.valid &&= this.passes(schema, value, this.descend(owner, schema, key));
  }
}
