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
import { definitionOf, type Callback, type CallResult } from "../callback.ts";
import { discriminatorOf, isDiscriminator } from "../discriminator.ts";
import { macroWordings } from "../macro.ts";
import type { DataValidationCxt } from "../types.ts";
import { ErrorList, type ErrorOptions } from "./error-list.ts";
import type { KeywordOrder } from "./order.ts";
import {
  isCertain,
  isClean,
  isInDataOrder,
  questionOf,
  Survey,
  type Answer,
  type Application,
  type Findings,
} from "./survey.ts";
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
  /** Makes the changes to data that had to wait for a modifying keyword. */
  readonly changeInTurn?: ((visit: Visit, turn?: readonly KeywordNode[]) => void) | undefined;
}

export interface Subject {
  readonly value: unknown;
  /** Whether the engine, to which every callback passes, has found it valid, and no callback can change it. */
  readonly isPresumed: boolean;
  readonly context?: Partial<DataValidationCxt> | undefined;
  /** The `this` of the keywords' functions. */
  readonly self?: unknown;
}

/** Gives a verdict. It yields the promise of each asynchronous keyword, and each subschema to enter, for their results. */
type Steps = Generator<Promise<CallResult> | Visit, boolean, CallResult>;

export class Walk {
  readonly list: ErrorList;
  readonly #options: WalkOptions;
  readonly #engine: Engine;
  readonly #survey: Survey;
  readonly #goesOn: boolean;
  readonly #self: unknown;
  readonly #rootData: unknown;
  /** The schemas that have been entered. Data can be nested more deeply than the call stack would allow. */
  readonly #stack: Steps[];

