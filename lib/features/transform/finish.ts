import { instanceTooDeep } from "../../base/exceptions.ts";
import { workingsOf, type Validator } from "../../registry/validator.ts";
import { branchesTaken, leftTo } from "./branches.ts";
import { mapChildren } from "./copying.ts";
import { runHook, type TransformHook } from "./hook.ts";
import { DataLocation } from "./place.ts";
import { shapeTableOf } from "./shape-table.ts";
import type { Shape } from "./shape.ts";

/**
 * Runs the `after` hook, from the leaves up. It has a pass of its own because its results need not match the schema
 * any more: every branch is chosen on the value as it was before.
 */
export function finish(validator: Validator, instance: unknown, after: TransformHook): unknown {
  const { engine } = workingsOf(validator);
  const shapes = shapeTableOf(engine);
  const { maxDepth } = engine.guards;

  function withBranches(given: Shape, value: unknown, depth: number): Shape {
    if (given.choices.length === 0) return given;
    const schemas = new Set(given.schemas);
    const choices = new Set(given.choices);
    for (const choice of choices) {
      const taken = shapes.shapeOf(branchesTaken(choice, value, depth, engine));
      taken.schemas.forEach((schema) => schemas.add(schema));
      taken.choices.forEach((inner) => choices.add(inner));
    }
    return shapes.shapeOf([...schemas]);
  }

  function visit(given: Shape, value: unknown, place: DataLocation): unknown {
    if (given.schemas.size === 0) return value;
    if (place.depth > maxDepth) throw instanceTooDeep(maxDepth);
    place.enter(engine, value);
    const shape = withBranches(given, value, place.depth);
    const unevaluated = shape.unevaluated.map((entry) => ({
      schema: entry[1].schema,
      isLeft: leftTo(entry, value, place.depth, engine),
    }));
    const finished = mapChildren(value, (child, key) => {
      const declared = shape.slot(key).shape;
      const more = unevaluated.flatMap(({ schema, isLeft }) => (isLeft?.(key) ? schema : []));
      return visit(
        more.length > 0 ? shapes.shapeOf([...declared.schemas, ...more]) : declared,
        child,
        place.child(key),
      );
    });
    return runHook(after, [...shape.schemas].toReversed(), finished, place);
  }

  return engine.run(() =>
    visit(shapes.shapeOf([engine.root]), instance, DataLocation.start(0, instance, undefined)),
  );
}
