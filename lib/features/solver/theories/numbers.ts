// Proofs speak of all decimal numbers, as JSON has them, and so are done in integers scaled by a power of ten. An example
// has to be a number that JavaScript holds.

import { INTEGER, typeOf, type TypeSet } from "../../../base/values/instance-type.ts";
import { decimalOf, type Numeric } from "../../../base/values/multiple-of.ts";
import { excludedCount, type Literal } from "../logic/formula.ts";
import { found, NO_VALUE, unknown, type Outcome } from "../outcome.ts";
import { FIRST, type Random } from "../random.ts";
import { violates, type Context } from "./context.ts";

interface Bound {
  readonly limit: Numeric;
  readonly isInclusive: boolean;
}

/** How many multiples of a step are tried, beside those that are excluded by name. */
const MOST_TRIES = 100;
/** How many multiples a random number is drawn from. */
const SPREAD = 1000;
/** A double has 17 digits at most, so no finer step than this can lead to one. */
const FURTHER_PLACES = 18;

const greatestCommonDivisor = (a: bigint, b: bigint): bigint =>
  b === 0n ? a : greatestCommonDivisor(b, a % b);
const floorDivide = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);
const isSafe = (number: Numeric): boolean => Math.abs(Number(number)) <= Number.MAX_SAFE_INTEGER;

export function solveNumber(
  literals: readonly Literal[],
  type: TypeSet,
  context: Context,
  random: Random,
): Outcome {
  let lower: Bound | undefined;
  let upper: Bound | undefined;
  const divisors: Numeric[] = type === INTEGER ? [1] : [];
  const forbidden: Numeric[] = type === INTEGER ? [] : [1];
  for (const { atom, isTrue } of literals) {
    if (atom.kind === "multiple") (isTrue ? divisors : forbidden).push(atom.divisor);
    if (atom.kind !== "above") continue;
    const bound = { limit: atom.limit, isInclusive: atom.orEqual === isTrue };
    if (isTrue && (!lower || isAbove(bound.limit, lower.limit, !bound.isInclusive))) lower = bound;
    if (!isTrue && (!upper || isAbove(upper.limit, bound.limit, !bound.isInclusive))) upper = bound;
  }
  if (lower && upper && isAbove(lower.limit, upper.limit, !lower.isInclusive || !upper.isInclusive))
    return NO_VALUE;

  if (type === INTEGER && lower && upper && hasNoInteger(lower, upper)) return NO_VALUE;

  const limits = [lower, upper].flatMap((bound) => (bound ? [bound.limit] : []));
  const known = literals.filter(({ atom }) => atom.kind !== "opaque");
  const fits = (number: Numeric): boolean =>
    typeOf(number) === type && !known.some((literal) => violates(number, literal, context));
  const places = Math.max(...[...limits, ...divisors, ...forbidden].map((each) => -decimalOf(each)[1]), 0);
  const scale = new Scale(
    places + FURTHER_PLACES,
    limits.some((limit) => typeof limit === "bigint"),
  );
  const excluded = excludedCount(literals);
  const isForbidden = (step: bigint): boolean => forbidden.some((each) => step % scale.up(each) === 0n);

  /** A multiple of the step, from the nearest to zero outward. "none" says that each one in the range is refused. */
  function scan(step: bigint): Numeric | "none" | undefined {
    context.budget.spend(40 + forbidden.length * 10 + places);
    if (isForbidden(step)) return "none";
    const first = lower && floorDivide(scale.up(lower.limit) - (lower.isInclusive ? 1n : 0n), step) + 1n;
    const last = upper && floorDivide(scale.up(upper.limit) - (upper.isInclusive ? 0n : 1n), step);
    const isInRange = (factor: bigint): boolean => factor >= (first ?? factor) && factor <= (last ?? factor);
    const nearest = first !== undefined && first > 0n ? first : last !== undefined && last < 0n ? last : 0n;
    const room = first === undefined || last === undefined ? Infinity : Number(last - first) + 1;
    // Starting past as many as are excluded is quick when one distinct number after another is asked for.
    const offset = BigInt((random(SPREAD) + excluded) % Math.max(room, 1));
    const start = [nearest + offset, nearest - offset].find(isInRange) ?? nearest;

    let isExact = limits.every(isSafe);
    for (let distance = 0n; distance < MOST_TRIES + excluded; distance++) {
      const factors = [start + distance, start - distance - 1n].filter(isInRange);
      if (factors.length === 0) return isExact ? "none" : undefined;
      for (const factor of factors) {
        context.budget.spend(10 + (places >> 3));
        const number = scale.down(factor * step);
        if (fits(number)) return number;
        isExact &&= isSafe(number) && scale.up(number) === factor * step;
      }
    }
    return undefined;
  }

  const isPoint = lower && upper && !isAbove(upper.limit, lower.limit, false);
  if (isPoint && isSafe(limits[0]!)) return fits(limits[0]!) ? found(limits[0]!) : NO_VALUE;

  const least = divisors
    .map((each) => scale.up(each))
    .reduce((a, b) => (a / greatestCommonDivisor(a, b)) * b, 1n);
  for (const step of divisors.length > 0 ? coarser(least) : finer(scale, random === FIRST)) {
    context.budget.spend(divisors.length * divisors.length);
    const number = scan(step);
    if (number === "none" && divisors.length > 0 && step === least) return NO_VALUE;
    if (number === "none" && divisors.length > 0) break;
    if (number !== undefined && number !== "none") return found(number);
  }
  const limit = limits.find(fits);
  if (limit !== undefined) return found(limit);
  return unknown({ reason: "No number that JavaScript can hold was found, though a longer one may fit." });
}

const isAbove = (a: Numeric, b: Numeric, orEqual: boolean): boolean => (orEqual ? a >= b : a > b);

/** It holds at any size, for bounds that are whole. */
function hasNoInteger(lower: Bound, upper: Bound): boolean {
  if (typeOf(lower.limit) !== INTEGER || typeOf(upper.limit) !== INTEGER) return false;
  return (
    BigInt(lower.limit) + (lower.isInclusive ? 0n : 1n) > BigInt(upper.limit) - (upper.isInclusive ? 0n : 1n)
  );
}

/** Among large numbers, only those with few digits are doubles. */
function* coarser(step: bigint): Generator<bigint> {
  for (let power = 0n; power < 310n; power++) yield step * 10n ** power;
}

/** A half and a tenth, if the plainest is wanted. Then a hundredth and so on. */
function* finer(scale: Scale, isPlain: boolean): Generator<bigint> {
  if (isPlain) yield* [scale.up(0.5), scale.up(0.1)];
  for (let step = scale.up(0.01); step > 0n; step /= 10n) yield step;
}

/** Decimal numbers of so many places, as integers. */
class Scale {
  readonly #places: number;
  readonly #allowsBigints: boolean;

  constructor(places: number, allowsBigints: boolean) {
    this.#places = places;
    this.#allowsBigints = allowsBigints;
  }

  up(number: Numeric): bigint {
    const [digits, exponent] = decimalOf(number);
    return digits * 10n ** BigInt(Math.max(exponent + this.#places, 0));
  }

  /** The nearest number. Only a schema that has bigints gets any back. */
  down(scaled: bigint): Numeric {
    const number = Number(`${scaled}e-${this.#places}`);
    return this.#allowsBigints && !isSafe(number) ? scaled / this.up(1) : number;
  }
}