  constructor(options: WalkOptions, { value, isPresumed, context = {}, self }: Subject) {
    const { engine, allErrors } = options;
    const mostErrors = allErrors ? DEFAULT_LIMITS.outputUnits : DEFAULT_LIMITS.maxErrors;
    const { instancePath = "", parentData, parentDataProperty: key, rootData = value } = context;
    this.list = new ErrorList(options, mostErrors);
    this.#options = options;
    this.#engine = engine;
    this.#survey = new Survey(engine, allErrors ? mostErrors : 1);
    this.#goesOn = !!allErrors;
    this.#self = self;
    this.#rootData = rootData;
    this.#stack = [
      this.#schema(firstVisit(engine.root, { value, instancePath, parentData, key, depth: 0 }, isPresumed)),
    ];
  }

  /** Goes on until it has the verdict, or a promise with whose result it is to be called again. */
  advance(result: CallResult = true): boolean | Promise<CallResult> {
    return this.#engine.run(() => {
      for (let steps; (steps = this.#stack.at(-1));) {
        const { done, value } = steps.next(result);
        if (value instanceof Promise) return value;
        if (done) {
          result = value;
          this.#stack.pop();
        } else {
          this.#stack.push(this.#schema(value));
        }
      }
      return result === true;
    });
  }

  *#schema(visit: Visit): Steps {
    const { schema, spot } = visit;
    if (spot.depth > this.#engine.guards.maxDepth) throw instanceTooDeep(this.#engine.guards.maxDepth);
    const cycle = visit.via?.kind === "reference" && cycleTo(visit);
    if (cycle) throw endlessCycle(cycle.map(schemaLocation));
    if (schema.rejectsAll) return this.list.add(visit, undefined, [falseWording()]);

    const steps = this.#options.order.stepsOf(schema);
    let isValid = true;
    for (let index = 0; index < steps.length; index++) {
      const { node, group, appliesTo, hasCallbacks, turn } = steps[index]!;
      if (!isValid && !this.#goesOn && group !== "any") break;
      if ((appliesTo & typeOf(spot.value)) === 0 || (visit.isPresumed && !hasCallbacks)) continue;
      if (turn && visit.hasCallbacks && node.kind !== "allOf") this.#options.changeInTurn?.(visit, turn);
      const work = this.#keyword(node, visit);
      if (typeof work === "boolean" ? work : yield* work) continue;
      isValid = false;
      // In a branch, the keywords for any value still have their say after `type`.
      if (!this.#goesOn && !(visit.isBranch && node.kind === "type" && group === "any")) break;
    }
    if (visit.isCalled) this.list.returnFromCall();
    return isValid;
  }

  /** Most keywords pass, and need no steps. */
  #keyword(node: KeywordNode, visit: Visit): boolean | Steps {
    const own = definitionOf(node);
    if (own?.callback) return this.#call(own.callback, own.wording, node, visit);
    if (isDiscriminator(node)) return this.#discriminate(node, visit);
    if (node.kind === "oneOf" && isLeftToOthers(visit.schema, visit.spot.value)) return true;
    return this.#act(this.#survey.run(node, visit));
  }

  #act(findings: Findings): boolean | Steps {
    if (isClean(findings)) return true;
    if (findings.unanswered.length > 0) return this.#answer(findings);
    const { node, visit, faults, probed, required } = findings;
    if (faults.length > 0) {
      if (probed.length > 0) return this.#tellBranches(findings);
      this.#tellFaults(findings);
      if (!this.#goesOn || required.length === 0) return false;
    }
    const refusals = refusalWordings(node, required);
    return refusals ? this.list.add(visit, node, refusals) : this.#require(findings);
  }

  *#answer(first: Findings): Steps {
    const { node, visit } = first;
    const answers = new Map<string, Answer>();
    let findings = first;
    while (findings.unanswered.length > 0) {
      for (const question of findings.unanswered) {
        const start = this.list.errors.length;
        const isValid = (yield innerVisit(visit, node, question, true)) === true;
        answers.set(questionOf(question), { isValid, errors: this.list.errors.splice(start) });
      }
      findings = this.#survey.run(node, visit, answers);
    }
    const work = this.#act(findings);
    return typeof work === "boolean" ? work : yield* work;
  }

  #tellFaults({ node, visit, faults }: Findings): false {
    // `minContains` and `maxContains` may both fail, and are one error.
    const told = node.kind === "contains" ? faults.slice(0, 1) : faults;
    const own = definitionOf(node)?.wording();
    const { maxDepth } = this.#engine.guards;
    return this.list.add(visit, node, own ? [own] : told.flatMap((fault) => faultWordings(fault, maxDepth)));
  }

  *#require({ node, visit, faults, required }: Findings): Steps {
    const macro = node.kind === "conditional" ? macroWordings.get(node) : undefined;
    const isName = node.kind === "propertyNames";
    const applications = inSchemaOrder(node, required);
    let isValid = faults.length === 0;
    for (let index = 0; index < applications.length; index++) {
      const { schema, key } = applications[index]!;
      const inner = innerVisit(visit, node, applications[index]!, isName || !!macro);
      inner.isPresumed = visit.isPresumed && isCertain(node);
      // An earlier keyword may have removed the member.
      if (node.appliesTo === OBJECT && inner.spot.value === undefined) continue;
      if (visit.hasCallbacks && node.kind === "allOf") this.#options.changeInTurn?.(inner);
      if (inner.hasCallbacks) {
        if (yield inner) continue;
      } else {
        // Where there are no callbacks at all, the survey has left only failures.
        if (visit.hasCallbacks && this.#passes(inner)) continue;
        if (!this.list.isFull) yield inner;
      }
      isValid = false;
      if (macro) this.list.add(visit, node, [macro()]);
      else if (isName) this.list.add(visit, node, [nameWording(key)]);
      else if (node.kind === "conditional")
        this.list.add(visit, node, [branchWording(schema === node.whenTrue ? "then" : "else")]);
      if (!this.#goesOn) break;
    }
    return isValid;
  }

  /** First the errors of the subschemas that a failed keyword tried, as far as Ajv would have tried them. */
  *#tellBranches(findings: Findings): Steps {
    const { node, visit, probed } = findings;
    let spare = node.kind === "contains" ? (node.max ?? Infinity) : 1;
    const isSilent =
      node.kind === "contains" && (spare < (node.min ?? 1) || !(this.#goesOn || visit.isBranch));
    for (const probe of isSilent ? [] : probed) {
      if (probe.isValid) {
        if (spare-- === 0) break;
      } else if (probe.errors) {
        this.list.restore(probe.errors);
      } else if (!this.list.isFull) {
        const inner = innerVisit(visit, node, probe, true);
        yield node.kind === "contains" ? inner : this.#triedOn(inner);
      }
    }
    return this.#tellFaults(findings);
  }

  *#discriminate(node: KeywordNode, visit: Visit): Steps {
    const { tag, branches } = discriminatorOf(visit.schema)!;
    // The keyword only applies to objects.
    const tagValue = memberOf(visit.spot.value as Members, tag);
    const schema = branches.get(tagValue);
    if (!schema) return this.list.add(visit, node, [tagWording(tag, tagValue)]);
    const inner = innerVisit(visit, node, { schema, key: undefined }, false);
    if (inner.hasCallbacks) return (yield inner) === true;
    if (this.#passes(inner)) return true;
    if (!this.list.isFull) yield this.#triedOn(inner);
    return false;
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

  #call(
    { call, isModifying }: Callback,
    wording: () => Wording,
    node: KeywordNode,
    visit: Visit,
  ): boolean | Steps {
    const { spot } = visit;
    const { instancePath, parentData, key } = spot;
    const conclude = (result: CallResult): boolean => {
      if (isModifying) {
        if (parentData && key !== undefined && visit.propertyName === undefined) spot.value = parentData[key];
        // Verdicts that the engine remembers may be out of date.
        this.#engine.guards.end();
      }
      if (typeof result !== "boolean") return this.list.adopt(visit, node, result);
      return result || this.list.add(visit, node, [wording()]);
    };
    // At the root there is no parent, and Ajv's types do not say so either.
    const context = { instancePath, parentData, parentDataProperty: key!, rootData: this.#rootData };
    const result = call(spot.value, context, this.#self);
    return result instanceof Promise ? after(result, conclude) : conclude(result);
  }
}

function* after(promise: Promise<CallResult>, conclude: (result: CallResult) => boolean): Steps {
  return conclude(yield promise);
}

/** Whether a `oneOf` has nothing to add to what the discriminator beside it says, or else `type`. */
const isLeftToOthers = (schema: SchemaNode, value: unknown): boolean =>
  !!discriminatorOf(schema) &&
  (typeOf(value) === OBJECT ||
    schema.keywords.some((node) => node.kind === "type" && !(node.types & typeOf(value))));

const ranks = new WeakMap<KeywordNode, ReadonlyMap<SchemaNode, number>>();

/** The reporter takes members in the order of the data. */
function inSchemaOrder(node: KeywordNode, applications: readonly Application[]): readonly Application[] {
  if (applications.length < 2 || !isInDataOrder(node)) return applications;
  if (!ranks.has(node)) ranks.set(node, new Map(subschemasOf(node).map((schema, index) => [schema, index])));
  const rank = ranks.get(node)!;
  return applications.toSorted((a, b) => rank.get(a.schema)! - rank.get(b.schema)!);
}
