// Dropping members makes almost any closed branch match. A member that the sender meant for another branch, a rival
// that it failed, is no stray: dropping it would turn the mistake into a pass.

import { typeOf } from "../../base/values/instance-type.ts";
import { isObject } from "../../base/values/json.ts";
import { hasMember, isComposite, memberNames, type Members } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";
import { branchesTaken } from "./branches.ts";
import type { DataLocation } from "./place.ts";
import type { ShapeTable } from "./shape-table.ts";
import type { Choice, Shape } from "./shape.ts";

/** Whether a member passes a shape once it is reshaped for it. */
type Fits = (shape: Shape, member: unknown, parent: DataLocation, key: Key) => boolean;

/** A tag is a member, or a member of one, as in `meta.kind`. */
const DEEPEST_TAG = 2;

/** The members that `after` lacks, at any depth. What did not change is shared, and is passed over. */
export function countDropped(before: unknown, after: unknown): number {
  if (before === after || !isComposite(before) || !isComposite(after)) return 0;
  return memberNames(before).reduce(
    (count, name) => count + (hasMember(after, name) ? countDropped(before[name], after[name]) : 1),
    0,
  );
}

/** Whether the shape has a use for a member of that name. */
function knows(shape: Shape, name: string): boolean {
  const { schemas, keywords } = shape.slot(name).shape;
  if ([...schemas].some(({ rejectsAll }) => rejectsAll)) return false;
  return shape.declared.has(name) || shape.required.has(name) || keywords.length > 0;
}

export class Rivalry {
  readonly #engine: Engine;
  readonly #shapes: ShapeTable;
  readonly #fits: Fits;
  /** By result, the rivals that have no claim on it, which each union further out would ask about again. */
  readonly #cleared = new WeakMap<object, { readonly before: unknown; readonly rivals: Set<Shape> }>();

  constructor(engine: Engine, shapes: ShapeTable, fits: Fits) {
    this.#engine = engine;
    this.#shapes = shapes;
    this.#fits = fits;
  }

  /**
   * Whether `after` lacks, at any depth, a member that a rival knows. That counts if the member is wrong for the
   * rival, or if the rival also knows all that was kept, so that nothing speaks for the branch that dropped it.
   */
  isWronged(given: readonly Shape[], before: unknown, after: unknown, place: DataLocation): boolean {
    if (before === after || !isComposite(before) || !isComposite(after)) return false;
    let cleared = this.#cleared.get(after);
    if (cleared?.before !== before) this.#cleared.set(after, (cleared = { before, rivals: new Set() }));
    const { rivals } = cleared;
    const open = given.filter((rival) => rival.keywords.length > 0 && !rivals.has(rival));
    if (open.length > 0 && this.#hasClaim(open, before, after, place)) return true;
    for (const rival of open) rivals.add(rival);
    return false;
  }

  #hasClaim(given: readonly Shape[], before: Members, after: Members, place: DataLocation): boolean {
    place.enter(this.#engine, before);
    const rivals = this.#inTheRunning(given, before, after, place);
    const kept = memberNames(after).filter((name) => hasMember(before, name));
    const isKept = new Set(kept);
    const dropped = rivals.size > 0 ? memberNames(before).filter((name) => !isKept.has(name)) : [];
    for (const [rival, around] of rivals) {
      const claimed = dropped.filter((name) => knows(rival, name));
      if (claimed.length === 0) continue;
      if (kept.every((name) => around.some((shape) => knows(shape, name)))) return true;
      if (claimed.some((name) => !this.#fits(rival.slot(name).shape, before[name], place, name))) return true;
    }
    return kept.some((name) => {
      if (before[name] === after[name]) return false;
      const key = Array.isArray(before) ? Number(name) : name;
      const inner = Array.from(rivals.keys(), (rival) => rival.slot(key).shape);
      return this.isWronged(inner, before[name], after[name], place.child(key));
    });
  }

  /** The shapes and their branches that the value may be meant for, each with itself and the shapes around it. */
  #inTheRunning(
    given: readonly Shape[],
    before: Members,
    after: Members,
    place: DataLocation,
  ): Map<Shape, readonly Shape[]> {
    const rivals = new Map(given.map((shape) => [shape, [shape]]));
    const seen = new Set(given);
    for (const [rival, around] of rivals) {
      if (
        (rival.types & typeOf(before)) === 0 ||
        this.#hasOtherTag(rival, before, after, place, DEEPEST_TAG)
      ) {
        rivals.delete(rival);
        continue;
      }
      for (const branch of rival.choices.flatMap((choice) => this.#branchesOf(choice, before, place))) {
        const shape = this.#shapes.shapeOf([branch]);
        if (!seen.has(shape)) rivals.set(shape, [shape, ...around]);
        seen.add(shape);
      }
    }
    return rivals;
  }

  #branchesOf(choice: Choice, value: unknown, { depth }: DataLocation): readonly SchemaNode[] {
    if (choice.kind === "anyOf" || choice.kind === "oneOf") return choice.schemas;
    const taken = branchesTaken(choice, value, depth, this.#engine);
    return choice.kind === "conditional" ? [choice.condition, ...taken] : taken;
  }

  /** Whether a member that was kept fails the rival's `const` or `enum`, which shows that another branch was meant. */
  #hasOtherTag(rival: Shape, before: unknown, after: unknown, place: DataLocation, levels: number): boolean {
    if (levels === 0 || !isObject(before) || !isObject(after)) return false;
    // What was kept is the shorter list, by far if a body is full of strays.
    return memberNames(after).some((name) => {
      if (!rival.declared.has(name) || !hasMember(before, name)) return false;
      const { shape } = rival.slot(name);
      if (shape.keywords.some(({ kind }) => kind === "enum"))
        return !this.#fits(shape, before[name], place, name);
      const inner = place.child(name);
      inner.enter(this.#engine, before[name]);
      return this.#hasOtherTag(shape, before[name], after[name], inner, levels - 1);
    });
  }
}
