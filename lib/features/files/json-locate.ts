// Finds values in valid JSON, with or without comments. One pass notes where the large arrays and objects end. After
// that only those that a path leads through are read, each once. No tree is built, so any file fits in memory.

import type { Path, Spot } from "./document.ts";
import type { Span } from "./source.ts";

const QUOTE = 0x22;
const SLASH = 0x2f;
const BACKSLASH = 0x5c;

const opens = (code: number): boolean => code === 0x5b || code === 0x7b;
const closes = (code: number): boolean => code === 0x5d || code === 0x7d;

/** In valid text, commas and colons tell no more than white space does. */
const isSeparator = (code: number): boolean => code <= 0x20 || code === 0x2c || code === 0x3a;

/** An array or an object that takes fewer characters than this to pass over is passed over again when need be. */
const LEAST_NOTED = 256;

class Scanner {
  readonly text: string;
  /** By the offset of the opening bracket. */
  readonly #ends = new Map<number, number>();

  constructor(text: string) {
    this.text = text;
  }

  /** The start of the first key, value or closing bracket from an offset on. */
  next(from: number): number {
    for (let at = from; ;) {
      const code = this.text.charCodeAt(at);
      if (code === SLASH) at = this.#endOfComment(at);
      else if (isSeparator(code)) at++;
      else return at;
    }
  }

  /** The end of the key or the value that starts at an offset. */
  endOf(start: number): number {
    const { text } = this;
    const first = text.charCodeAt(start);
    if (first === QUOTE) return this.#endOfString(start);
    if (opens(first)) return this.#ends.get(start) ?? this.#endOfComposite(start);
    for (let at = start; ; at++) {
      const code = text.charCodeAt(at);
      if (at >= text.length || isSeparator(code) || closes(code) || code === SLASH) return at;
    }
  }

  #endOfComposite(start: number): number {
    const { text } = this;
    const starts: number[] = [];
    /** For each open bracket, how many characters after it lie in what has been noted. */
    const spared: number[] = [];
    for (let at = start; at < text.length;) {
      const code = text.charCodeAt(at);
      if (code <= 0x20) at++;
      else if (code === QUOTE) at = this.#endOfString(at);
      else if (code === SLASH) at = this.#endOfComment(at);
      else if (opens(code)) {
        const end = this.#ends.get(at);
        if (end === undefined) {
          starts.push(at++);
          spared.push(0);
        } else {
          spared[spared.length - 1]! += end - at;
          at = end;
        }
      } else if (closes(text.charCodeAt(at++))) {
        const opening = starts.pop()!;
        const inside = spared.pop()!;
        const isNoted = at - opening - inside >= LEAST_NOTED;
        if (isNoted) this.#ends.set(opening, at);
        if (starts.length === 0) return at;
        spared[spared.length - 1]! += isNoted ? at - opening : inside;
      }
    }
    return text.length;
  }

  #endOfString(start: number): number {
    const { text } = this;
    for (let at = start; (at = text.indexOf('"', at + 1)) !== -1;) {
      let before = at - 1;
      while (text.charCodeAt(before) === BACKSLASH) before--;
      if ((at - before) % 2 === 1) return at + 1;
    }
    return text.length;
  }

  #endOfComment(start: number): number {
    const { text } = this;
    const ending = text[start + 1] === "*" ? /\*\//g : /[\n\r]/g;
    ending.lastIndex = start + 2;
    return ending.test(text) ? ending.lastIndex : text.length;
  }
}

/** The spot of a JSON value. Whoever keeps it can find any number of values inside without another pass. */
export class JsonSpot implements Spot {
  readonly key: Span | undefined;
  readonly value: Span;
  readonly #scanner: Scanner;
  /** Where each item starts, or the key of each member. */
  #starts: number[] | Map<string, number> | undefined;
  #children: Map<number, JsonSpot> | undefined;

  constructor(scanner: Scanner, start: number, key?: Span) {
    this.#scanner = scanner;
    this.key = key;
    // A tsconfig.json may hold no value.
    this.value = start < scanner.text.length ? { start, end: scanner.endOf(start) } : { start: 0, end: 0 };
  }

  /** The spot that a path leads to from here or, if there is no such value, the nearest one around it. */
  follow(path: Path, from: number = 0): JsonSpot {
    const child = from < path.length ? this.#child(String(path[from])) : undefined;
    return child ? child.follow(path, from + 1) : this;
  }

  #child(name: string): JsonSpot | undefined {
    const scanner = this.#scanner;
    const starts = (this.#starts ??= this.#readStarts());
    const isArray = Array.isArray(starts);
    const start = !isArray ? starts.get(name) : /^(?:0|[1-9]\d*)$/.test(name) ? starts[+name] : undefined;
    if (start === undefined) return undefined;
    let child = (this.#children ??= new Map()).get(start);
    if (child === undefined) {
      const key = isArray ? undefined : { start, end: scanner.endOf(start) };
      this.#children.set(start, (child = new JsonSpot(scanner, key ? scanner.next(key.end) : start, key)));
    }
    return child;
  }

  #readStarts(): number[] | Map<string, number> {
    const scanner = this.#scanner;
    const { text } = scanner;
    const { start, end } = this.value;
    if (!opens(text.charCodeAt(start))) return [];
    const starts = text[start] === "[" ? ([] as number[]) : new Map<string, number>();
    for (let at = scanner.next(start + 1); at < end - 1; at = scanner.next(scanner.endOf(at))) {
      if (Array.isArray(starts)) starts.push(at);
      else {
        const keyEnd = scanner.endOf(at);
        const written = text.slice(at + 1, keyEnd - 1);
        starts.set(written.includes("\\") ? JSON.parse(`"${written}"`) : written, at);
        at = scanner.next(keyEnd);
      }
    }
    return starts;
  }
}

export function rootSpotOf(text: string): JsonSpot {
  const scanner = new Scanner(text);
  return new JsonSpot(scanner, scanner.next(0));
}
