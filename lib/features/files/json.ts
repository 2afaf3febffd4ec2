// `JSON.parse` is many times faster than any parser that knows positions, but it lets a repeated key win, rounds long
// numbers and does not say where a value is. So it reads what it reads right, and jsonc-parser does the rest.

import {
  asReadError,
  contentOf,
  type Content,
  MAX_DEPTH,
  type Document,
  type Members,
  type Path,
  type Reading,
  type Spot,
} from "./document.ts";
import { survives } from "./decimal.ts";
import { locateInJson } from "./json-locate.ts";
import { parseCarefully, type JsonSyntax } from "./json-parse.ts";
import { Source } from "./source.ts";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** At least the number of keys in JSON text, and nearly always just that: a key's colon follows an unescaped quote. */
function keysWritten(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon !== -1; colon = text.indexOf(":", colon + 1)) {
    let at = colon - 1;
    let code = text.charCodeAt(at);
    // Only white space comes before the quote in ASCII, and "!", which can only be inside a string.
    while (code < QUOTE) code = text.charCodeAt(--at);
    if (code !== QUOTE) continue;
    let isEscaped = false;
    while (text.charCodeAt(--at) === BACKSLASH) isEscaped = !isEscaped;
    if (!isEscaped) count++;
  }
  return count;
}

const mayBeRounded = (value: unknown): boolean =>
  typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER;

/** The number of keys in a parsed value. Below zero if it is too deep, or has a number that may have been rounded. */
function keysKept(value: object | null, depth: number): number {
  if (value === null) return 0;
  if (depth >= MAX_DEPTH) return -Infinity;
  let count = 0;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) {
      const item: unknown = value[index];
      if (typeof item === "object") count += keysKept(item, depth + 1);
      else if (mayBeRounded(item)) return -Infinity;
    }
    return count;
  }
  for (const name in value) {
    // Any object has members by name.
    const member = (value as Members)[name];
    count++;
    if (typeof member === "object") count += keysKept(member, depth + 1);
    else if (mayBeRounded(member)) return -Infinity;
  }
  return count;
}

/** Sixteen digits, or an exponent that leaves room for fewer. */
const MAY_BE_ROUNDED = [/[\d.]{16}/g, /[eE]-\d{3}/g];
const IN_NUMBER = /[-+.\deE]/;
const NUMBER = /^-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?$/;

/** Whether all of the numbers in JSON text are the doubles that they read as. One that lies in a string may count too. */
function numbersSurvive(text: string): boolean {
  for (const suspect of MAY_BE_ROUNDED) {
    suspect.lastIndex = 0;
    while (suspect.test(text)) {
      let [start, end] = [suspect.lastIndex - 1, suspect.lastIndex];
      while (IN_NUMBER.test(text.charAt(start - 1))) start--;
      while (IN_NUMBER.test(text.charAt(end))) end++;
      suspect.lastIndex = end;
      const literal = text.slice(start, end);
      const isValue = /^[\s:,[]?$/.test(text.charAt(start - 1)) && /^[\s,\]}]?$/.test(text.charAt(end));
      if (isValue && NUMBER.test(literal) && !survives(literal)) return false;
    }
  }
  return true;
}

/** `undefined` unless `JSON.parse` is sure to have read the text exactly. */
function parseQuickly(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    const isExact =
      typeof value === "object" ? keysKept(value, 0) === keysWritten(text) : !mayBeRounded(value);
    return isExact && numbersSurvive(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** There is one for each record of JSON Lines, so all that only a report needs is put off. */
class JsonDocument implements Document {
  readonly value: unknown;
  readonly written: unknown;
  readonly numberKinds: number;
  readonly isPlain: boolean;
  readonly start = 0;
  readonly #text: string;
  readonly #firstLine: number;
  #source: Source | undefined;

  constructor({ value, written, numberKinds, isPlain }: Content, text: string, firstLine: number) {
    this.value = value;
    this.written = written;
    this.numberKinds = numberKinds;
    this.isPlain = isPlain;
    this.#text = text;
    this.#firstLine = firstLine;
  }

  get source(): Source {
    return (this.#source ??= new Source(this.#text, this.#firstLine));
  }

  locate(paths: readonly Path[]): Spot[] {
    return locateInJson(this.#text, paths);
  }
}

export function parseJson(text: string, syntax: JsonSyntax, firstLine: number = 1): Reading {
  const value = parseQuickly(text);
  if (value !== undefined)
    return new JsonDocument({ value, written: value, numberKinds: 0, isPlain: true }, text, firstLine);
  try {
    return new JsonDocument(contentOf(parseCarefully(new Source(text, firstLine), syntax)), text, firstLine);
  } catch (error) {
    return asReadError(error);
  }
}
