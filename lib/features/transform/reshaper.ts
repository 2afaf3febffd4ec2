import { instanceTooDeep, limitReached } from "../../base/exceptions.ts";
import type { Limits } from "../../base/limits.ts";
import { ARRAY, typeOf } from "../../base/values/instance-type.ts";
import { isObject } from "../../base/values/json.ts";
import { hasMember, isComposite, memberNames, setMember, type Members } from "../../base/values/members.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";
import { branchesTaken, leftTo } from "./branches.ts";
import { coerced } from "./coercion.ts";
import { deepCopy, mapChildren, shallowCopy } from "./copying.ts";
import { runHook } from "./hook.ts";
import type { TransformOptions } from "./options.ts";
import { Place, type Visit } from "./place.ts";
import { shapeTableOf, type Choice, type Default, type Shape, type ShapeTable } from "./shape.ts";

/** Each default that is filled in inside another counts as this many values against `limits.schemaSize`. */
const VALUES_PER_DEFAULT = 20;

/**
 * How often shapes may be applied again at one place, to another version of its value. Nested unions that each change
 * the value make exponentially many versions, and finding one that matches is NP-hard, so the search has to stop.
 */
const maxRetries = (schemaCount: number): number => 500 + 4 * schemaCount;

/**
 * Brings one value into the form that its schema asks for: everything but `after`. No value is ever changed, only
 * replaced, so a branch that was tried and did not match leaves no trace, and the engine's remembered verdicts hold.
 */
export class Reshaper {
  readonly #engine: Engine;
  readonly #limits: Limits;
  readonly #options: TransformOptions;
  readonly #shapes: ShapeTable;
  readonly #maxRetries: number;
  #openDefaults = 0;
  #nestedDefaults = 0;

  constructor(engine: Engine, limits: Limits, options: TransformOptions) {
    this.#engine = engine;
    this.#limits = limits;
    this.#options = options;
    this.#shapes = shapeTableOf(engine);
    this.#maxRetries = maxRetries(engine.size);
  }

  run(value: unknown): unknown {
    const shape = this.#shapes.shapeOf([this.#engine.root]);
    const isMissing = value === undefined && this.#options.defaults;
    return this.#visit(shape, isMissing ? deepCopy(shape.fallback, 0, Infinity) : value, new Place());
  }

  #visit(shape: Shape, value: unknown, place: Place): unknown {
    if (place.depth > this.#limits.depth) throw instanceTooDeep(this.#limits.depth);
    if (!place.isRevisited) return this.#apply(shape, value, place);

    const last = place.visits.get(shape);
    if (last) {
      if (Object.is(value, last.input)) return last.output;
      if (last.isUnderWay || Object.is(value, last.output) || ++place.retries > this.#maxRetries)
        return value;
    }
    const visit: Visit = { input: value, output: value, isUnderWay: true };
    place.visits.set(shape, visit);
    visit.output = this.#apply(shape, value, place);
    visit.isUnderWay = false;
    return visit.output;
  }

  /** What holds regardless comes first, so that each choice is made on a value that has been coerced and filled. */
  #apply(shape: Shape, given: unknown, place: Place): unknown {
    const { before, coerce, defaults, removeAdditional } = this.#options;
    place.isRevisited ||= shape.choices.length > 0 || shape.unevaluated.length > 0;
    let value = before ? runHook(before, shape.schemas, given, place) : given;
    if (coerce && (typeOf(value) & shape.types) === 0) value = this.#coerce(shape, value, place);

    if (isComposite(value)) {
      value = mapChildren(value, (child, key) => {
        const slot = shape.slot(key);
        return slot.isUnknown && removeAdditional ? undefined : this.#descend(slot.shape, child, place, key);
      });
      if (defaults && Array.isArray(value)) value = this.#fillItems(shape, value, place);
      else if (defaults && isObject(value)) value = this.#fillMembers(shape, value, place);
    }

    for (const choice of shape.choices) value = this.#choose(choice, value, place);

    for (const unevaluated of shape.unevaluated) {
      const isLeft = leftTo(unevaluated, value, place.depth, this.#engine);
      if (!isLeft) continue;
      const [, { schema }] = unevaluated;
      const drops = removeAdditional && schema.rejectsAll && !Array.isArray(value);
      value = mapChildren(value, (child, key) => {
        if (!isLeft(key)) return child;
        return drops ? undefined : this.#descend(this.#shapes.shapeOf([schema]), child, place, key);
      });
    }
    return value;
  }

  #descend(shape: Shape, child: unknown, parent: Place, key: Key): unknown {
    const isSettled = isComposite(child)
      ? shape.schemas.size === 0
      : (typeOf(child) & shape.types) !== 0 && shape.choices.length === 0 && !this.#options.before;
    return isSettled ? child : this.#visit(shape, child, parent.child(key));
  }

