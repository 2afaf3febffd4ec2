// A value that no branch of a union matches stays as it was given, so a number that is still text would be reported
// beside the real mistake. Whoever only wants to name the mistakes can go on with the branch that came nearest.

import { typeOf } from "../../base/values/instance-type.ts";
import { isObject } from "../../base/values/json.ts";
import { hasMember, isComposite } from "../../base/values/members.ts";
import type { Engine } from "../../verdict/engine.ts";
import type { ShapeTable } from "./shape-table.ts";
import type { Shape } from "./shape.ts";

/** A member that is not among its constants is most likely a tag, and outweighs any other mistakes. */
const WRONG_TAG = 1000;

/** How far a value is from matching: roughly, how many of its own members are wrong or missing. */
export function distance(
  start: Shape,
  value: unknown,
  depth: number,
  shapes: ShapeTable,
  engine: Engine,
): number {
  const known = new Map<Shape, number>();

  function ownDistance(shape: Shape): number {
    if ((shape.types & typeOf(value)) === 0) return Infinity;
    const hasConstants = isComposite(value) && shape.keywords.some(({ kind }) => kind === "enum");
    if (hasConstants && !shape.accepts(value, depth, engine)) return Infinity;
    if (!isObject(value)) return 0;
    let sum = [...shape.required].filter((name) => !hasMember(value, name)).length;
    for (const name of shape.declared) {
      const member = shape.slot(name).shape;
      if (!hasMember(value, name) || member.accepts(value[name], depth + 1, engine)) continue;
      sum += member.keywords.some(({ kind }) => kind === "enum") ? WRONG_TAG : 1;
    }
    return sum;
  }

  function of(shape: Shape): number {
    if (!known.has(shape)) {
      // A union that leads back to itself brings the value no nearer.
      known.set(shape, Infinity);
      const inner = shape.alternatives?.map((branch) => of(shapes.shapeOf([branch]))) ?? [0];
      known.set(shape, ownDistance(shape) + inner.reduce((least, each) => Math.min(least, each), Infinity));
    }
    return known.get(shape)!;
  }

  return of(start);
}
