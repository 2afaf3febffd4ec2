import { groupBy } from "../../../base/values/grouping.ts";
import { ARRAY, OBJECT, typeOf, type TypeSet } from "../../../base/values/instance-type.ts";
import { isArray, type Json, type JsonObject } from "../../../base/values/json.ts";
import { multipleOf, type Numeric } from "../../../base/values/multiple-of.ts";
import { identifier } from "../../../base/values/uniqueness.ts";
import type { Comparison, SchemaNode } from "../../../dialects/ast.ts";
import type { Doubt } from "../outcome.ts";
import { BooleanAlgebra } from "./boolean.ts";
import type { Formula, FormulaOf, Leaf } from "./formula.ts";

/** A subschema in place takes several times the call stack that another recursion does. */
const CALLS_PER_SCHEMA = 3;

/** One number for a formula and a type. */
export const keyOf = (formula: Formula, type: TypeSet): number => formula.id * 256 + type;

const idsOf = (formulas: readonly Formula[]): string =>
  Int32Array.from(formulas, ({ id }) => id)
    .sort()
    .join();

const isEnum = (formula: Formula): formula is FormulaOf<"enum"> => formula.kind === "enum";

/** Makes formulas, in their simplest form. */
export class Formulas extends BooleanAlgebra<Leaf> {
  /** Set once a formula has been made whose truth depends on where the value lies. */
  contextual: Doubt | undefined;
  readonly #identify = identifier(Infinity);
  readonly #restrictions = new Map<number, Formula>();
  #caseCount = 0;

  /** The same number for exactly the equal values. */
  identify(value: Json): number {
    if (typeof value === "string") this.budget.spend(value.length >> 6);
    return this.#identify(value, 0);
  }

  /** What a general formula says of values of one type. */
  restrict(formula: Formula, type: TypeSet): Formula {
    if (formula.kind === "not") return this.not(this.restrict(formula.part, type));
    if (formula.kind !== "and" && formula.kind !== "deferred") return formula;
    const key = keyOf(formula, type);
    let restricted = this.#restrictions.get(key);
    if (!restricted) {
      this.budget.enter(CALLS_PER_SCHEMA);
      this.budget.spend(10);
      restricted =
        formula.kind === "and"
          ? this.every(formula.parts, (part) => this.restrict(part, type))
          : formula.at(type);
      this.#restrictions.set(key, this.budget.leave(restricted, CALLS_PER_SCHEMA));
    }
    return restricted;
  }

  /** A conjunction, of which no more is made once a part is false. */
  every<T>(items: Iterable<T>, formulaOf: (item: T) => Formula): Formula {
    const parts: Formula[] = [];
    for (const item of items) {
      const part = formulaOf(item);
      if (part === this.false) return part;
      parts.push(part);
    }
    return this.and(parts);
  }

  deferred(key: string, at: (type: TypeSet) => Formula, schema?: SchemaNode): Formula {
    return this.leaf(`deferred ${key}`, () => ({ kind: "deferred", at, schema }));
  }

  /** The general formula for a value of this type that satisfies `formula`. */
  only(type: TypeSet, formula: Formula): Formula {
    return this.deferred(`only ${keyOf(formula, type)}`, (actual) =>
      actual === type ? this.restrict(formula, type) : this.false,
    );
  }

  /** The general formula for a value that equals one of these. */
  constants(values: readonly Json[]): Formula {
    return this.deferred(`constants ${this.#idsOf(values).join()}`, (type) => this.enum(values, type));
  }

  enum(all: readonly Json[], type: TypeSet): Formula {
    this.budget.spend(all.length >> 3);
    const values = all.filter((value) => typeOf(value) === type);
    if (values.length === 0) return this.false;
    const ids = this.#idsOf(values);
    return this.leaf(`enum ${ids.join()}`, () => {
      const set = new Set(ids);
      return { kind: "enum", values, has: (value) => set.has(this.identify(value)) };
    });
  }

