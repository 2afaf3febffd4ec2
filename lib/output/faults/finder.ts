import { InvalidSchemaError } from "../../base/exceptions.ts";
import type { Output } from "../../base/output.ts";
import type { Settings } from "../../base/settings.ts";
import { NONE } from "../../base/values/grouping.ts";
import { missingFrom, type Members } from "../../base/values/members.ts";
import { findCycle } from "../../compiler/in-place.ts";
import { reachedFrom } from "../../compiler/reach.ts";
import type { KeywordKind } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { rootUnit } from "../basic.ts";
import { errorMessageOf, IS_REQUIRED, type Issue } from "../issues.ts";
import type { ReportLimits } from "../reporter/reporter.ts";
import { keysOf, type Frame } from "./frame.ts";
import { scopeOf } from "./routine.ts";
import { FaultSearch, LIST_FULL, type SearchScope } from "./search.ts";
import { specificationRoot, type SpecificationSite } from "./specification-order.ts";
import type { FaultDetails } from "./steps.ts";
import { messageOf, UnitSearch } from "./units.ts";

/** The issues of these turn on more than the fault. */
const NEED_THE_TREE: ReadonlySet<KeywordKind | undefined> = /* @__PURE__ */ new Set([
  "anyOf",
  "oneOf",
  "dependencies",
] as const);

const isUnevaluated = (at: Frame | undefined): boolean =>
  at !== undefined && (at.edge.via === "unevaluated" || isUnevaluated(at.parent));

/** One entry for each fault, because the limit counts faults. It ends with no entry where it cannot word one. */
class IssueSearch extends FaultSearch<readonly Issue[]> {
  fail(site: SpecificationSite, at: Frame, details?: FaultDetails): void {
    if (NEED_THE_TREE.has(site.node?.kind) || isUnevaluated(at)) {
      this.errors = NONE;
      throw LIST_FULL;
    }
    const path = keysOf(at);
    this.add(
      site.node?.kind === "required"
        ? // The keyword applies to objects only.
          missingFrom(at.value as Members, site.node.names).map((name) => ({
            message: IS_REQUIRED,
            path: [...path, name],
          }))
        : [{ message: messageOf(site, at, details), path }],
    );
  }
}

const roomIn = ({ maxErrors, outputUnits }: ReportLimits): number => Math.min(maxErrors, outputUnits);

/** Finds one validator's errors in the specification's order. Where a method gives `undefined`, ask the reporter. */
export class FaultFinder {
  readonly scope: SearchScope;
  #hasEndlessCycle: boolean | undefined;
  #hasErrorMessage: boolean | undefined;

  constructor(engine: Engine, settings: Settings) {
    this.scope = scopeOf(specificationRoot(engine.root), engine, settings);
  }

  /** Runs a search, and tells whether it has the errors of an invalid value. */
  finds(search: FaultSearch, value: unknown): boolean {
    try {
      void search.run(value);
      return search.errors.length > 0;
    } catch (error) {
      // The search has met a cycle that consumes no input.
      if (error instanceof InvalidSchemaError) return false;
      throw error;
    }
  }

  /** The same as `basic`, for any value. A search could pass by an endless cycle for which the verdict would throw. */
  aheadOfVerdict(value: unknown, limits: ReportLimits): Output | undefined {
    this.#hasEndlessCycle ??= !!findCycle(reachedFrom(this.scope.engine.root));
    return this.#hasEndlessCycle ? undefined : this.basic(value, limits);
  }

  /** The BASIC output of an invalid value. */
  basic(value: unknown, limits: ReportLimits): Output | undefined {
    const search = new UnitSearch(this.scope, roomIn(limits));
    if (!this.finds(search, value)) return undefined;
    // The list is the search's own, and is not empty.
    const output: Output = rootUnit(this.scope.engine.root, false, search.errors as Output["errors"] & {});
    if (search.isTruncated) output.truncated = true;
    return output;
  }

  /** The Standard Schema issues of an invalid value. */
  issues(value: unknown, limits: ReportLimits): readonly Issue[] | undefined {
    this.#hasErrorMessage ??= reachedFrom(this.scope.engine.root).some(
      (schema) => errorMessageOf(schema) !== undefined,
    );
    if (this.#hasErrorMessage) return undefined;
    const search = new IssueSearch(this.scope, roomIn(limits));
    if (!this.finds(search, value)) return undefined;
    return search.errors.length === 1 ? search.errors[0] : search.errors.flat();
  }
}
