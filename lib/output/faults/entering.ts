// How closures enter subschemas. Each function stays synchronous until a user's keyword gives a promise.

import { NONE } from "../../base/values/grouping.ts";
import type { Key } from "../reporter/results.ts";
import { innerFrame, type Frame } from "./frame.ts";
import type { FaultSearch } from "./search.ts";
import type { Edge, Eventual } from "./steps.ts";

export const after = <Given, Result>(
  given: Eventual<Given>,
  next: (given: Given) => Eventual<Result>,
): Eventual<Result> => (given instanceof Promise ? given.then(next) : next(given));

/** Comes before a subschema is asked about or entered. It gives the depth of the subschema's value. */
export function descend(at: Frame, { routine }: Edge, key: Key | undefined, { scope }: FaultSearch): number {
  if (key === undefined) return at.depth;
  if (routine.schema.isContextual) scope.guards.surroundings!.descend(at.value, key, at.depth + 1);
  return at.depth + 1;
}

/** The frame to enter, unless the verdict engine says that the value passes. */
export function dueFrame(
  at: Frame,
  edge: Edge,
  key: Key | undefined,
  value: unknown,
  search: FaultSearch,
): Frame | undefined {
  const depth = descend(at, edge, key, search);
  if (edge.asksFirst && search.scope.engine.passes(edge.routine.schema, value, depth)) return undefined;
  return innerFrame(at, edge, key, value);
}

/** The verdict on a frame that was due, given that of its routine. */
function conclude({ edge, parent, key }: Frame, held: boolean, search: FaultSearch): boolean {
  if (held && !edge.asksFirst) return true;
  if (edge.summary) search.fail(edge.summary, parent!, key);
  return false;
}

/** Runs a subschema that has to pass. */
export function enter(frame: Frame, search: FaultSearch): Eventual<boolean> {
  const result = frame.edge.routine.run(frame, search);
  if (typeof result === "boolean") return conclude(frame, result, search);
  return result.then((held) => conclude(frame, held, search));
}

/** Enters the frames that `frameAt` gives for the indexes from `start` up to `count`, one after another. */
export function enterEach(
  count: number,
  firstOnly: boolean,
  search: FaultSearch,
  frameAt: (index: number) => Frame | undefined,
  start: number = 0,
  isValid: boolean = true,
): Eventual<boolean> {
  for (let index = start; index < count; index++) {
    const frame = frameAt(index);
    if (frame === undefined) continue;
    // This repeats `enter`, so that each level of a deep instance takes one call less.
    const result = frame.edge.routine.run(frame, search);
    if (typeof result !== "boolean") {
      return result.then((settled) => {
        const held = conclude(frame, settled, search);
        return (
          (held || !firstOnly) && enterEach(count, firstOnly, search, frameAt, index + 1, isValid && held)
        );
      });
    }
    if (conclude(frame, result, search)) continue;
    if (firstOnly) return false;
    isValid = false;
  }
  return isValid;
}

/**
 * The verdict of a subschema that is free to fail. Some routines have to be run for that. If it fails, the result is
 * its errors, which are taken out of the list.
 */
export function tryOut(
  at: Frame,
  edge: Edge,
  key: Key | undefined,
  value: unknown,
  search: FaultSearch,
): Eventual<boolean | readonly unknown[]> {
  const { routine } = edge;
  const depth = descend(at, edge, key, search);
  if (!routine.givesVerdict) return search.scope.engine.passes(routine.schema, value, depth);
  const { errors: before, isTruncated } = search;
  search.errors = NONE;
  search.isTruncated = false;
  search.trials++;
  return after(routine.run(innerFrame(at, edge, key, value), search), (held) => {
    const { errors } = search;
    search.errors = before;
    search.isTruncated = isTruncated;
    search.trials--;
    return held || errors;
  });
}
