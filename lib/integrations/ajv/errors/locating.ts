// The verdict engine keeps the place in the data for `$data`, and forgets it whenever data is modified or a promise
// awaited. These steps tell it again, from the frames.

import { ANY } from "../../../base/values/instance-type.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";
import type { Frame } from "../../../output/faults/frame.ts";
import { BLANK_EDGE, stepOf } from "../../../output/faults/lowering.ts";
import { Routine } from "../../../output/faults/routine.ts";
import type { Edge } from "../../../output/faults/steps.ts";
import { reachesAsync, reachesModifying } from "../callback.ts";
import { ancestryAt } from "../data/operand.ts";
import { ajvRunner } from "./calls.ts";
import type { AjvSearch } from "./search.ts";

export function locate(at: Frame, { scope, context }: AjvSearch): true {
  const { surroundings } = scope.guards;
  if (surroundings) surroundings.ancestry = ancestryAt(at, context);
  return true;
}

/** Whether the verdict engine needs to know a value's place in the schema's routine, and can forget it on the way. */
export const losesPlace = (schema: SchemaNode): boolean =>
  schema.isContextual && (reachesModifying(schema) || reachesAsync(schema));

/** A routine that tells the verdict engine the place, and only then asks it about the schema. */
export const located = (routine: Routine): Routine =>
  routine.schema.isContextual ? inTurn(routine) : routine;

/** A routine that is run for its verdict, so that its errors are those of the value as it is then. */
export function inTurn(routine: Routine): Routine {
  if (routine.givesVerdict) return routine;
  const edge: Edge = { ...BLANK_EDGE, routine, segment: "", asksFirst: true };
  return new Routine(routine.schema, "effects", () => [
    stepOf({ kind: "call", run: ajvRunner(locate) }, ANY, true),
    stepOf({ kind: "apply", edge }, ANY, true),
  ]);
}
