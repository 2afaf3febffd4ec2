import { instanceTooDeep, InvalidSchemaError } from "../../base/exceptions.ts";
import type { Limits } from "../../base/limits.ts";
import type { Surroundings } from "../../base/values/ancestry.ts";
import { appended, NONE } from "../../base/values/grouping.ts";
import { typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { memberNames } from "../../base/values/members.ts";
import { exemptionsOf, type Exemption } from "../../compiler/size-limits.ts";
import type { KeywordKind, KeywordNode, NodeOf, SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { Guards } from "../../verdict/guards.ts";
import type { namesAmong } from "../../verdict/wide-objects.ts";
import { assertionReporters } from "./assertions.ts";
import { childReporters } from "./children.ts";
import { inPlaceReporters } from "./in-place.ts";
import type { Interest, Key, KeywordResult, Report, SchemaResult } from "./results.ts";

/** Each declares the value as the type that its keyword applies to, and is called with no other. */
export type KeywordReporters<Kinds extends KeywordKind> = {
  readonly [Kind in Kinds]: (node: NodeOf<Kind>, at: SchemaResult, reporter: Reporter, value: never) => void;
};

export type ReportLimits = Pick<Limits, "maxErrors" | "outputUnits">;

const REPORTERS: KeywordReporters<KeywordKind> = {
  ...assertionReporters,
  ...childReporters,
  ...inPlaceReporters,
};

/** A keyword with its entry of the table. Unlike nodes, these all have one shape, which is faster. */
interface KeywordEntry {
  readonly node: KeywordNode;
  readonly appliesTo: TypeSet;
  readonly exemptions: readonly Exemption[];
  readonly report: (node: never, at: SchemaResult, reporter: Reporter, value: never) => void;
}

// Only this fills the slot.
const entriesOf = (schema: SchemaNode): readonly KeywordEntry[] =>
  (schema.entries ??= schema.keywords.map((node): KeywordEntry => ({
    node,
    appliesTo: node.appliesTo,
    exemptions: exemptionsOf(schema, node),
    report: REPORTERS[node.kind],
  }))) as KeywordEntry[];

/** Evaluates keyword by keyword. With "errors" the value must be invalid, and with "annotations" valid. */
export const report = (engine: Engine, value: unknown, interest: Interest, limits: ReportLimits): Report =>
  new Reporter(engine, interest, limits).report(value);

/**
 * Follows the AST as it was written, and records results. Wherever it has nothing to record it asks the engine
 * for the verdict, so its work is bounded by what it records, and that by the limits.
 */
export class Reporter {
  readonly engine: Engine;
  readonly guards: Guards;
  readonly surroundings: Surroundings | undefined;
  readonly interest: Interest;
  /** The names for `properties` to go through. Features put in the one that is quick on wide objects, which takes room. */
  namesAmong: typeof namesAmong = memberNames;
  isTruncated = false;
  #errorsLeft: number;
  #unitsLeft: number;
  /** Failures count as errors only outside subschemas that are free to fail. */
  #probes = 0;

  constructor(engine: Engine, interest: Interest, { maxErrors, outputUnits }: ReportLimits) {
    this.engine = engine;
    this.guards = engine.guards;
    this.surroundings = engine.guards.surroundings;
    this.interest = interest;
    this.#errorsLeft = maxErrors;
    this.#unitsLeft = outputUnits;
  }

  /** Whether the results of keywords that pass are wanted. */
  get wantsPasses(): boolean {
    return this.interest !== "errors";
  }

  report(value: unknown): Report {
    const root = this.engine.run(() => this.evaluate(this.engine.root, value, 0, undefined, undefined));
    return { root, isTruncated: this.isTruncated };
  }

  evaluate(
    schema: SchemaNode,
    value: unknown,
    depth: number,
    parent: KeywordResult | undefined,
    key: Key | undefined,
  ): SchemaResult {
    if (depth > this.guards.maxDepth) throw instanceTooDeep(this.guards.maxDepth);
    const at = { schema, value, depth, parent, key, keywords: NONE, valid: !schema.rejectsAll };
    this.#unitsLeft--;
    if (schema.rejectsAll) this.#countError();
    const type = typeOf(value);
    const entries = entriesOf(schema);
    for (let index = 0; index < entries.length && !this.#isFull; index++) {
      const { node, appliesTo, exemptions, report } = entries[index]!;
      if ((appliesTo & type) === 0) {
        if (this.interest === "all") this.open(node, at);
      } else if (!this.isExempt(at, exemptions, node)) {
        report(node as never, at, this, value as never);
      }
    }
    return at;
  }

  /** Whether a broken limit on size spares the value a keyword, or with no `node`, a subschema of `$ref` or `allOf`. */
  isExempt({ value }: SchemaResult, exemptions: readonly Exemption[], _node?: KeywordNode): boolean {
    for (const { limit, ownLimit } of exemptions) {
      if ((limit.appliesTo & typeOf(value)) === 0 || this.engine.satisfies(limit, value)) continue;
      return !ownLimit || this.engine.satisfies(ownLimit, value);
    }
    return false;
  }

  /** Whether a keyword is to go on to the member or item at a key. */
  wants(_result: KeywordResult, _key: Key): boolean {
    return !this.#isFull;
  }

  /** Starts a keyword's result. It passes until told otherwise. */
  open(node: KeywordNode, owner: SchemaResult, keyword: string = node.keyword): KeywordResult {
    const result = {
      owner,
      node,
      keyword,
      children: NONE,
      valid: true,
      fault: undefined,
      annotation: undefined,
    };
    this.#unitsLeft--;
    owner.keywords = appended(owner.keywords, result);
    return result;
  }

  /** The result of a keyword that has no subschemas. */
  judge(node: KeywordNode, at: SchemaResult, isValid: boolean, details?: readonly Key[]): void {
    if (!isValid) this.fail(this.open(node, at), details);
    else if (this.interest === "all") this.open(node, at);
  }

  fail(result: KeywordResult, details: readonly Key[] = NONE): void {
    result.valid = result.owner.valid = false;
    if (this.#errorsLeft <= 0) this.isTruncated = true;
    else result.fault = details;
    this.#countError();
  }

  /** Comes before a subschema is applied in place, or to the member or item at a key. It gives the depth of that. */
  descend(
    { value, depth }: Pick<SchemaResult, "value" | "depth">,
    schema: SchemaNode,
    key: Key | undefined,
  ): number {
    if (key === undefined) return depth;
    if (schema.isContextual) this.surroundings!.descend(value, key, depth + 1);
    return depth + 1;
  }

  /** Applies a subschema that has to pass for the keyword to. */
  require(result: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): void {
    const depth = this.descend(result.owner, schema, key);
    let isValid: boolean;
    if (this.interest === "errors") {
      if (this.#isFull) return;
      isValid = this.passes(schema, value, depth);
      if (!isValid) this.#record(result, schema, value, depth, key);
    } else {
      isValid =
        this.#record(result, schema, value, depth, key) ??
        (this.interest === "annotations" || this.passes(schema, value, depth));
    }
    if (!isValid) result.valid = result.owner.valid = false;
  }

  /** Applies a subschema that is free to fail, and tells whether it passed. */
  probe(result: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): boolean {
    const depth = this.descend(result.owner, schema, key);
    if (this.interest === "all") {
      this.#probes++;
      const isValid = this.#record(result, schema, value, depth, key);
      this.#probes--;
      return isValid ?? this.passes(schema, value, depth);
    }
    const isValid = this.passes(schema, value, depth);
    if (isValid && this.interest === "annotations") this.#record(result, schema, value, depth, key);
    return isValid;
  }

  /** The engine's verdict, with nothing recorded. */
  passes(schema: SchemaNode, value: unknown, depth: number): boolean {
    try {
      return this.engine.passes(schema, value, depth);
    } catch (error) {
      // The root's verdict was reached without entering this endless cycle, so it cannot depend on it.
      if (!(error instanceof InvalidSchemaError)) throw error;
      this.guards.end({ entries: 0, ancestry: this.surroundings?.ancestry });
      return false;
    }
  }

  /** The subschema's verdict, or `undefined` if there is no room for its results. */
  #record(
    result: KeywordResult,
    schema: SchemaNode,
    value: unknown,
    depth: number,
    key: Key | undefined,
  ): boolean | undefined {
    if (this.#errorsLeft <= 0 || this.#unitsLeft <= 0) return void (this.isTruncated = true);
    const child = this.evaluate(schema, value, depth, result, key);
    // A subschema that the engine gave up on, for an endless cycle, can turn out to have no error.
    if (this.wantsPasses || !child.valid) result.children = appended(result.children, child);
    return child.valid;
  }

  /** Once an error has found no room, a list of errors has nothing more to learn. */
  get #isFull(): boolean {
    return this.isTruncated && this.#errorsLeft <= 0 && this.interest === "errors";
  }

  #countError(): void {
    if (this.#probes === 0) this.#errorsLeft--;
  }
}
