// The items of an array whose shape is settled: any that fit, all different ones, or some two that are equal.

import type { Json } from "../../../base/values/json.ts";
import type { Formula } from "../logic/formula.ts";
import { Doubts, found, MAX_SIZE, TOO_LARGE, unknown, type Found, type Outcome } from "../outcome.ts";
import type { Context } from "./context.ts";
import { Supply } from "./supply.ts";

/** So many items in a row, each of which satisfies the goal. */
export interface Run {
  readonly goal: Formula;
  readonly count: number;
}

export function itemsFor(runs: readonly Run[], isUnique: boolean | undefined, context: Context): Outcome {
  context.budget.spend(runs.length);
  if (isUnique === undefined) return anyItems(runs, context);
  return isUnique ? distinctItems(runs, context) : repeatedItems(runs, context);
}

function anyItems(runs: readonly Run[], context: Context): Outcome {
  const items: Json[] = [];
  let size = 1;
  for (const { goal, count } of runs) {
    const item = context.solve(goal);
    if (item.kind !== "found") return item;
    if ((size += count * item.size) > MAX_SIZE) return unknown(TOO_LARGE);
    context.budget.spend(count);
    for (let added = 0; added < count; added++) items.push(item.value);
  }
  return found(items, size);
}

function repeatedItems(runs: readonly Run[], context: Context): Outcome {
  if (runs.some(({ count }) => count > 1)) return anyItems(runs, context);
  const { formulas } = context;
  const doubts = new Doubts();
  for (const [second, { goal }] of runs.entries()) {
    for (let first = 0; first < second; first++) {
      const both = { goal: formulas.and([runs[first]!.goal, goal]), count: 1 };
      if (doubts.take(context.solve(both.goal)))
        return anyItems(runs.with(first, both).with(second, both), context);
      // One value in two places can get two verdicts from a contextual keyword.
      if (formulas.contextual) doubts.add(formulas.contextual);
    }
  }
  return doubts.failure();
}

/** A matching of positions with values. A position that finds no unused value takes that of one that can move on. */
function distinctItems(runs: readonly Run[], context: Context): Outcome {
  const { budget } = context;
  const doubts = new Doubts();
  const goals: Formula[] = [];
  const items: Found[] = [];
  const supply = new Supply(context);

  function place(position: number, asked: Set<number>): Found | undefined {
    const goal = goals[position]!;
    const fresh = doubts.take(supply.next(goal));
    if (fresh) return fresh;
    budget.spend(items.length);
    for (const [other, item] of items.entries()) {
      if (asked.has(other) || goals[other] === goal || context.holds(goal, item.value) === false) continue;
      budget.enter();
      const replacement = budget.leave(place(other, asked.add(other)));
      if (!replacement) continue;
      items[other] = replacement;
      return item;
    }
    return undefined;
  }

  for (const { goal, count } of runs) {
    for (let added = 0; added < count; added++) {
      const item = place(goals.push(goal) - 1, new Set());
      if (!item) return doubts.failure();
      items.push(item);
    }
  }
  return found(
    items.map(({ value }) => value),
    items.reduce((size, item) => size + item.size, 1),
  );
}
