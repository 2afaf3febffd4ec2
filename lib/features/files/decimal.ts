// Numbers as they are written. A double stands for its shortest decimal spelling, which is the number that was written
// unless that had more digits than a double holds.

const LITERAL = /^([-+]?)(?=\.?\d)(\d*)\.?(\d*)(?:e([-+]?\d+))?$/i;

/** A number of any size and precision, as `digits` × 10 ^ `exponent`. */
export class Decimal {
  /** As it was written. */
  readonly text: string;
  /** The nearest double. */
  readonly rounded: number;
  readonly #sign: number;
  /** With no zero at either end, and so empty for 0. */
  readonly #digits: string;
  /** How many zeros follow the digits of an integer, or below 0, how many places a fraction has. */
  readonly exponent: bigint;

  /** `text` must be a decimal literal. */
  constructor(text: string) {
    const [, sign, whole = "", fraction = "", exponent = "0"] = LITERAL.exec(text)!;
    const all = whole + fraction;
    let end = all.length;
    while (all[end - 1] === "0") end--;
    this.text = text;
    this.rounded = Number(text);
    this.#digits = all.slice(0, end).replace(/^0+/, "");
    this.#sign = end === 0 ? 0 : sign === "-" ? -1 : 1;
    this.exponent = end === 0 ? 0n : BigInt(exponent) + BigInt(whole.length - end);
  }

  static of(value: number | bigint | Decimal): Decimal {
    return value instanceof Decimal ? value : new Decimal(String(value));
  }

  get isInteger(): boolean {
    return this.exponent >= 0;
  }

  /** The same for equal numbers, and for no others. */
  get key(): string {
    return `${this.#sign < 0 ? "-" : ""}${this.#digits}e${this.exponent}`;
  }

  /** Only for an integer. */
  toBigInt(): bigint {
    return BigInt(this.#sign) * BigInt(this.#digits) * 10n ** this.exponent;
  }

  /** Below 0 if this is the smaller. No number is written out, so no exponent makes it slow. */
  compare(other: Decimal): number {
    if (this.#sign !== other.#sign) return this.#sign - other.#sign;
    const [own, others] = [this.#digits, other.#digits];
    const byMagnitude = own.length - others.length + Number(this.exponent - other.exponent);
    return this.#sign * (byMagnitude || Number(own > others) - Number(own < others));
  }

  isMultipleOf(divisor: Decimal): boolean {
    if (this.#sign === 0 || divisor.#sign === 0) return divisor.#sign !== 0;
    // The last digit is no zero, so a number that has more places than the divisor is no multiple.
    if (this.exponent < divisor.exponent) return false;
    // Zeros bring only twos and fives, and a divisor has fewer than four of each for each of its digits.
    const zeros = Math.min(Number(this.exponent - divisor.exponent), 4 * divisor.#digits.length);
    return (BigInt(this.#digits) * 10n ** BigInt(zeros)) % BigInt(divisor.#digits) === 0n;
  }

  /** A registry keeps this in its copy of a schema, and marks the place with the object itself. */
  toJSON(): number {
    return this.rounded;
  }
}

/** A number where that loses nothing. */
export const exactInteger = (value: bigint): number | bigint =>
  Number.isSafeInteger(Number(value)) ? Number(value) : value;

/** No two decimals of so many digits are the same double. */
export const SURE_DIGITS = 15;

/** Whether the double that a literal reads as stands for that very number. */
export function survives(literal: string): boolean {
  const rounded = Number(literal);
  if (!Number.isFinite(rounded)) return false;
  const shortest = String(rounded);
  return shortest === literal || new Decimal(shortest).compare(new Decimal(literal)) === 0;
}

/** A few characters must not stand for an integer that fills the memory. */
const MOST_ZEROS = 1000;

/**
 * What a parser's `rounded` should have been: itself, a bigint for a large integer, or a `Decimal`. It is `undefined` for
 * a number that is too large to read. Any literal that is not decimal is left to the parser.
 */
export function exactNumber(literal: string, rounded: number): number | bigint | Decimal | undefined {
  if ((literal.length <= SURE_DIGITS && !/e/i.test(literal)) || !LITERAL.test(literal)) return rounded;
  if (/^[-+]?\d+$/.test(literal)) return exactInteger(BigInt(literal));
  if (survives(literal)) return rounded;
  const decimal = new Decimal(literal);
  if (decimal.isInteger) return decimal.exponent <= MOST_ZEROS ? decimal.toBigInt() : undefined;
  return Number.isFinite(decimal.rounded) ? decimal : undefined;
}