  #idsOf(values: readonly Json[]): Int32Array {
    this.budget.spend(6 * values.length);
    return Int32Array.from(values, (value) => this.identify(value)).sort();
  }

  /** Equality with an array or an object, spelled out in atoms. */
  structure(value: readonly Json[] | JsonObject): Formula {
    const parts = isArray(value)
      ? value.map((item, index) => this.item(index, this.constants([item])))
      : Object.entries(value).map(([name, member]) => this.having(name, this.constants([member])));
    return this.and([...parts, this.size(parts.length), this.not(this.size(parts.length + 1))]);
  }

  /** Constants among the branches become one list. */
  anyOf(branches: readonly Formula[], type: TypeSet): Formula {
    const enums = branches.filter(isEnum);
    if (enums.length < 2) return this.or(branches);
    const values = enums.flatMap((each) => each.values);
    return this.or([this.enum(values, type), ...branches.filter((branch) => !isEnum(branch))]);
  }

  oneOf(branches: readonly Formula[], type: TypeSet): Formula {
    this.budget.spend(branches.length);
    const parts = branches.filter((branch) => branch !== this.false);
    if (parts.length <= 1) return parts[0] ?? this.false;
    const certain = parts.indexOf(this.true);
    if (certain >= 0) return this.not(this.or(parts.toSpliced(certain, 1)));
    if (!parts.every(isEnum)) return this.leaf(`one ${idsOf(parts)}`, () => ({ kind: "one", parts }));
    const places = parts.flatMap((part, index) => part.values.map((value) => ({ index, value })));
    this.budget.spend(places.length);
    const alone = [...groupBy(places, ({ value }) => this.identify(value)).values()].filter((group) =>
      group.every(({ index }) => index === group[0]!.index),
    );
    return this.enum(
      alone.map(([first]) => first!.value),
      type,
    );
  }

  /** `given` is told which of the guards hold. */
  cases(all: readonly Formula[], given: (holds: (guard: Formula) => boolean) => Formula): Formula {
    const guards = [...new Set(all)].filter((guard) => guard !== this.true && guard !== this.false);
    const made = new Map<string, Formula>();
    const remembered = (holding: ReadonlySet<Formula>): Formula => {
      const key = idsOf([...holding]);
      if (!made.has(key))
        made.set(
          key,
          given((guard) => guard === this.true || holding.has(guard)),
        );
      return made.get(key)!;
    };
    if (guards.length === 0) return remembered(new Set());
    return this.leaf(`cases ${this.#caseCount++}`, () => ({ kind: "cases", guards, given: remembered }));
  }

  bound(comparison: Comparison, limit: Numeric): Formula {
    const isLower = comparison[0] === ">";
    const orEqual = comparison === ">=" || comparison === "<";
    const above = this.leaf(`above ${orEqual} ${this.identify(limit)}`, () => ({
      kind: "above",
      limit,
      orEqual,
    }));
    return this.signed(above, isLower);
  }

  multiple(divisor: Numeric): Formula {
    return this.leaf(`multiple ${divisor}`, () => ({ kind: "multiple", divisor, test: multipleOf(divisor) }));
  }

  size(least: number): Formula {
    return least <= 0 ? this.true : this.leaf(`size ${least}`, () => ({ kind: "size", least }));
  }

  member(name: string, value: Formula): Formula {
    if (value === this.true) return value;
    return this.leaf(`member ${value.id} ${name}`, () => ({ kind: "member", name, value }));
  }

  /** The member is there, and satisfies the formula. */
  having(name: string, value: Formula = this.true): Formula {
    return this.not(this.member(name, this.not(value)));
  }

  /** The general formula for a value that has this member or item, which satisfies the formula. */
  child(key: string | number, value: Formula): Formula {
    return typeof key === "string"
      ? this.only(OBJECT, this.having(key, value))
      : this.only(ARRAY, this.not(this.item(key, this.not(value))));
  }

  members(names: Formula, value: Formula): Formula {
    if (value === this.true || names === this.false) return this.true;
    return this.leaf(`members ${names.id} ${value.id}`, () => ({ kind: "members", names, value }));
  }

  item(index: number, value: Formula): Formula {
    if (value === this.true) return value;
    if (value === this.false) return this.not(this.size(index + 1));
    return this.leaf(`item ${index} ${value.id}`, () => ({ kind: "item", index, value }));
  }

  /** All the items from an index on satisfy the formula. */
  items(from: number, value: Formula): Formula {
    return this.not(this.count(from, this.not(value), 1));
  }

  count(from: number, value: Formula, least: number): Formula {
    if (least <= 0) return this.true;
    if (value === this.false) return value;
    if (value === this.true) return this.size(from + least);
    return this.leaf(`count ${from} ${value.id} ${least}`, () => ({ kind: "count", from, value, least }));
  }

  unique(): Formula {
    return this.leaf("unique", () => ({ kind: "unique" }));
  }

  /** Without a test, its truth depends on where the value lies. */
  opaque(key: string, doubt: Doubt, test?: FormulaOf<"opaque">["test"]): Formula {
    if (!test) this.contextual = doubt;
    return this.leaf(`opaque ${key}`, () => ({ kind: "opaque", test: test ?? (() => doubt), doubt }));
  }
}
