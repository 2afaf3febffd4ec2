// `JSON.parse` is many times faster than any parser that knows positions, but it lets a repeated key win, rounds large
// integers and does not say where a value is. So it reads what it reads right, and jsonc-parser does the rest.

import { MAX_DEPTH, type Document, type Members } from "./document.ts";
import { locateInJson } from "./json-locate.ts";
import { parseCarefully, type JsonSyntax } from "./json-parse.ts";
import type { Source } from "./source.ts";

const [SPACE, QUOTE, BACKSLASH] = [0x20, 0x22, 0x5c];

/** At least the number of keys in JSON text: each colon that follows an unescaped quote. */
function keysWritten(text: string): number {
  let count = 0;
  for (let colon = text.indexOf(":"); colon !== -1; colon = text.indexOf(":", colon + 1)) {
    let quote = colon - 1;
    while (text.charCodeAt(quote) <= SPACE) quote--;
    if (text.charCodeAt(quote) !== QUOTE) continue;
    let escapes = quote;
    while (escapes > 0 && text.charCodeAt(escapes - 1) === BACKSLASH) escapes--;
    if ((quote - escapes) % 2 === 0) count++;
  }
  return count;
}

/** The number of keys in a parsed value. Below zero if it is too deep, or has a number that may have been rounded. */
function keysKept(value: unknown, depth: number): number {
  if (typeof value === "number") return Math.abs(value) > Number.MAX_SAFE_INTEGER ? -Infinity : 0;
  if (typeof value !== "object" || value === null) return 0;
  if (depth >= MAX_DEPTH) return -Infinity;
  let count = 0;
  if (Array.isArray(value)) {
    for (const item of value) if (typeof item !== "string") count += keysKept(item, depth + 1);
    return count;
  }
  for (const name in value) {
    // Any object has members by name.
    const member = (value as Members)[name];
    count += typeof member === "string" ? 1 : 1 + keysKept(member, depth + 1);
  }
  return count;
}

function parseQuickly(text: string): unknown {
  try {
    const value: unknown = JSON.parse(text);
    return keysKept(value, 0) === keysWritten(text) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** Throws a `ReadError` if the source is not one value in the syntax. */
export function parseJson(source: Source, syntax: JsonSyntax): Document {
  const value = parseQuickly(source.text);
  return {
    value: value === undefined ? parseCarefully(source, syntax) : value,
    source,
    start: 0,
    locate: (paths) => locateInJson(source.text, paths),
  };
}
