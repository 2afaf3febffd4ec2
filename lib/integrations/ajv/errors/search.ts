// Faults as Ajv's error objects.

import { DEFAULT_LIMITS } from "../../../base/limits.ts";
import { NONE } from "../../../base/values/grouping.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import { pointerOf, keywordPathOf, type Frame } from "../../../output/faults/frame.ts";
import { FaultSearch, type SearchScope } from "../../../output/faults/search.ts";
import type { Edge, FaultDetails, FaultSite } from "../../../output/faults/steps.ts";
import type { Changer } from "../changes/index.ts";
import { originalOf, valueAsWritten } from "../originals.ts";
import { accessorOf } from "../place.ts";
import type { AnySchemaObject, DataValidationCxt, ErrorObject, Options } from "../types.ts";
import { ErrorTree, type ReplaceableError } from "./error-tree.ts";
import type { Wording } from "./wording.ts";

export type ErrorOptions = Pick<Options, "allErrors" | "verbose" | "messages" | "jsPropertySyntax">;

export interface AjvSite extends FaultSite {
  readonly keyword: string;
  /** One error, or one for each missing name. */
  readonly word: (value: unknown, details: FaultDetails) => Wording | readonly Wording[];
  /**
   * - "refusal": the fault lies at a member or an item, and the error is about the value that holds it.
   * - "afterReturn": Ajv's function has returned by now if an error has arisen within it.
   */
  readonly role: "refusal" | "afterReturn" | undefined;
}

export interface AjvScope extends SearchScope, ErrorOptions {
  /** What a value would become for a branch of a union. Ajv's errors are about that. */
  readonly tryOn: ((branch: SchemaNode, value: unknown, depth: number) => unknown) | undefined;
  readonly changer: Changer | undefined;
  /** Whether the schema leads to an `errorMessage` of `ajv-errors`. */
  readonly hasMessages?: boolean;
}

/** Where Ajv calls a function, `schemaPath` starts again as this. */
export const CALLED = "#";

/** The name that is being judged under `propertyNames`. A function that Ajv calls is not told of it. */
export function propertyNameAt(from: Frame): string | undefined {
  let at = from;
  while (at.key === undefined && at.edge.path !== CALLED && at.parent) at = at.parent;
  return at.edge.via === "propertyNames" ? String(at.key) : undefined;
}

/** The path as JavaScript reads it. Ajv quotes a name that the schema leaves open in another way. */
function accessorsTo({ parent, key, edge, pointer }: Frame): string {
  if (!parent) return pointer!;
  if (key === undefined || edge.via === "propertyNames") return accessorsTo(parent);
  const own =
    typeof key === "number" ? `[${key}]` : edge.segment === undefined ? `['${key}']` : accessorOf(key);
  return accessorsTo(parent) + own;
}

export class AjvSearch extends FaultSearch<ReplaceableError> {
  declare readonly scope: AjvScope;
  /** Where the value lies in a larger one, if the caller has said. */
  declare readonly context: Partial<DataValidationCxt> | undefined;
  /** The `this` of the keywords' functions. */
  declare readonly self: unknown;
  declare readonly tree: ErrorTree | undefined;
  /** Whether the errors that `errorMessage` has replaced are to be left out in the end. */
  declare dropsReplaced: boolean;
  /** The frame of the latest error, unless a keyword's function made that. */
  declare private latest: Frame | undefined;

  constructor(scope: AjvScope, context?: Partial<DataValidationCxt>, self?: unknown) {
    super(scope, scope.allErrors ? DEFAULT_LIMITS.outputUnits : DEFAULT_LIMITS.maxErrors);
    this.context = context;
    this.self = self;
    this.tree = scope.hasMessages ? new ErrorTree() : undefined;
    this.dropsReplaced = false;
    this.latest = undefined;
  }

  /** Whether it has met no fault, not even in a trial, and so is as good as new. */
  get isBlank(): boolean {
    return this.latest === undefined && this.errors === NONE;
  }

  fail(site: AjvSite, from: Frame, details?: FaultDetails): void {
    if (site.role === "afterReturn" && this.latestIsInFunctionOf(from)) return;
    const at = site.role === "refusal" ? from.parent! : from;
    const worded = site.word(at.value, site.role === "refusal" ? from.key : details);
    this.latest = at;
    if ("message" in worded) this.add(this.errorOf(site, at, worded));
    else
      for (const each of this.scope.allErrors ? worded : worded.slice(0, 1))
        this.add(this.errorOf(site, at, each));
  }

  instancePathOf(at: Frame): string {
    return this.scope.jsPropertySyntax ? accessorsTo(at) : pointerOf(at);
  }

  /** An error that a step has worded itself. */
  tell(site: AjvSite, at: Frame, wording: Wording): ErrorObject {
    const error = this.errorOf(site, at, wording);
    this.latest = at;
    this.add(error);
    return error;
  }

  /** Errors that a keyword's function has made. What the function has left out stays out. */
  adopt(site: AjvSite, at: Frame, given: readonly Partial<ErrorObject>[]): void {
    const { schema, keyword } = site;
    const schemaPath = keywordPathOf(site, at);
    const details = this.scope.verbose && { schema: valueAsWritten(schema, keyword), data: at.value };
    this.latest = undefined;
    for (const each of given) {
      const instancePath = each.instancePath ?? this.instancePathOf(at);
      const error = { ...each, instancePath, schemaPath, ...details } as ErrorObject;
      if (each.instancePath === undefined) this.tree?.locate(error, at);
      else this.tree?.locateByPath(error, this.context?.instancePath ?? "");
      this.add(error);
    }
  }

  override add(error: ReplaceableError): void {
    super.add(error);
    if (this.tree && this.errors.at(-1) === error) this.tree.add(this.errors);
  }

  /** The value as the branch would have changed it, if that fails too. */
  override branchValue({ routine: { schema } }: Edge, { value, depth }: Frame): unknown {
    const { tryOn, engine } = this.scope;
    if (!tryOn) return value;
    const tried = tryOn(schema, value, depth);
    return Object.is(tried, value) || engine.passes(schema, tried, depth) ? value : tried;
  }

  private errorOf(site: AjvSite, at: Frame, { params, message }: Wording): ErrorObject {
    const { schema, node, keyword } = site;
    const instancePath = this.instancePathOf(at);
    const schemaPath = keywordPathOf(site, at);
    const error: ErrorObject =
      this.scope.messages === false
        ? { instancePath, schemaPath, keyword, params }
        : { instancePath, schemaPath, keyword, params, message };
    if (this.scope.verbose) {
      error.schema = node ? valueAsWritten(schema, keyword) : false;
      // For `false`, Ajv gives that and not an object either.
      error.parentSchema = originalOf(schema.json) as AnySchemaObject;
      error.data = at.value;
    }
    const propertyName = propertyNameAt(at);
    if (propertyName !== undefined) error.propertyName = propertyName;
    this.tree?.locate(error, at);
    return error;
  }

  private latestIsInFunctionOf(outer: Frame): boolean {
    let at = this.latest;
    while (at && at !== outer && at.edge.path !== CALLED) at = at.parent;
    return at === outer;
  }
}
