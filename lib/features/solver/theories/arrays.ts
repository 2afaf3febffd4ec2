// An array is first given a shape: runs of items, in each of which every item has to satisfy the same formula. The
// positions that some atom names are settled one by one. All the later ones are alike, so only their numbers matter.

import { addTo } from "../../../base/values/grouping.ts";
import { sizeRange, type Formula, type Literal } from "../logic/formula.ts";
import { Doubts, MAX_SIZE, NO_VALUE, TOO_LARGE, type Found, type Outcome } from "../outcome.ts";
import type { Context } from "./context.ts";
import { itemsFor, type Run } from "./items.ts";

/** How many of the items from an index on may satisfy a formula. */
interface Counter {
  readonly from: number;
  readonly value: Formula;
  min: number;
  max: number;
}

/** One kind of item that there can be, and the indexes of the counters that it adds to. */
interface Cell {
  readonly goal: Formula;
  readonly counted: readonly number[];
}

/** The beginning of an array. */
interface Shape {
  readonly length: number;
  readonly counts: readonly number[];
  readonly last?: Run;
  readonly before?: Shape;
}

/**
 * There can be a kind of item for each set of counters. Most arrays need only kinds that add to one counter, or else also
 * those that add to as many as they can. Only a proof needs them all.
 */
const BREADTHS = ["single", "greedy", "all"] as const;

export const solveArray = (literals: readonly Literal[], context: Context): Outcome =>
  new ArrayProblem(literals, context).solve();

class ArrayProblem {
  readonly #context: Context;
  readonly #doubts = new Doubts();
  readonly #size: { min: number; max: number };
  readonly #isUnique: boolean | undefined;
  readonly #byPosition = new Map<number, Formula[]>();
  readonly #rules: Pick<Counter, "from" | "value">[] = [];
  readonly #counters: Counter[];
  /** From this index on, no atom tells one position from another. */
  readonly #tail: number = 0;
  readonly #cells = new Map<number, readonly Cell[]>();
  readonly #deadEnds = new Set<string>();
  #breadth: (typeof BREADTHS)[number] = "all";

