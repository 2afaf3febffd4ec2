import { instanceTooDeep, limitReached } from "../../base/exceptions.ts";
import type { Limits } from "../../base/limits.ts";
import { ARRAY, OBJECT, typeOf, type TypeSet } from "../../base/values/instance-type.ts";
import { isObject } from "../../base/values/json.ts";
import { hasMember, isComposite, setMember, type Members } from "../../base/values/members.ts";
import { childrenWorthReading } from "../../compiler/size-limits.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import type { Key } from "../../output/reporter/results.ts";
import type { Engine } from "../../verdict/engine.ts";
import { branchesTaken, leftTo } from "./branches.ts";
import { coerced, type Coercion } from "./coercion.ts";
import { deepCopy, mapChildren, mapItems, mapMembers, shallowCopy } from "./copying.ts";
import { MOST_NESTED_WATCHES, verdictsOn, withoutHarm } from "./harm.ts";
import { runHook } from "./hook.ts";
import type { Mistakes } from "./mistakes.ts";
import { distance } from "./nearest.ts";
import type { Changes } from "./options.ts";
import { DataLocation, type Reshaping } from "./place.ts";
import { countDropped, Rivalry } from "./rivalry.ts";
import type { ShapeTable } from "./shape-table.ts";
import type { Choice, Default, Shape, Slot } from "./shape.ts";

/** Each default that is filled in inside another counts as this many values against `limits.schemaSize`. */
const VALUES_PER_DEFAULT = 20;

/**
 * How often shapes may be applied again at one place, to another version of its value. Nested unions that each change
 * the value make exponentially many versions, and finding one that matches is NP-hard, so the search has to stop.
 */
const SPARE_RETRIES = 500;
const RETRIES_PER_SCHEMA = 4;

/** One item in so many is judged in full, to count the mistakes that only a verdict shows. */
const SAMPLING_INTERVAL = 16;

/**
 * Brings one value into the form that its schema asks for: everything but `after`. No value is ever changed, only
 * replaced, so a branch that was tried and did not match leaves no trace, and the engine's remembered verdicts hold.
 * It is the reference, to which generated code is held. It works within `engine.run`.
 */
export class Reshaper {
  readonly #engine: Engine;
  readonly #limits: Limits;
  readonly #changes: Changes;
  readonly #shapes: ShapeTable;
  readonly #mistakes: Mistakes;
  #rivalry: Rivalry | undefined;
  #openDefaults = 0;
  #nestedDefaults = 0;
  /** Whether a place further out answers for the harm that defaults do here. */
  #isOverseen = false;
  /** The shapes of the defaults that have been filled in, while a place is watching for harm. */
  #filled: Shape[] | undefined;
  /** In a trial, the shapes of the only defaults that are filled in. */
  #admitted: ReadonlySet<Shape> | undefined;

  constructor(engine: Engine, shapes: ShapeTable, limits: Limits, changes: Changes, mistakes: Mistakes) {
    this.#mistakes = mistakes;
    this.#engine = engine;
    this.#shapes = shapes;
    this.#limits = limits;
    this.#changes = changes;
  }

