import type { Json } from "../../base/values/json.ts";
import type { Undecided } from "./undecided.ts";

/** Why something is undecided, on its way up to a caller that knows the place. */
export interface Doubt {
  readonly location?: string;
  readonly reason: string;
}

/** A value that satisfies a formula, as far as that can be known without its place in an instance. */
export interface Found {
  readonly kind: "found";
  /** Its parts may be shared with other values, and with the schema. */
  readonly value: Json;
  /** How many values it is made of when it is written out. A long string counts for several. */
  readonly size: number;
}

export interface Unknown {
  readonly kind: "unknown";
  readonly doubts: readonly Doubt[];
}

/** "none" is a proof that no value satisfies the formula. */
export type Outcome = Found | { readonly kind: "none" } | Unknown;

export const NO_VALUE: Outcome = { kind: "none" };

export const MAX_SIZE = 300_000;
const CHARACTERS_PER_VALUE = 64;
export const MAX_LENGTH: number = MAX_SIZE * CHARACTERS_PER_VALUE;

export const TOO_LARGE: Doubt = { reason: "An example would be too large to write out." };

export const unknown = (doubt: Doubt): Unknown => ({ kind: "unknown", doubts: [doubt] });

/** It stops counting beyond `MAX_SIZE`, since a value whose parts are shared can be vast. */
export function sizeOf(value: Json): number {
  let size = 0;
  const parts = [value];
  for (let part; size <= MAX_SIZE && (part = parts.pop()) !== undefined;) {
    size += (typeof part === "string" && Math.ceil(part.length / CHARACTERS_PER_VALUE)) || 1;
    if (typeof part === "object" && part) for (const inner of Object.values(part)) parts.push(inner);
  }
  return size;
}

export const found = (value: Json, size: number = sizeOf(value)): Found | Unknown =>
  size > MAX_SIZE ? unknown(TOO_LARGE) : { kind: "found", value, size };

const MOST_DOUBTS = 20;

/** Keeps a search that has passed over an undecided part from claiming a proof. */
export class Doubts {
  readonly #doubts = new Map<string, Doubt>();

  get isEmpty(): boolean {
    return this.#doubts.size === 0;
  }

  add(doubt: Doubt): void {
    if (this.#doubts.size < MOST_DOUBTS) this.#doubts.set(`${doubt.location} ${doubt.reason}`, doubt);
  }

  /** The outcome, if it is a value. */
  take(outcome: Outcome): Found | undefined {
    if (outcome.kind === "unknown") for (const doubt of outcome.doubts) this.add(doubt);
    return outcome.kind === "found" ? outcome : undefined;
  }

  /** The outcome of a search that has looked everywhere. */
  failure(): Outcome {
    return this.isEmpty ? NO_VALUE : { kind: "unknown", doubts: [...this.#doubts.values()] };
  }
}

/** `location` stands in where a doubt has none. */
export const locatedAt = (location: string, { doubts }: Unknown): Undecided[] =>
  doubts.map((doubt) => ({ location: doubt.location ?? location, reason: doubt.reason }));
