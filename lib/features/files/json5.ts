// The reference parser judges the syntax, but it lets a repeated key win, rounds large integers and does not say where
// a value is. So the value is built from the tokens of a text that it has accepted.

import JSON5 from "json5";
import { exactInteger } from "./decimal.ts";
import {
  duplicateKey,
  contentOf,
  MAX_DEPTH,
  noMembers,
  numberAt,
  syntaxError,
  tooDeep,
  type Document,
  type Members,
} from "./document.ts";
import type { Source, Span } from "./source.ts";
import { Spots } from "./spots.ts";

/** A comment, or else a bracket, a string or a bare word. In valid text, commas and colons tell nothing. */
const TOKEN =
  /\/\/.*|\/\*[^]*?\*\/|([[\]{}]|"[^"\\]*(?:\\[^][^"\\]*)*"|'[^'\\]*(?:\\[^][^'\\]*)*'|[^\s[\]{},:/]+)/g;

interface Token extends Span {
  readonly text: string;
}

function* tokensOf(source: Source): Generator<Token, undefined> {
  for (const { 1: text, index: start } of source.text.matchAll(TOKEN))
    if (text !== undefined) yield { text, start, end: start + text.length };
}

function checkSyntax(source: Source): void {
  try {
    JSON5.parse(source.text);
  } catch (error) {
    if (!(error instanceof SyntaxError && "lineNumber" in error && "columnNumber" in error)) throw error;
    const before = source.text.split("\n", Number(error.lineNumber) - 1);
    const start = before.reduce((sum, line) => sum + line.length + 1, Number(error.columnNumber) - 1);
    const cause = error.message.replace(/^JSON5: | at \d+:\d+$/g, "");
    throw syntaxError("JSON5", cause, source, { start, end: start + 1 });
  }
}

function scalarOf(token: Token, source: Source): unknown {
  const [, sign, digits] = /^([+-]?)(0x[\da-f]{14,})$/i.exec(token.text) ?? [];
  if (digits) return exactInteger(sign === "-" ? -BigInt(digits) : BigInt(digits));
  const value: unknown = JSON5.parse(token.text);
  return typeof value === "number" ? numberAt(token.text, value, source, token) : value;
}

const nameOf = ({ text }: Token): string => JSON5.parse(/^["']/.test(text) ? text : `"${text}"`);

/** Throws a `ReadError` if the source is not JSON5. */
export function parseJson5(source: Source): Document {
  checkSyntax(source);
  const spots = new Spots();
  const tokens = tokensOf(source);
  const next = (): Token => tokens.next().value!;

  function convert(first: Token, depth: number): [value: unknown, span: Span] {
    const isArray = first.text === "[";
    if (!isArray && first.text !== "{") return [scalarOf(first, source), first];
    if (depth >= MAX_DEPTH) throw tooDeep(source, first);
    const parent: Members | unknown[] = isArray ? [] : noMembers();
    for (let index = 0; ; index++) {
      const token = next();
      if (token.text === (isArray ? "]" : "}")) return [parent, { start: first.start, end: token.end }];
      const name = isArray ? String(index) : nameOf(token);
      if (name in parent) throw duplicateKey(name, source, token);
      const [child, span] = convert(isArray ? token : next(), depth + 1);
      Reflect.set(parent, name, child);
      spots.note(parent, name, { key: isArray ? undefined : token, value: span });
    }
  }

  const [value, span] = convert(next(), 0);
  return {
    ...contentOf(value),
    source,
    start: 0,
    locate: (paths) => paths.map((path) => spots.follow(value, { value: span }, path)),
  };
}