  run(shape: Shape, given: unknown, depth: number): unknown {
    const isMissing = given === undefined && depth === 0 && this.#changes.defaults;
    const value = isMissing ? deepCopy(shape.fallback, 0, Infinity) : given;
    if (!this.#engine.root.isContextual)
      return this.#visit(shape, value, DataLocation.start(depth, value, undefined));

    // A contextual keyword may choose a branch by other fields, and has to see those as they will be. So a draft is made
    // first, in which such keywords pass. Its verdicts must not be remembered, which is why it is a run of its own.
    const surroundings = this.#engine.guards.surroundings!;
    const ancestry = surroundings.ancestryAt(depth);
    const draft = this.#engine.run(() => {
      surroundings.isTentative = true;
      return this.#visit(shape, value, DataLocation.start(depth, value, ancestry));
    });
    return this.#visit(shape, value, DataLocation.start(depth, draft, ancestry));
  }

  /** What a member that is missing from the input becomes, or `undefined`. It is the same at every depth. */
  fill(missing: Default): unknown {
    return this.#instantiate(missing, new DataLocation());
  }

  #visit(shape: Shape, value: unknown, place: DataLocation): unknown {
    if (place.depth > this.#limits.depth) throw instanceTooDeep(this.#limits.depth);
    place.enter(this.#engine, value);
    const { defaults, forcesDefaults } = this.#changes;
    const isWatched = shape.fragile.length > 0 && defaults && !forcesDefaults && !this.#isOverseen;
    if (!place.isRevisited)
      return isWatched ? this.#applyHarmlessly(shape, value, place) : this.#apply(shape, value, place);

    const last = place.visits.get(shape);
    if (last) {
      if (Object.is(value, last.input)) return last.output;
      if (last.isUnderWay || Object.is(value, last.output) || !this.#mayRetry(place)) return value;
    }
    const visit: Reshaping = { input: value, output: value, isUnderWay: true };
    place.visits.set(shape, visit);
    visit.output = isWatched ? this.#applyHarmlessly(shape, value, place) : this.#apply(shape, value, place);
    visit.isUnderWay = false;
    return visit.output;
  }

  #mayRetry(place: DataLocation): boolean {
    const excess = ++place.retries - SPARE_RETRIES;
    return excess <= 0 || excess <= RETRIES_PER_SCHEMA * this.#engine.size;
  }

  #applyHarmlessly(shape: Shape, given: unknown, place: DataLocation): unknown {
    const outer = this.#filled;
    const filled = (this.#filled = outer ?? []);
    const start = filled.length;
    const mistakes = this.#mistakes.found;
    this.#isOverseen = place.depth >= MOST_NESTED_WATCHES || this.#openDefaults > 0;
    let value = this.#apply(shape, given, place);
    if (filled.length > start && !shape.accepts(value, place.depth, this.#engine)) {
      this.#isOverseen = true;
      const withOnly = (admitted: ReadonlySet<Shape>): unknown => {
        this.#admitted = admitted;
        this.#mistakes.found = mistakes;
        return this.#apply(shape, given, place.afresh());
      };
      value = withoutHarm(value, filled.slice(start), withOnly, verdictsOn(shape, place.depth, this.#engine));
      this.#admitted = undefined;
      this.#mistakes.found = mistakes;
      if (!shape.accepts(value, place.depth, this.#engine)) this.#mistakes.raiseTo(mistakes + 1);
    }
    this.#isOverseen = false;
    this.#filled = outer;
    return value;
  }

  /** What holds regardless comes first, so that each choice is made on a value that has been coerced and filled. */
  #apply(shape: Shape, given: unknown, place: DataLocation): unknown {
    const { before, coercion } = this.#changes;
    const start = this.#mistakes.found;
    place.isRevisited ||= shape.hasBranches;
    let value = before ? runHook(before, shape.schemas, given, place) : given;
    if (coercion && (typeOf(value) & shape.types) === 0) value = this.#coerce(coercion, shape, value, place);

    const isWrong =
      (typeOf(value) & shape.types) === 0
        ? !shape.hasBranches
        : isObject(value) && shape.prospects.lacksMember(value, this.#changes);
    if (isWrong) this.#mistakes.raiseTo(start + 1);

    // Beside its alternatives, a shape has nothing for members or items.
    if (isComposite(value) && !shape.alternatives)
      value = Array.isArray(value)
        ? this.#applyToItems(shape, value, place)
        : this.#applyToMembers(shape, value, place, isWrong);
    return shape.hasBranches ? this.#applyBranches(shape, value, place, start) : value;
  }

  /** `start` is the count of mistakes from before the value's members or items. */
  #applyBranches(shape: Shape, given: unknown, place: DataLocation, start: number): unknown {
    // The one branch that a valid value takes meets its members first, and so can watch over its own defaults.
    const hopeful = shape.alternatives && this.#hopeful(shape.alternatives, given);
    const taken = hopeful?.find((branch) => this.#engine.passes(branch, given, place.depth));
    if (taken) return this.#take([taken], given, place);

    this.#mistakes.noteChoice();
    const wasOverseen = this.#isOverseen;
    const wasProvisional = this.#mistakes.isProvisional;
    this.#isOverseen = true;
    let value = given;
    if (shape.alternatives) value = this.#tryEach(shape.alternatives, hopeful!, value, place);
    else {
      const mayMend = !isComposite(value) || shape.prospects.mayChange();
      for (const choice of shape.choices) {
        this.#mistakes.isProvisional = wasProvisional || (mayMend && choice !== shape.choices.at(-1));
        // Several choices may come upon one mistake, so their counts do not add up.
        const { found } = this.#mistakes;
        this.#mistakes.found = start;
        value = this.#choose(choice, value, place);
        this.#mistakes.found = Math.max(found, this.#mistakes.found);
      }
    }
    for (const entry of shape.unevaluated) value = this.#applyUnevaluated(entry, value, place);
    this.#isOverseen = wasOverseen;
    this.#mistakes.isProvisional = wasProvisional;
    return value;
  }

  #applyUnevaluated(entry: Shape["unevaluated"][number], value: unknown, place: DataLocation): unknown {
    const isLeft = leftTo(entry, value, place.depth, this.#engine);
    if (!isLeft) return value;
    const [holder, { schema }] = entry;
    if (this.#changes.removeAdditional && schema.rejectsAll && !Array.isArray(value)) {
      const trimmed = mapChildren(value, (child, key) => (isLeft(key) ? undefined : child));
      return this.#hidesMistake([holder], value, trimmed, place) ? value : trimmed;
    }
    const shape = this.#shapes.shapeOf([schema]);
    return mapChildren(value, (child, key) =>
      isLeft(key) ? this.#descend(shape, child, place, key) : child,
    );
  }

  #descend(shape: Shape, child: unknown, parent: DataLocation, key: Key): unknown {
    const { before, coercion } = this.#changes;
    // Whoever calls this may ask for the child's verdict afterwards.
    if (this.#engine.root.isContextual) parent.child(key).enter(this.#engine, child);
    if (isComposite(child)) {
      if (shape.schemas.size === 0) return child;
    } else if (shape.choices.length === 0 && !before) {
      if (typeOf(child) & shape.types) return child;
      // A scalar that stays one needs no place.
      if (!coercion || (shape.types & ARRAY) === 0) {
        const result = coercion ? coerced(coercion, child, shape.types, shape.typeNames) : child;
        if (Object.is(result, child)) this.#mistakes.raiseTo(this.#mistakes.found + 1);
        return result;
      }
    }
    // A verdict takes a fraction of the time of a visit, and most children of an invalid value are valid.
    const isIdle = !this.#changesWhatIsValid(shape) && parent.depth < this.#limits.depth;
    if (isIdle && shape.accepts(child, parent.depth + 1, this.#engine)) return child;
    this.#mistakes.noteVisit();
    return this.#visit(shape, child, parent.child(key));
  }

  /**
   * Reshapes a member or an item of a value that has the `outer` shape. `followsMistake` tells that it is an item or an
   * undeclared member, and that one before it has stayed wrong.
   */
  #descendFrom(
    outer: Shape,
    slot: Slot,
    child: unknown,
    parent: DataLocation,
    key: Key,
    followsMistake: boolean,
  ): unknown {
    const { shape, additional } = slot;
    const { found, most } = this.#mistakes;
    if (this.#mistakes.areTooMany(followsMistake) && (shape.hasBranches || isComposite(child))) return child;
    const wasProvisional = this.#mistakes.isProvisional;
    const mayBeRemoved = !!this.#changes.removesFailing && additional.length > 0;
    this.#mistakes.isProvisional ||= mayBeRemoved || (outer.hasBranches && outer.prospects.mayChange(key));
    const result = this.#descend(shape, child, parent, key);
    const isSampled =
      typeof key === "number" && key % SAMPLING_INTERVAL === SAMPLING_INTERVAL - 1 && most < Infinity;
    if (isSampled && !shape.accepts(result, parent.depth + 1, this.#engine))
      this.#mistakes.raiseTo(found + 1);
    this.#mistakes.isProvisional = wasProvisional;
    return result;
  }

  #coerce(coercion: Coercion, { types, typeNames }: Shape, value: unknown, place: DataLocation): unknown {
    // A list of lists of itself would be wrapped without end.
    const result = coerced(coercion, value, place.parent?.isWrapped ? types & ~ARRAY : types, typeNames);
    place.isWrapped ||= result !== value && Array.isArray(result);
    return result;
  }

  #choose(choice: Choice, value: unknown, place: DataLocation): unknown {
    const taken = branchesTaken(choice, value, place.depth, this.#engine);
    if (choice.kind === "anyOf" || choice.kind === "oneOf")
      return taken.length === 0
        ? this.#tryEach(choice.schemas, this.#hopeful(choice.schemas, value), value, place)
        : this.#take(taken, value, place);
    if (taken.length === 0) return value;
    const result = this.#visit(this.#shapes.shapeOf(taken), value, place);
    const isElse = choice.kind === "conditional" && taken[0] === choice.whenFalse;
    return isElse && this.#hidesMistake([choice.condition], value, result, place) ? value : result;
  }

  /** Applies a branch that matches as it is. */
  #take(branch: readonly SchemaNode[], value: unknown, place: DataLocation): unknown {
    if (!isComposite(value) && !this.#changes.before) return value;
    const shape = this.#shapes.shapeOf(branch);
    return this.#changesWhatIsValid(shape) ? this.#visit(shape, value, place) : value;
  }

  /** Coercion and removal only ever change what is invalid. */
  #changesWhatIsValid(shape: Shape): boolean {
    return !!this.#changes.before || (this.#changes.defaults && shape.mayFill);
  }

  /** Dropping members makes almost any branch match, so the one that drops the fewest wins, and then the first. */
  #tryEach(
    branches: readonly SchemaNode[],
    hopeful: readonly SchemaNode[],
    value: unknown,
    place: DataLocation,
  ): unknown {
    const matches: { branch: SchemaNode; result: unknown; dropped: number }[] = [];
    const mistakes = this.#mistakes;
    const start = mistakes.found;
    // Mistakes in a branch decide that branch, whatever comes after the union.
    const wasProvisional = this.#mistakes.isProvisional;
    let fewest = Infinity;
    for (const branch of hopeful) {
      this.#mistakes.isProvisional = false;
      const result = this.#visit(this.#shapes.shapeOf([branch]), value, place);
      fewest = Math.min(fewest, mistakes.found);
      mistakes.found = start;
      this.#mistakes.isProvisional = wasProvisional;
      if (Object.is(result, value) || !this.#engine.passes(branch, result, place.depth)) continue;
      const dropped = this.#changes.removeAdditional ? countDropped(value, result) : 0;
      if (dropped === 0) return result;
      matches.push({ branch, result, dropped });
    }
    const failed =
      matches.length > 0 ? branches.filter((each) => !matches.some(({ branch }) => branch === each)) : [];
    matches.sort((a, b) => a.dropped - b.dropped);
    const match = matches.find(({ result }) => !this.#hidesMistake(failed, value, result, place));
    mistakes.found = start;
    if (match) return match.result;
    const result = this.#changes.keepsNearest ? this.#nearest(branches, value, place) : value;
    mistakes.raiseTo(fewest === Infinity ? start + 1 : Math.max(fewest, start + 1));
    return result;
  }

  /** What the branch that comes nearest makes of the value. Each member that it drops counts against it. */
  #nearest(branches: readonly SchemaNode[], value: unknown, place: DataLocation): unknown {
    const { found } = this.#mistakes;
    let [nearest, least] = [value, Infinity];
    for (const branch of branches) {
      const shape = this.#shapes.shapeOf([branch]);
      if (isObject(value) && shape.prospects.hasWrongTag(value)) continue;
      const result = this.#visit(shape, value, place);
      this.#mistakes.found = found;
      // A branch that only matches by dropping what was meant for another has been turned down already.
      if (this.#engine.passes(branch, result, place.depth)) continue;
      const dropped = this.#changes.removeAdditional ? countDropped(value, result) : 0;
      const far = dropped + distance(shape, result, place.depth, this.#shapes, this.#engine);
      if (far < least) [nearest, least] = [result, far];
    }
    return nearest;
  }

  /** The branches that some change might make the value pass. */
  #hopeful(branches: readonly SchemaNode[], value: unknown): readonly SchemaNode[] {
    if (!isObject(value)) return branches;
    return branches.filter(
      (branch) => !this.#shapes.shapeOf([branch]).prospects.isHopeless(value, this.#changes),
    );
  }

  #hidesMistake(
    rivals: readonly SchemaNode[],
    value: unknown,
    result: unknown,
    place: DataLocation,
  ): boolean {
    if (!this.#changes.removeAdditional || result === value) return false;
    const rivalry = (this.#rivalry ??= new Rivalry(this.#engine, this.#shapes, (shape, member, parent, key) =>
      shape.accepts(this.#descend(shape, member, parent, key), parent.depth + 1, this.#engine),
    ));
    const shapes = rivals.map((rival) => this.#shapes.shapeOf([rival]));
    // A member that is tried for a rival is no mistake of the value.
    return this.#mistakes.uncounted(() => rivalry.isWronged(shapes, value, result, place));
  }

  #applyToMembers(shape: Shape, given: Members, place: DataLocation, isWrong: boolean): Members {
    const { defaults, removeAdditional, removesFailing } = this.#changes;
    let overridden = 0;
    let hasWrongOther = false;
    // A choice may yet remove members.
    let room = shape.hasBranches ? Infinity : this.#childrenWorthChanging(shape, OBJECT);
    // Within one schema, a wrong type or a missing member comes before any error of a member.
    if (isWrong && this.#mistakes.listsFirstOnly && shape.isOneSchema) room = 0;
    const object = mapMembers(given, (member, name) => {
      const slot = shape.slot(name);
      if (slot.hasDefault) overridden++;
      if (slot.isUnknown && removeAdditional) return undefined;
      if (!removesFailing && --room < 0) return member;
      const { found } = this.#mistakes;
      const isOther = slot.additional.length > 0;
      const result = this.#descendFrom(shape, slot, member, place, name, isOther && hasWrongOther);
      hasWrongOther ||= isOther && this.#mistakes.found > found;
      const isFailing =
        removesFailing && slot.additional.some((each) => !this.#engine.passes(each, result, place.depth + 1));
      return isFailing ? undefined : result;
    });
    if (!defaults || overridden === shape.memberDefaults.length) return object;

    let copy: Record<string, unknown> | undefined = object === given ? undefined : object;
    for (const missing of shape.memberDefaults) {
      const name = String(missing.key);
      const member =
        overridden > 0 && hasMember(object, name) ? undefined : this.#instantiate(missing, place);
      if (member !== undefined) setMember((copy ??= shallowCopy(object)), name, member);
    }
    return copy ?? object;
  }

  #childrenWorthChanging(shape: Shape, type: TypeSet): number {
    return shape.limitsSize ? childrenWorthReading(type, shape.given, this.#mistakes.most) : Infinity;
  }

  /** Defaults are filled in for items that are `undefined`, and past the end as far as no gap is left. */
  #applyToItems(shape: Shape, given: readonly unknown[], place: DataLocation): readonly unknown[] {
    const { found } = this.#mistakes;
    const count = Math.min(given.length, this.#childrenWorthChanging(shape, ARRAY));
    let items = mapItems(
      given,
      (item, index) =>
        item === undefined && this.#changes.defaults && shape.slot(index).hasDefault
          ? item
          : this.#descendFrom(shape, shape.slot(index), item, place, index, this.#mistakes.found > found),
      count,
    );
    if (!this.#changes.defaults) return items;
    for (const missing of shape.itemDefaults) {
      const index = Number(missing.key);
      const isDue = index <= items.length && items[index] === undefined;
      const item = isDue ? this.#instantiate(missing, place) : undefined;
      if (item !== undefined) items = items.toSpliced(index, 1, item);
    }
    return items;
  }

  /** A new copy of a default, reshaped like any other value, or `undefined` where it would recur or do harm. */
  #instantiate(missing: Default, parent: DataLocation): unknown {
    const { shape, key } = missing;
    if (this.#admitted?.has(shape) === false) return undefined;
    // What is wrong with a default is no mistake of the value.
    const value = this.#mistakes.uncounted(() =>
      isComposite(shape.fallback)
        ? this.#instantiateComposite(missing, parent)
        : this.#descend(shape, shape.fallback, parent, key),
    );
    if (this.#changes.forcesDefaults) return value;
    if (value === undefined || !shape.acceptsDefault(value, parent.depth + 1, this.#engine)) return undefined;
    if (!this.#admitted) this.#filled?.push(shape);
    return value;
  }

  #instantiateComposite(missing: Default, parent: DataLocation): unknown {
    const { shape, key } = missing;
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
