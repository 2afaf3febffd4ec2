// A default that is valid by itself can still make the value around it fail: under `oneOf`, `maxProperties`, `not` and
// a shape's other fragile keywords. Where a value with defaults fails such a shape, trials find the ones to leave out.

import { schemaNode, type SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { Shape } from "./shape.ts";

/** Each trial reshapes all that lies below, so from this depth on a place also answers for the places inside it. */
export const MOST_NESTED_WATCHES = 8;
/** The defaults that these have not cleared are left out. */
const MOST_TRIALS = 64;

type Verdicts = (value: unknown) => readonly boolean[];

const isolated = new WeakMap<Shape, readonly SchemaNode[]>();

/** The shape's verdict, and that of each fragile keyword, which shows harm even where something else is wrong. */
export function verdictsOn(shape: Shape, depth: number, engine: Engine): Verdicts {
  let schemas = isolated.get(shape);
  if (schemas === undefined) {
    const { base, pointer } = shape.given[0]!;
    // `unevaluated*` means nothing apart from its siblings.
    const keywords = shape.fragile.filter(({ kind }) => kind !== "unevaluated");
    schemas = keywords.map((node) => ({ ...schemaNode(base, pointer, true), keywords: [node] }));
    isolated.set(shape, schemas);
  }
  return (value) => [
    shape.accepts(value, depth, engine),
    ...schemas.map((schema) => engine.passes(schema, value, depth)),
  ];
}

/**
 * Starts from the value with no defaults, and admits each that turns no verdict from true to false. They are tried in
 * halves, since most are harmless. `whole` is the value with all that were `filled` in, each known by its shape.
 */
export function withoutHarm(
  whole: unknown,
  filled: readonly Shape[],
  withOnly: (admitted: ReadonlySet<Shape>) => unknown,
  verdicts: Verdicts,
): unknown {
  let admitted: ReadonlySet<Shape> = new Set();
  let best = withOnly(admitted);
  let held = verdicts(best);
  let trials = 0;

  function admit(group: readonly Shape[]): void {
    if (++trials > MOST_TRIALS) return;
    const widened = new Set([...admitted, ...group]);
    const value = trials === 1 ? whole : withOnly(widened);
    const holding = verdicts(value);
    if (held.every((didHold, index) => !didHold || holding[index])) {
      [admitted, best, held] = [widened, value, holding];
    } else if (group.length > 1) {
      admit(group.slice(0, group.length >> 1));
      admit(group.slice(group.length >> 1));
    }
  }

  admit([...new Set(filled)]);
  return best;
}
