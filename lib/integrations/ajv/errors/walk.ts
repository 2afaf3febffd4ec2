// Ajv's errors, in its order. The reporter says what each keyword finds, and which subschemas it applies. The walk
// decides only which of those to enter, and when to stop.

import { instanceTooDeep } from "../../../base/exceptions.ts";
import { DEFAULT_LIMITS } from "../../../base/limits.ts";
import { OBJECT, typeOf } from "../../../base/values/instance-type.ts";
import { memberOf, type Members } from "../../../base/values/members.ts";
import { schemaLocation } from "../../../compiler/location.ts";
import { subschemasOf } from "../../../compiler/reach.ts";
import type { KeywordNode, SchemaNode } from "../../../dialects/ast.ts";
import type { Engine } from "../../../verdict/engine.ts";
import { endlessCycle } from "../../../verdict/guards.ts";
import { definitionOf, reachesCallback, type Callback, type CallResult } from "../callback.ts";
import { discriminatorOf, isDiscriminator } from "../discriminator.ts";
import { macroWordings } from "../macro.ts";
import type { DataValidationCxt } from "../types.ts";
import { ErrorList, type ErrorOptions } from "./error-list.ts";
import type { KeywordOrder } from "./order.ts";
import { Survey, type Application } from "./survey.ts";
import { cycleTo, firstVisit, innerVisit, type Visit } from "./visit.ts";
import {
  branchWording,
  falseWording,
  faultWordings,
  nameWording,
  refusalWordings,
  tagWording,
  type Wording,
} from "./wording.ts";

export interface WalkOptions extends ErrorOptions {
  readonly engine: Engine;
  readonly order: KeywordOrder;
  /** What a value would become for a branch of a union. Ajv's errors are about that. */
  readonly tryOn?: ((branch: SchemaNode, value: unknown, depth: number) => unknown) | undefined;
}

/** Gives a verdict. It pauses at each asynchronous keyword, with the promise of its result. */
export type Steps<T = boolean> = Generator<Promise<CallResult>, T, CallResult>;

export class Walk {
  readonly list: ErrorList;
  readonly #options: WalkOptions;
  readonly #engine: Engine;
  readonly #goesOn: boolean;
  readonly #self: unknown;
  #rootData: unknown;

  /** `self` is the `this` of the keywords' functions. */
  constructor(options: WalkOptions, self?: unknown) {
    this.list = new ErrorList(
      options,
      options.allErrors ? DEFAULT_LIMITS.outputUnits : DEFAULT_LIMITS.maxErrors,
    );
    this.#options = options;
    this.#engine = options.engine;
    this.#goesOn = !!options.allErrors;
    this.#self = self;
  }

  /** Each step must be taken within `engine.run`. */
  start(value: unknown, context: Partial<DataValidationCxt> = {}): Steps {
    const { instancePath = "", parentData, parentDataProperty: key, rootData = value } = context;
    this.#rootData = rootData;
    return this.#schema(firstVisit(this.#engine.root, { value, instancePath, parentData, key, depth: 0 }));
  }

