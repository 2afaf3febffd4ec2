// The engines know doubles and bigints. For them to judge numbers of any precision, each number of the schema and of the
// instance is replaced by a double that stands in for it. Stand-ins are equal, are integers, and lie below or above a
// number of the schema exactly where the numbers do. So `type`, the bounds, `const`, `enum` and `uniqueItems` work as they are.

import { isComposite, setMember } from "../../base/values/members.ts";
import { Decimal } from "../files/decimal.ts";
import { mapNumbers, rounded, type WrittenNumber } from "../files/numbers.ts";

/** No length, count or index is so large, and doubles up to four times this still have halves. */
const FIRST = 2 ** 50;
/** How many numbers of an instance there is room for between two of the schema. A `Map` holds fewer. */
const ROOM = 2 ** 25;

/** The numbers of a schema, in order. */
export class Scale {
  readonly #entries: readonly (readonly [Decimal, WrittenNumber])[];

  constructor(numbers: readonly WrittenNumber[]) {
    const entries = numbers.map((number) => [Decimal.of(number), number] as const);
    const distinct = new Map(entries.map((entry) => [entry[0].key, entry]));
    this.#entries = [...distinct.values()].sort(([a], [b]) => a.compare(b));
  }

  /** How many are not above the number. */
  #rankOf(number: Decimal): number {
    let [low, high] = [0, this.#entries.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#entries[middle]![0].compare(number) <= 0) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  /** `serial` tells a number that is not the schema's from all others. It counts from 1. */
  standInFor(number: Decimal, serial: number = 0): number {
    const rank = this.#rankOf(number);
    const isOwn = this.#entries[rank - 1]?.[0].compare(number) === 0;
    return FIRST + rank * ROOM + (isOwn ? 0 : serial) + (number.isInteger ? 0 : 0.5);
  }

  numberFor(standIn: number): WrittenNumber | undefined {
    return this.#entries[(Math.floor(standIn) - FIRST) / ROOM - 1]?.[1];
  }
}

/** Those of one instance. */
export class StandIns {
  readonly instance: unknown;
  readonly #scale: Scale;
  readonly #numbers = new Map<number, WrittenNumber>();
  readonly #plain = new WeakMap<object, unknown>();

  constructor(scale: Scale, written: unknown) {
    this.#scale = scale;
    const byKey = new Map<string, number>();
    this.instance = mapNumbers(written, (number) => {
      const decimal = Decimal.of(number);
      const { key } = decimal;
      if (!byKey.has(key)) {
        byKey.set(key, scale.standInFor(decimal, byKey.size + 1));
        this.#numbers.set(byKey.get(key)!, number);
      }
      return byKey.get(key);
    });
  }

  /** The number behind a stand-in. Any other number, such as a length, stands for itself. */
  numberFor(value: number): WrittenNumber {
    return this.#numbers.get(value) ?? this.#scale.numberFor(value) ?? value;
  }

  /** For a message: the number behind a stand-in as it was written, or `undefined` for what is no stand-in. */
  textFor(value: unknown): string | undefined {
    const number = typeof value === "number" && this.numberFor(value);
    return number === false || number === value ? undefined : Decimal.of(number).text;
  }

  /** What a program would have parsed in place of a part of the instance, or of a fact about it. */
  plain(value: unknown): unknown {
    if (typeof value === "number") return rounded(this.numberFor(value));
    if (!isComposite(value)) return value;
    if (!this.#plain.has(value)) {
      const copy = Array.isArray(value) ? [] : {};
      for (const [key, child] of Object.entries(value)) setMember(copy, key, this.plain(child));
      this.#plain.set(value, copy);
    }
    return this.#plain.get(value);
  }
}
