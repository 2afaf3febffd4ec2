import { exactNumber, type Decimal } from "./decimal.ts";
import type { Scrutiny } from "./json-numbers.ts";
import { DECIMAL, numberKindsIn, rounded, type NumberKinds } from "./numbers.ts";
import { ReadError, type Source, type Span } from "./source.ts";

export type Path = readonly (string | number)[];

/** Where a value is written, and the key that it has in its object. */
export interface Spot {
  readonly value: Span;
  readonly key?: Span | undefined;
}

/** A value with a `Decimal` for each fraction that a double does not hold. */
export interface Written {
  readonly value: unknown;
  readonly numberKinds: NumberKinds;
}

export interface Content {
  /** Large integers are bigints in it, and fractions the nearest doubles. */
  readonly value: unknown;
  /** Whether `value` is as `JSON.parse` would have made it. */
  readonly isPlain: boolean;
  /** A fraction that is beneath the scrutiny may have been left rounded. */
  written(scrutiny: Scrutiny): Written;
}

export function contentOf(value: unknown): Content {
  const written = { value, numberKinds: numberKindsIn(value) };
  const isRounded = (written.numberKinds & DECIMAL) !== 0;
  // Rounding makes a copy in plain objects.
  return { value: isRounded ? rounded(value) : value, isPlain: isRounded, written: () => written };
}

/** Whether a number in it has more digits than a double holds. */
export const hasDecimal = (content: Content): boolean =>
  (content.written("fine").numberKinds & DECIMAL) !== 0;

/** One instance or schema: a whole file, a document of a YAML stream, or a record of JSON Lines. */
export interface Document extends Content {
  readonly source: Source;
  /** Where it starts in the source. */
  readonly start: number;
  /** The schema that a comment names for it. */
  readonly schemaComment?: string | undefined;
  /** The spot of each path or, if there is no such value, of the nearest one around it. */
  locate(paths: readonly Path[]): Spot[];
}

/** A document that cannot be read does not keep the ones after it from being checked. */
export type Reading = Document | ReadError;

export type Members = Record<string, unknown>;

const NOTHING: object = Object.create(null);

/** It inherits nothing, so `__proto__` is a key like any other. With no prototype at all it would be far larger. */
export const noMembers = (): Members => Object.create(NOTHING);

export const isComposite = (value: unknown): value is Members => typeof value === "object" && value !== null;

export const childOf = (value: unknown, key: string | number): unknown =>
  isComposite(value) && Object.hasOwn(value, key) ? value[key] : undefined;

/** What `declaredSchema` gives for a document whose comment says `$schema=none`. */
export const OPTED_OUT: unique symbol = Symbol("none");

export type Declared = string | typeof OPTED_OUT | undefined;

export function declaredSchema(reading: Reading): Declared {
  if (reading.schemaComment?.toLowerCase() === "none") return OPTED_OUT;
  const declared =
    reading.schemaComment ?? (reading instanceof ReadError || childOf(reading.value, "$schema"));
  return typeof declared === "string" && declared !== "" ? declared : undefined;
}

/** A parser reports only the symptom of what pasting from a chat or a web page leaves behind. */
function pastingAdvice(line: string): string {
  if (line.startsWith("```")) return " Remove the Markdown fence.";
  const code = /(?![ \t])[\p{Cc}\p{Zs}\u200b\ufeff]/u.exec(line)?.[0].charCodeAt(0).toString(16);
  return code ? ` The line has the invisible character U+${code.toUpperCase().padStart(4, "0")}.` : "";
}

/** What is missing at the end of the text is missing after the last thing that was written. */
export function syntaxError(syntax: string, cause: string, source: Source, { start, end }: Span): ReadError {
  const last = source.text.trimEnd().length;
  const place = source.placeOf(start < last ? { start, end } : { start: last, end: last });
  return new ReadError(
    `Not valid ${syntax}: ${cause.replace(/\.?$/, ".")}${pastingAdvice(place.text)}`,
    place,
  );
}

export const duplicateKey = (name: string, source: Source, span: Span): ReadError =>
  new ReadError(`The key ${JSON.stringify(name)} appears twice. Remove or rename one.`, source.placeOf(span));

/** The number that a literal stands for, given the double that a parser has made of it. */
export function numberAt(
  literal: string,
  parsed: number,
  source: Source,
  span: Span,
): number | bigint | Decimal {
  const number = exactNumber(literal, parsed);
  if (number !== undefined) return number;
  throw new ReadError("This number is too large to read.", source.placeOf(span));
}

/** The same as the library's `limits.depth`. */
export const MAX_DEPTH = 1000;

const tooDeepFor = (most: number): string => `Values are nested too deeply. The limit is ${most} levels.`;

export const tooDeep = (source: Source, span: Span, most: number = MAX_DEPTH): ReadError =>
  new ReadError(tooDeepFor(most), source.placeOf(span));

/** What a parser threw about its input. Anything else is thrown again. */
export function asReadError(error: unknown): ReadError {
  if (error instanceof ReadError) return error;
  // The stack can run out before the depth is counted.
  if (error instanceof RangeError && error.message.includes("call stack"))
    return new ReadError(tooDeepFor(MAX_DEPTH));
  throw error;
}

export function readingOf(read: () => Document): Reading {
  try {
    return read();
  } catch (error) {
    return asReadError(error);
  }
}

/** A parser may give up on the rest of a file. */
export function* untilError(readings: Iterable<Reading>): Generator<Reading> {
  try {
    yield* readings;
  } catch (error) {
    yield asReadError(error);
  }
}
