import { appended } from "../../../base/values/grouping.ts";
import { typeOf } from "../../../base/values/instance-type.ts";
import { isObject } from "../../../base/values/json.ts";
import { isComposite } from "../../../base/values/members.ts";
import { childrenWorthReading } from "../../../compiler/size-limits.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import type { Key, KeywordResult, SchemaResult } from "../../../output/reporter/results.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { failsAtAGlance, NARROWEST_WIDE } from "../../../verdict/wide-objects.ts";
import { isUnion } from "../schemas/structure.ts";
import type { Budget } from "./budget.ts";
import type { Place } from "./place.ts";
import { oversizedIn, ShieldedReporter } from "./shield.ts";

/**
 * The reporter, made to build its result tree one place at a time. It stops at a failing member or item and at
 * the branches of a union, so no limit is spent on a branch that nobody means, and none hides the one that is.
 */
export class Surveyor extends ShieldedReporter {
  readonly budget: Budget;
  /** Whether each finding will be shown beside a field of a form, and not in a list. */
  readonly isForFields: boolean;
  readonly #results = new Map<Place, Map<SchemaNode, SchemaResult>>();
  /** For a value that is far too large, the count of the items or the names of the members that are examined. */
  readonly #examined = new Map<Place, number | ReadonlySet<Key>>();
  /** Where `evaluate` is at work. */
  #place: Place | undefined;

  constructor(engine: Engine, budget: Budget, instance: unknown, isForFields: boolean = false) {
    super(engine, oversizedIn(instance, engine));
    this.budget = budget;
    this.isForFields = isForFields;
  }

  /** Leaves most of a value's items or members unexamined if it is far too large for schemas that apply at its place. */
  limitChildren(place: Place, schemas: readonly SchemaNode[]): void {
    const { value } = place;
    if (!isComposite(value) || this.#examined.has(place)) return;
    const count = childrenWorthReading(typeOf(value), schemas, this.budget.mostMistakes);
    if (count === Infinity) return;
    if (Array.isArray(value)) this.#examined.set(place, count);
    else if (place.memberNames.length > count)
      this.#examined.set(place, new Set(place.memberNames.slice(0, count)));
  }

  /** Has the results of all that must hold in place, passing or not, and a childless one for each failing member. */
  resultOf(schema: SchemaNode, place: Place, parent?: KeywordResult): SchemaResult {
    let results = this.#results.get(place);
    if (!results) this.#results.set(place, (results = new Map()));
    let result = results.get(schema);
    if (!result) {
      this.budget.spend(1 + schema.keywords.length);
      const outer = this.#place;
      this.#place = place;
      this.moveTo(place);
      results.set(schema, (result = this.survey(schema, place, parent)));
      this.#place = outer;
    }
    return result;
  }

  /** A diagnosis goes from place to place in any order, and contextual keywords have to know which is meant. */
  moveTo(place: Place): void {
    if (this.engine.root.isContextual) this.surroundings!.ancestry = place.ancestry;
  }

  /** The verdict on the value at a place, or on another that might stand there. */
  passesAt(place: Place, schema: SchemaNode, value: unknown = place.value): boolean {
    this.moveTo(place);
    return this.passes(schema, value, place.depth);
  }

  protected survey(schema: SchemaNode, place: Place, parent: KeywordResult | undefined): SchemaResult {
    return this.evaluate(schema, place.value, place.depth, parent, undefined);
  }

  /** The verdict of a subschema of the keyword. `place` is the keyword's own. */
  protected accepts(_: KeywordResult, place: Place, schema: SchemaNode, value: unknown, key?: Key): boolean {
    const isWide = key === undefined && isObject(value) && place.memberNames.length >= NARROWEST_WIDE;
    if (isWide && failsAtAGlance(this.engine.planner.plan(schema), value)) return false;
    this.moveTo(place);
    return this.passes(schema, value, this.descend(place, schema, key));
  }

  override wants({ children }: KeywordResult, key: Key): boolean {
    const examined = this.#examined.get(this.#place!) ?? Infinity;
    const isLeftOut =
      typeof examined === "number" ? typeof key === "number" && key >= examined : !examined.has(key);
    this.budget.hasSkipped ||= isLeftOut;
    return !isLeftOut && children.length <= this.budget.breadth;
  }

  override probe(result: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): boolean {
    if (key === undefined) this.budget.spend(1);
    return this.accepts(result, this.#place!, schema, value, key);
  }

  override require(result: KeywordResult, schema: SchemaNode, value: unknown, key?: Key): void {
    const { owner, children } = result;
    if (key === undefined) {
      if (isUnion(result.node)) return;
      const child = this.resultOf(schema, this.#place!, result);
      result.children = appended(children, child);
      if (child.valid) return;
    } else {
      if (!this.wants(result, key) || this.accepts(result, this.#place!, schema, value, key)) return;
      this.budget.spend(1);
      const depth = owner.depth + 1;
      result.children = appended(children, {
        schema,
        value,
        depth,
        parent: result,
        key,
        keywords: [],
        valid: false,
      });
    }
    result.valid = owner.valid = false;
  }
}
