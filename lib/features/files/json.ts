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
  type Written,
} from "./document.ts";
import { rootSpotOf, type JsonSpot } from "./json-locate.ts";
import { numbersSurvive, type Scrutiny } from "./json-numbers.ts";
import { parseCarefully, type JsonSyntax } from "./json-parse.ts";
import { Source } from "./source.ts";

const QUOTE = 0x22;
const COLON = 0x3a;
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

/** Just the number, more slowly. The other count also takes a string that starts with a colon, such as ":8080". */
function keysExactly(text: string): number {
  let count = 0;
  let isInString = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) isInString = !isInString;
    else if (code === BACKSLASH) at++;
    else if (code === COLON && !isInString) count++;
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

/** `undefined` unless `JSON.parse` is sure to have read the text exactly, but for rounding fractions. */
function parseQuickly(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    if (typeof value !== "object") return mayBeRounded(value) ? undefined : value;
    const kept = keysKept(value, 0);
    return kept >= 0 && (kept === keysWritten(text) || kept === keysExactly(text)) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** There is one for each record of JSON Lines, so all that only a report needs is put off. */
class JsonDocument implements Document {
  readonly value: unknown;
  readonly isPlain: boolean;
  readonly start = 0;
  readonly #text: string;
  readonly #firstLine: number;
  /** Once the careful parser has read it. */
  #content: Content | undefined;
  /** Whether the finest search has found no rounded number. A schema's file is asked many times. */
  #isExact = false;
  #source: Source | undefined;
  #root: JsonSpot | undefined;

  constructor(value: unknown, content: Content | undefined, text: string, firstLine: number) {
    this.value = value;
    this.isPlain = content?.isPlain ?? true;
    this.#content = content;
    this.#text = text;
    this.#firstLine = firstLine;
  }

  written(scrutiny: Scrutiny): Written {
    if (this.#isExact || (!this.#content && numbersSurvive(this.#text, scrutiny))) {
      this.#isExact ||= scrutiny === "fine";
      return { value: this.value, numberKinds: 0 };
    }
    return (this.#content ??= contentOf(parseCarefully(this.source, "json"))).written(scrutiny);
  }

  get source(): Source {
    return (this.#source ??= new Source(this.#text, this.#firstLine));
  }

  locate(paths: readonly Path[]): Spot[] {
    const root = (this.#root ??= rootSpotOf(this.#text));
    return paths.map((path) => root.follow(path));
  }
}

/** `undefined` for text that needs more than `JSON.parse`. */
export function parsePlainJson(text: string, firstLine: number = 1): Document | undefined {
  const value = parseQuickly(text);
  return value === undefined ? undefined : new JsonDocument(value, undefined, text, firstLine);
}

export function parseJson(text: string, syntax: JsonSyntax, firstLine: number = 1): Reading {
  const plain = parsePlainJson(text, firstLine);
  if (plain) return plain;
  try {
    const content = contentOf(parseCarefully(new Source(text, firstLine), syntax));
    return new JsonDocument(content.value, content, text, firstLine);
  } catch (error) {
    return asReadError(error);
  }
}