  constructor(literals: readonly Literal[], context: Context) {
    const { formulas } = context;
    const counters = new Map<string, Counter>();
    this.#context = context;
    this.#size = sizeRange(literals);
    for (const { atom, isTrue } of literals) {
      if (atom.kind === "unique") this.#isUnique = isTrue;
      else if (atom.kind === "item") {
        addTo(this.#byPosition, atom.index, formulas.signed(atom.value, isTrue));
        this.#tail = Math.max(this.#tail, atom.index + 1);
        if (!isTrue) this.#size.min = Math.max(this.#size.min, atom.index + 1);
      } else if (atom.kind === "count") {
        const { from, value, least } = atom;
        this.#tail = Math.max(this.#tail, from);
        if (!isTrue && least === 1) this.#rules.push({ from, value: formulas.not(value) });
        else {
          const key = `${from} ${value.id}`;
          const counter = counters.get(key) ?? { from, value, min: 0, max: Infinity };
          if (isTrue) counter.min = Math.max(counter.min, least);
          else counter.max = Math.min(counter.max, least - 1);
          counters.set(key, counter);
        }
      }
    }
    this.#counters = [...counters.values()];
  }

  solve(): Outcome {
    const counters = this.#counters;
    if (this.#size.min > this.#size.max || counters.some(({ min, max }) => min > max)) return NO_VALUE;
    const empty = { length: 0, counts: counters.map(() => 0) };
    for (const breadth of counters.length < 2 ? BREADTHS.slice(-1) : BREADTHS) {
      this.#breadth = breadth;
      this.#cells.clear();
      this.#deadEnds.clear();
      const array = this.#extend(empty);
      if (array) return array;
      if (counters.length > 1 && counters.some((each) => each.min > 0 && this.#isHopeless(each)))
        return NO_VALUE;
    }
    return this.#doubts.failure();
  }

  #isHopeless({ from, value }: Counter): boolean {
    for (let index = from; index <= this.#tail; index++)
      if (this.#context.solve(this.#context.formulas.and([this.#goalAt(index), value])).kind !== "none")
        return false;
    return true;
  }

  #goalAt(index: number): Formula {
    const ruled = this.#rules.filter(({ from }) => from <= index).map(({ value }) => value);
    return this.#context.formulas.and([...(this.#byPosition.get(index) ?? []), ...ruled]);
  }

  /** The kinds of item that a position can have, from those that add to no counter to those that add to most. */
  #cellsAt(index: number): readonly Cell[] {
    const known = this.#cells.get(index);
    if (known) return known;
    const { formulas } = this.#context;
    const isPossible = ({ goal }: Cell): boolean => this.#context.solve(goal).kind !== "none";
    let cells: Cell[] = [{ goal: this.#goalAt(index), counted: [] }];
    this.#counters.forEach(({ from, value, max }, counter) => {
      if (from > index) return;
      cells = cells.filter(isPossible).flatMap(({ goal, counted }) => {
        // An item that goes uncounted can do no harm unless there is a maximum.
        const without = {
          goal: max === Infinity ? goal : formulas.and([goal, formulas.not(value)]),
          counted,
        };
        if (this.#breadth === "single" && counted.length > 0) return without;
        const added = { goal: formulas.and([goal, value]), counted: [...counted, counter] };
        return this.#breadth === "greedy" && counted.length > 0 && isPossible(added)
          ? added
          : [without, added];
      });
    });
    cells = cells.filter(isPossible).sort((a, b) => a.counted.length - b.counted.length);
    this.#cells.set(index, cells);
    return cells;
  }

  #with(shape: Shape, { goal, counted }: Cell, count: number): Shape {
    this.#context.budget.spend(5 + shape.counts.length);
    if (count === 0) return shape;
    const counts = shape.counts.map((old, index) => (counted.includes(index) ? old + count : old));
    return { length: shape.length + count, counts, last: { goal, count }, before: shape };
  }

  /** How many more items of a kind there is room for. */
  #room({ length, counts }: Shape, { counted }: Cell): number {
    return Math.min(
      this.#size.max - length,
      ...counted.map((each) => this.#counters[each]!.max - counts[each]!),
    );
  }

  /** Whether a shape with the same numbers has been here before, and failed. Equality of items needs more than numbers. */
  #isDeadEnd({ length, counts }: Shape, stage: number): boolean {
    if (this.#isUnique !== undefined || this.#counters.length === 0) return false;
    const relevant = this.#counters.map(({ min, max }, index) =>
      max === Infinity ? Math.min(min, counts[index]!) : counts[index],
    );
    this.#context.budget.spend(10);
    return this.#deadEnds.size === this.#deadEnds.add(`${stage} ${length} ${relevant.join()}`).size;
  }

  #finish(shape: Shape): Found | undefined {
    if (shape.length < this.#size.min || this.#counters.some(({ min }, index) => shape.counts[index]! < min))
      return undefined;
    const runs: Run[] = [];
    for (let part = shape; part.before; part = part.before) runs.push(part.last!);
    return this.#doubts.take(itemsFor(runs.reverse(), this.#isUnique, this.#context));
  }

  /** Goes through the positions before the tail, depth first. */
  #extend(start: Shape): Found | undefined {
    const open = [start];
    for (let shape; (shape = open.pop());) {
      if (this.#isDeadEnd(shape, -1)) continue;
      const array = this.#finish(shape);
      if (array) return array;
      if (shape.length >= this.#size.max) continue;
      const cells = this.#cellsAt(shape.length);
      if (shape.length < this.#tail) {
        for (const cell of cells) if (this.#room(shape, cell) > 0) open.push(this.#with(shape, cell, 1));
      } else {
        const longer = this.#fillTail(shape, cells);
        if (longer) return longer;
      }
    }
    return undefined;
  }

  /** Chooses how many items there are of the first kind, and so on. No more are tried than something calls for. */
  #fillTail(shape: Shape, cells: readonly Cell[]): Found | undefined {
    const [cell, ...later] = cells;
    if (!cell) return this.#finish(shape);
    if (this.#isDeadEnd(shape, cells.length)) return undefined;
    const { budget } = this.#context;
    budget.spend(cells.length * (1 + this.#counters.length));
    const roomIn = (kinds: readonly Cell[]): number =>
      kinds.reduce((sum, each) => sum + this.#room(shape, each), 0);

    const missing = this.#size.min - shape.length;
    let least = Math.max(0, missing - roomIn(later));
    let most = Math.max(missing, this.#isUnique === false ? 2 : 0);
    let allNeeded = 0;
    for (const [index, { min }] of this.#counters.entries()) {
      const needed = min - shape.counts[index]!;
      const unmet = needed - roomIn(later.filter(({ counted }) => counted.includes(index)));
      allNeeded += Math.max(needed, 0);
      if (needed > this.#size.max - shape.length) return undefined;
      if (cell.counted.includes(index)) [least, most] = [Math.max(least, unmet), Math.max(most, needed)];
      else if (unmet > 0) return undefined;
    }
    // The last kind adds to the most counters.
    if (allNeeded > 0 && allNeeded > (this.#size.max - shape.length) * cells.at(-1)!.counted.length)
      return undefined;
    most = Math.min(most, this.#room(shape, cell));

    budget.enter();
    let array: Found | undefined;
    for (let count = least; count <= most && !array; count++) {
      array = this.#fillTail(this.#with(shape, cell, count), later);
      if (count <= MAX_SIZE) continue;
      if (count < most) this.#doubts.add(TOO_LARGE);
      break;
    }
    return budget.leave(array);
  }
}
