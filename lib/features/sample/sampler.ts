// The solver's own values are the plainest there are. A sample is made from the top down, by choices that the solver says
// are possible: a branch, a type, the members, a length. A child that is made in this way replaces the plain one only if
// the whole value stays valid.

import {
  ARRAY,
  BOOLEAN,
  NULL,
  OBJECT,
  STRING,
  typeOf,
  type TypeSet,
} from "../../base/values/instance-type.ts";
import { isArray, isObject, type Json } from "../../base/values/json.ts";
import type { SchemaNode } from "../../dialects/ast.ts";
import { childrenOf, withChildren } from "../solver/examples.ts";
import type { Formula } from "../solver/logic/formula.ts";
import { sizeOf } from "../solver/outcome.ts";
import { pick, rotated, type Random } from "../solver/random.ts";
import {
  applyingTo,
  certainFrom,
  childSchemas,
  declaredNames,
  keywordsOf,
  tupleLength,
  type Key,
} from "../solver/schemas/subschemas.ts";
import { offeredBy } from "../solver/schemas/offered.ts";
import { Search } from "../solver/search.ts";
import type { Solver } from "../solver/solver.ts";
import { FORMAT_SHAPES } from "../solver/text/format-shapes.ts";
import { word } from "../solver/text/words.ts";

export interface Style {
  readonly random: Random;
  readonly fill: boolean;
  /** From this depth on, values get no more parts than they must have. */
  readonly depth: number;
}

/** The steps that a value is charged, so that the budget also keeps a sample to a size that a person could use. */
const STEPS_PER_VALUE = 300;
const STEPS_PER_GIVEN_VALUE = 10;
const MOST_ITEMS = 3;

export class Sampler {
  readonly #solver: Solver;
  readonly #style: Style;
  /** The schemas of the values that hold the one being made. */
  readonly #ancestors: ReadonlySet<SchemaNode>[] = [];

  constructor(solver: Solver, style: Style) {
    this.#solver = solver;
    this.#style = style;
  }

  /** A value for the schemas that is better than `plain`, which satisfies them. */
  improve(plain: Json, roots: readonly SchemaNode[]): Json {
    const solver = this.#solver;
    const { formulas, translation, budget } = solver;
    budget.spend(STEPS_PER_VALUE);
    let schemas = certainFrom(roots, translation);
    let goal = formulas.and(roots.map((root) => translation.schema(root)));
    const isModest = this.#ancestors.length >= this.#style.depth || this.#isRecurring(roots);

    let given = this.#givenValue(schemas, goal);
    if (given === undefined && !isModest) {
      [schemas, goal] = this.#withBranches(schemas, goal);
      given = this.#givenValue(schemas, goal);
    }
    const isFilling = this.#style.fill && !isModest;
    if (given !== undefined && !(isFilling && (isObject(given) || (isArray(given) && given.length === 0))))
      return given;

    const type = given !== undefined || isModest ? typeOf(given ?? plain) : this.#chooseType(goal);
    if (type === undefined) return plain;
    if (type !== OBJECT && type !== ARRAY) return this.#scalar(type, schemas, goal) ?? plain;
    const outline = isModest
      ? plain
      : type === ARRAY
        ? this.#array(schemas, goal)
        : this.#object(schemas, goal, given);
    if (outline === undefined) return given ?? plain;

    budget.enter();
    this.#ancestors.push(new Set(schemas));
    const value = this.#withBetterChildren(outline, schemas, goal, isObject(given) ? given : {});
    this.#ancestors.pop();
    return budget.leave(value);
  }

  #isRecurring(roots: readonly SchemaNode[]): boolean {
    // A base that a parent and its child both extend is no recursion, so it has to be the schema that the child names.
    const named = roots.map((root) => this.#solver.translation.equivalence.targetOf(root));
    this.#solver.budget.spend(this.#ancestors.length * named.length);
    return this.#ancestors.some((outer) => named.some((schema) => outer.has(schema)));
  }

