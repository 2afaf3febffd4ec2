import { instanceTooDeep, overflowAsLimit } from "../../base/exceptions.ts";
import { appended, NONE } from "../../base/values/grouping.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { Guards } from "../../verdict/guards.ts";
import type { Key } from "../reporter/results.ts";
import { innerFrame, rootFrame, type Frame } from "./frame.ts";
import type { Edge, Eventual, FaultDetails, FaultSite } from "./steps.ts";

/** What all the searches of one validator share. */
export interface SearchScope {
  readonly root: Edge;
  readonly maxDepth: number;
  readonly guards: Guards;
  readonly engine: Engine;
  /** How many more searches run closures. After those, each routine that is entered is generated. */
  searchesUntilHot: number;
  /** How many characters of source the validator's routines may still generate. */
  sourceLeft: number;
}

/** Thrown when an error finds no room, so that no step need ask whether to go on. */
export const LIST_FULL = {};

/** Gathers the errors of one instance, up to a limit. Each subclass is a wording: it makes errors of faults. */
export abstract class FaultSearch<Entry = unknown> {
  declare readonly scope: SearchScope;
  declare errors: readonly Entry[];
  /** Whether an error has found no room. */
  declare isTruncated: boolean;
  /** How many subschemas that are free to fail are being run for their verdict. Their errors may be dropped. */
  declare trials: number;
  declare private readonly most: number;

  // The fields are only declared above, because V8 makes an object sooner if its constructor alone sets them.
  constructor(scope: SearchScope, most: number) {
    this.scope = scope;
    this.errors = NONE;
    this.isTruncated = false;
    this.trials = 0;
    this.most = most;
  }

  /** Takes a fault: its site, its path and its details. */
  abstract fail(site: FaultSite, at: Frame, details?: FaultDetails): void;

  /** Whether the value has no fault. `pointer` is where the value lies in a larger instance. */
  run(value: unknown, pointer?: string): Eventual<boolean> {
    const { root, guards } = this.scope;
    if (this.scope.searchesUntilHot >= 0) this.scope.searchesUntilHot--;
    const outer = guards.begin();
    guards.remembersFailures = true;
    try {
      return root.routine.run(rootFrame(root, value, pointer), this);
    } catch (error) {
      return stopped(error);
    } finally {
      guards.end(outer);
    }
  }

  /** The frame of a subschema. A standalone module makes simpler ones. */
  frame(parent: Frame, edge: Edge, key: Key | undefined, value: unknown): Frame {
    return innerFrame(parent, edge, key, value);
  }

  /** Each routine starts with this. Once a trial has filled the list, a value that is known to fail is passed over. */
  passesOver(at: Frame): boolean {
    if (at.depth > this.scope.maxDepth) throw instanceTooDeep(this.scope.maxDepth);
    return this.isTruncated && !at.edge.routine.givesVerdict;
  }

  /** The value whose faults are listed for a branch of a union that has failed, if that can be another than its own. */
  branchValue?(branch: Edge, at: Frame): unknown;

  add(error: Entry): void {
    if (this.errors.length < this.most) this.errors = appended(this.errors, error);
    else if (this.trials > 0) this.isTruncated = true;
    else {
      this.isTruncated = true;
      throw LIST_FULL;
    }
  }
}

/** The verdict of a search that has thrown, if that only means that its list is full. */
export function stopped(error: unknown): false {
  if (error !== LIST_FULL) throw overflowAsLimit(error);
  return false;
}