  *#schema(visit: Visit): Steps {
    const { schema, spot } = visit;
    if (spot.depth > this.#engine.guards.maxDepth) throw instanceTooDeep(this.#engine.guards.maxDepth);
    const cycle = visit.via?.kind === "reference" && cycleTo(visit);
    if (cycle) throw endlessCycle(cycle.map(schemaLocation));
    if (schema.rejectsAll) return this.list.add(visit, undefined, [falseWording()]);

    let isValid = true;
    for (const { node, group, appliesTo } of this.#options.order.stepsOf(schema)) {
      if (!isValid && !this.#goesOn && group !== "any") break;
      if ((appliesTo & typeOf(spot.value)) === 0 || (yield* this.#keyword(node, visit))) continue;
      isValid = false;
      // In a branch, the keywords for any value still have their say after `type`.
      if (!this.#goesOn && !(visit.isBranch && node.kind === "type" && group === "any")) break;
    }
    if (visit.isCalled) this.list.returnFromCall();
    return isValid;
  }

  /** What needs no callback is entered only if it fails. */
  *#enter(visit: Visit): Steps {
    if (reachesCallback(visit.schema)) return yield* this.#schema(visit);
    if (this.#passes(visit)) return true;
    if (!this.list.isFull) yield* this.#schema(visit);
    return false;
  }

  *#keyword(node: KeywordNode, visit: Visit): Steps {
    const { schema, spot } = visit;
    const own = definitionOf(node);
    if (own?.callback) return yield* this.#call(own.callback, own.wording, node, visit);
    if (isDiscriminator(node)) return yield* this.#discriminate(node, visit);
    if (node.kind === "oneOf" && isLeftToOthers(schema, spot.value)) return true;

    const survey = new Survey(this.#engine, schema, node);
    for (
      survey.run(spot.value, spot.depth);
      survey.unanswered.length > 0;
      survey.run(spot.value, spot.depth)
    ) {
      for (const question of survey.unanswered) {
        const start = this.list.errors.length;
        const isValid = yield* this.#schema(innerVisit(visit, node, question, true));
        survey.answer(question, { isValid, errors: this.list.errors.splice(start) });
      }
    }
    const { faults, required } = survey;
    if (faults.length === 0) return required.length === 0 || (yield* this.#require(node, visit, required));

    const isChoice = survey.probed.length > 0;
    if (isChoice) yield* this.#tellBranches(node, visit, survey);
    const { maxDepth } = this.#engine.guards;
    // `minContains` and `maxContains` may both fail, and are one error.
    const told = node.kind === "contains" ? faults.slice(0, 1) : faults;
    this.list.add(
      visit,
      node,
      own ? [own.wording()] : told.flatMap((fault) => faultWordings(fault, maxDepth)),
    );
    if (!isChoice && this.#goesOn) yield* this.#require(node, visit, required);
    return false;
  }

  *#require(node: KeywordNode, visit: Visit, required: readonly Application[]): Steps {
    const refusals = refusalWordings(node, required);
    if (refusals) return refusals.length === 0 || this.list.add(visit, node, refusals);
    const macro = macroWordings.get(node);
    const isName = node.kind === "propertyNames";
    let isValid = true;
    for (const application of inSchemaOrder(node, required)) {
      const inner = innerVisit(visit, node, application, isName || !!macro);
      // An earlier keyword may have removed the member.
      if (node.appliesTo === OBJECT && inner.spot.value === undefined) continue;
      if (yield* this.#enter(inner)) continue;
      isValid = false;
      if (macro) this.list.add(visit, node, [macro()]);
      else if (isName) this.list.add(visit, node, [nameWording(application.key)]);
      else if (node.kind === "conditional")
        this.list.add(visit, node, [branchWording(application.schema === node.whenTrue ? "then" : "else")]);
      if (!this.#goesOn) break;
    }
    return isValid;
  }

  /** The errors of the subschemas that a failed keyword tried, as far as Ajv would have tried them. */
  *#tellBranches(node: KeywordNode, visit: Visit, { probed }: Survey): Steps<void> {
    let spare = node.kind === "contains" ? (node.max ?? Infinity) : 1;
    if (node.kind === "contains" && (spare < (node.min ?? 1) || !(this.#goesOn || visit.isBranch))) return;
    for (const probe of probed) {
      if (probe.isValid) {
        if (spare-- === 0) return;
      } else if (probe.errors) {
        this.list.restore(probe.errors);
      } else if (!this.list.isFull) {
        const inner = innerVisit(visit, node, probe, true);
        yield* this.#enter(node.kind === "contains" ? inner : this.#triedOn(inner));
      }
    }
  }

  *#discriminate(node: KeywordNode, visit: Visit): Steps {
    const { tag, branches } = discriminatorOf(visit.schema)!;
    // The keyword only applies to objects.
    const tagValue = memberOf(visit.spot.value as Members, tag);
    const schema = branches.get(tagValue);
    if (!schema) return this.list.add(visit, node, [tagWording(tag, tagValue)]);
    const inner = innerVisit(visit, node, { schema, key: undefined }, false);
    const mayBeTriedOn = !reachesCallback(schema) && !this.#passes(inner);
    return yield* this.#enter(mayBeTriedOn ? this.#triedOn(inner) : inner);
  }

  #passes({ schema, spot }: Visit): boolean {
    return this.#engine.passes(schema, spot.value, spot.depth);
  }

  /** For a branch that has failed, the value as the branch would have changed it, if that fails too. */
  #triedOn(visit: Visit): Visit {
    const { tryOn } = this.#options;
    const { schema, spot } = visit;
    const tried = tryOn && { ...visit, spot: { ...spot, value: tryOn(schema, spot.value, spot.depth) } };
    return tried && !this.#passes(tried) ? tried : visit;
  }

  *#call({ call, isModifying }: Callback, wording: () => Wording, node: KeywordNode, visit: Visit): Steps {
    const { spot } = visit;
    const { instancePath, parentData, key } = spot;
    // At the root there is no parent, and Ajv's types do not say so either.
    const context = { instancePath, parentData, parentDataProperty: key!, rootData: this.#rootData };
    const given = call(spot.value, context, this.#self);
    const result = given instanceof Promise ? yield given : given;
    if (isModifying) {
      if (parentData && key !== undefined && visit.propertyName === undefined) spot.value = parentData[key];
      // Verdicts that the engine remembers may be out of date.
      this.#engine.guards.end();
    }
    if (typeof result !== "boolean") return this.list.adopt(visit, node, result);
    return result || this.list.add(visit, node, [wording()]);
  }
}

/** Whether a `oneOf` has nothing to add to what the discriminator beside it says, or else `type`. */
const isLeftToOthers = (schema: SchemaNode, value: unknown): boolean =>
  !!discriminatorOf(schema) &&
  (typeOf(value) === OBJECT ||
    schema.keywords.some((node) => node.kind === "type" && !(node.types & typeOf(value))));

const ranks = new WeakMap<KeywordNode, ReadonlyMap<SchemaNode, number>>();

/** The reporter takes members in the order of the data. */
function inSchemaOrder(node: KeywordNode, applications: readonly Application[]): readonly Application[] {
  if (applications.length < 2 || (node.kind !== "properties" && node.kind !== "patternProperties"))
    return applications;
  if (!ranks.has(node)) ranks.set(node, new Map(subschemasOf(node).map((schema, index) => [schema, index])));
  const rank = ranks.get(node)!;
  return applications.toSorted((a, b) => rank.get(a.schema)! - rank.get(b.schema)!);
}