  /** One of the schemas' own examples and defaults that is valid. The outermost schema that has any is asked. */
  #givenValue(schemas: readonly SchemaNode[], goal: Formula): Json | undefined {
    for (const schema of schemas) {
      const valid = offeredBy(schema).filter(
        // A default of `null` says that a member is optional, and does not fill it.
        (value) => !(value === null && this.#style.fill) && this.#solver.holds(goal, value) !== false,
      );
      if (valid.length === 0) continue;
      const value = pick(valid, this.#style.random);
      this.#solver.budget.spend(sizeOf(value) * STEPS_PER_GIVEN_VALUE);
      return value;
    }
    return undefined;
  }

  /** Chooses a branch of each union, and of the unions in those. */
  #withBranches(certain: readonly SchemaNode[], start: Formula): [SchemaNode[], Formula] {
    const solver = this.#solver;
    const { formulas, translation } = solver;
    const schemas = new Set(certain);
    let goal = start;
    for (const schema of schemas) {
      for (const union of keywordsOf([schema], "anyOf", "oneOf")) {
        const outcomeWith = (branch: SchemaNode) =>
          solver.solve(formulas.and([goal, translation.schema(branch)]));
        const branch = rotated(union.schemas, this.#style.random).find((each) => {
          const outcome = outcomeWith(each);
          return outcome.kind === "found" && outcome.value !== null;
        });
        if (!branch) continue;
        goal = formulas.and([goal, translation.schema(branch)]);
        for (const inner of certainFrom([branch], translation)) schemas.add(inner);
      }
    }
    return [[...schemas], goal];
  }

  /** `null` is the last resort, and a schema that allows every type gets the one that it speaks of. */
  #chooseType(goal: Formula): TypeSet | undefined {
    const solver = this.#solver;
    const types = solver.typesOf(goal);
    const isUntyped = types.length > 4 && types.includes(NULL) && types.includes(BOOLEAN);
    const others = types.filter((type) => type !== NULL);
    const order = isUntyped ? types : [...rotated(others, this.#style.random), NULL];
    return order.find((type) => solver.solveAs(type, goal).kind === "found");
  }

  #scalar(type: TypeSet, schemas: readonly SchemaNode[], goal: Formula): Json | undefined {
    const solver = this.#solver;
    const { random } = this.#style;
    for (const { keyword, value } of type === STRING ? keywordsOf(schemas, "annotation") : []) {
      const isFormat = (keyword === "format" || keyword === "contentEncoding") && typeof value === "string";
      const text = isFormat ? FORMAT_SHAPES.get(value)?.example(random) : undefined;
      if (text !== undefined && solver.holds(goal, text) === true) return text;
    }
    const drawn = new Search(solver.formulas.restrict(goal, type), type, solver, random).run();
    return drawn.kind === "found" ? drawn.value : undefined;
  }

  #array(schemas: readonly SchemaNode[], goal: Formula): Json | undefined {
    const { formulas } = this.#solver;
    const wanted =
      tupleLength(schemas) || 1 + this.#style.random(this.#style.fill ? MOST_ITEMS - 1 : MOST_ITEMS);
    for (const length of new Set([wanted, Math.min(wanted, 1), 0])) {
      const outcome = this.#solver.solveAs(
        ARRAY,
        formulas.and([goal, formulas.only(ARRAY, formulas.size(length))]),
      );
      if (outcome.kind === "found") return outcome.value;
    }
    return undefined;
  }

  #object(schemas: readonly SchemaNode[], start: Formula, given: Json | undefined): Json | undefined {
    const solver = this.#solver;
    const { formulas, translation } = solver;
    let goal = start;
    let object: Json | undefined;
    const tryAdding = (demands: readonly Formula[]): boolean => {
      const narrower = formulas.and([goal, formulas.only(OBJECT, formulas.and(demands))]);
      const outcome = solver.solveAs(OBJECT, narrower);
      if (outcome.kind === "found") [goal, object] = [narrower, outcome.value];
      return outcome.kind === "found";
    };
    const kept = isObject(given) ? Object.entries(given) : [];
    if (
      !tryAdding(kept.map(([name, member]) => formulas.having(name, formulas.constants([member])))) ||
      !this.#style.fill
    )
      return object;

    // A new member can make further subschemas apply, which declare more.
    for (const tried = new Set<string>(); ;) {
      const applying = applyingTo(object!, schemas, translation);
      const names = declaredNames(applying).filter((name) => !tried.has(name));
      for (const name of names) tried.add(name);
      if (names.length > 0) {
        takeMost(
          rotated(names, this.#style.random).map((name) => formulas.having(name)),
          tryAdding,
        );
        continue;
      }
      takeMost(this.#entriesOfMaps(applying, tried.size === 0), tryAdding);
      return object;
    }
  }

  /** A member for each pattern of names, and one for `additionalProperties` where no property is declared. */
  #entriesOfMaps(schemas: readonly SchemaNode[], isMap: boolean): Formula[] {
    const { formulas, translation } = this.#solver;
    const names = schemas.flatMap((schema) =>
      keywordsOf([schema], "patternProperties", "additionalProperties").flatMap((node) => {
        if (node.kind === "patternProperties")
          return node.entries.map(([pattern]) => translation.pattern(pattern, schema));
        return isMap && translation.saysSomething(node.schema)
          ? translation.additionalNames(node, schema)
          : [];
      }),
    );
    return names.map((each) => {
      const name = word(this.#style.random);
      const fits = this.#solver.holds(each, name) === true;
      return fits ? formulas.having(name) : formulas.not(formulas.members(each, formulas.false));
    });
  }

  #withBetterChildren(outline: Json, schemas: readonly SchemaNode[], goal: Formula, kept: object): Json {
    const solver = this.#solver;
    const { translation } = solver;
    const applying = applyingTo(outline, schemas, translation);
    const order = new Map<Key, number>(declaredNames(applying).map((name, index) => [name, index]));
    const children = childrenOf(outline).sort(
      ([a], [b]) => (order.get(a) ?? order.size) - (order.get(b) ?? order.size),
    );

    const improved = children.flatMap(([key, child]): [Key, Json][] => {
      const inner = applying.flatMap((schema) => childSchemas(schema, key, translation));
      return Object.hasOwn(kept, key) ? [] : [[key, this.improve(child, inner)]];
    });
    let best = new Map(children);
    const before = solver.holds(goal, outline);
    takeMost(improved, (replacements) => {
      const changed = new Map([...best, ...replacements]);
      solver.budget.spend(3 * changed.size);
      const truth = solver.holds(goal, withChildren(outline, [...changed]));
      const isValid = truth === true || (truth !== false && before !== true);
      if (isValid) best = changed;
      return isValid;
    });
    return withChildren(outline, [...best]);
  }
}

/** Offers all the items at once, and of those that are refused together, each half. */
function takeMost<T>(items: readonly T[], take: (items: readonly T[]) => boolean): void {
  if (items.length === 0 || take(items) || items.length === 1) return;
  takeMost(items.slice(0, items.length >> 1), take);
  takeMost(items.slice(items.length >> 1), take);
}