  #coerce({ types, typeNames }: Shape, value: unknown, place: Place): unknown {
    // A list of lists of itself would be wrapped without end.
    const result = coerced(value, place.parent?.isWrapped ? types & ~ARRAY : types, typeNames);
    place.isWrapped ||= result !== value && Array.isArray(result);
    return result;
  }

  #choose(choice: Choice, value: unknown, place: Place): unknown {
    const taken = branchesTaken(choice, value, place.depth, this.#engine);
    if (choice.kind === "anyOf" || choice.kind === "oneOf") {
      if (taken.length === 0) return this.#tryEach(choice.schemas, value, place);
      if (!isComposite(value) && !this.#options.before) return value;
    }
    return taken.length === 0 ? value : this.#visit(this.#shapes.shapeOf(taken), value, place);
  }

  /** Dropping members makes almost any branch match, so the one that drops the fewest wins, and then the first. */
  #tryEach(branches: readonly SchemaNode[], value: unknown, place: Place): unknown {
    let best = value;
    let fewestDropped = Infinity;
    for (const branch of branches) {
      const result = this.#visit(this.#shapes.shapeOf([branch]), value, place);
      if (Object.is(result, value) || !this.#engine.passes(branch, result, place.depth)) continue;
      const dropped = this.#options.removeAdditional ? countDropped(value, result) : 0;
      if (dropped === 0) return result;
      if (dropped < fewestDropped) [best, fewestDropped] = [result, dropped];
    }
    return best;
  }

  #fillMembers(shape: Shape, object: Members, place: Place): Members {
    let copy: Record<string, unknown> | undefined;
    for (const missing of shape.memberDefaults) {
      const name = String(missing.key);
      const member = hasMember(object, name) ? undefined : this.#instantiate(missing, place);
      if (member !== undefined) setMember((copy ??= shallowCopy(object)), name, member);
    }
    return copy ?? object;
  }

  /** Only as far as no gap is left. */
  #fillItems(shape: Shape, given: readonly unknown[], place: Place): readonly unknown[] {
    let items = given;
    for (const missing of shape.itemDefaults) {
      const item = missing.key === items.length ? this.#instantiate(missing, place) : undefined;
      if (item !== undefined) items = [...items, item];
    }
    return items;
  }

  /** A new copy of a default, reshaped like any other value, or `undefined` where it would recur. */
  #instantiate(missing: Default, parent: Place): unknown {
    const { shape, key } = missing;
    if (!isComposite(shape.fallback)) return this.#descend(shape, shape.fallback, parent, key);
    if (parent.wouldRecur(missing)) return undefined;

    // Without any recursion, forty definitions that each default to two of the next still make 2 ^ 40 values.
    const { schemaSize } = this.#limits;
    this.#nestedDefaults = this.#openDefaults === 0 ? 0 : this.#nestedDefaults + 1;
    if (this.#nestedDefaults * VALUES_PER_DEFAULT > schemaSize)
      throw limitReached(
        "schemaSize",
        schemaSize,
        "A default is too large once the defaults inside it are filled in",
      );

    const place = parent.child(key);
    place.filledBy = missing;
    this.#openDefaults++;
    const value = this.#visit(shape, deepCopy(shape.fallback, 0, Infinity), place);
    this.#openDefaults--;
    return value;
  }
}

/** The members that `after` lacks, at any depth. What did not change is shared, and is passed over. */
function countDropped(before: unknown, after: unknown): number {
  if (before === after || !isComposite(before) || !isComposite(after)) return 0;
  return memberNames(before).reduce(
    (count, name) => count + (hasMember(after, name) ? countDropped(before[name], after[name]) : 1),
    0,
  );
}
