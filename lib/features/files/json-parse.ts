import { printParseErrorCode, visit, type JSONVisitor } from "jsonc-parser";
import {
  duplicateKey,
  MAX_DEPTH,
  noMembers,
  numberAt,
  syntaxError,
  tooDeep,
  type Members,
} from "./document.ts";
import type { Source, Span } from "./source.ts";

export type JsonSyntax = "json" | "commented-json" | "jsonc" | "tsconfig" | "jsonl";

type ErrorName = ReturnType<typeof printParseErrorCode>;

const CAUSES: Readonly<Record<ErrorName, string>> = {
  InvalidSymbol: "this is not a value. Keys and strings take straight double quotes",
  InvalidNumberFormat: "this is not a number",
  PropertyNameExpected: "expected a key in double quotes",
  ValueExpected: "expected a value",
  ColonExpected: "expected a colon",
  CommaExpected: "expected a comma before this",
  CloseBraceExpected: 'expected a closing "}"',
  CloseBracketExpected: 'expected a closing "]"',
  EndOfFileExpected: "there is more after the end of the value",
  InvalidCommentToken: "comments are not allowed",
  UnexpectedEndOfComment: "this comment is never closed",
  UnexpectedEndOfString: "this string is not closed on its line",
  UnexpectedEndOfNumber: "this number is cut short",
  InvalidUnicode: "\\u must be followed by four hexadecimal digits",
  InvalidEscapeCharacter: "this string has an unknown escape. Write a backslash as \\\\",
  InvalidCharacter: "this string has a tab or another control character that is not escaped",
  "<unknown ParseErrorCode>": "this was not expected",
};

function causeOf(name: ErrorName, text: string, { start, end }: Span, syntax: JsonSyntax): string {
  const token = text.slice(start, end);
  const advice = (other: string): string => (syntax === "json" ? `. To allow it, use --input ${other}` : "");
  if (name === "InvalidCommentToken") return `a comment is not allowed${advice("jsonc")}`;
  if (name === "EndOfFileExpected" && /^[{[]/.test(token))
    return `a second value is not allowed${advice("jsonl")}`;
  if (/^[}\]]$/.test(token) && text.slice(0, start).trimEnd().endsWith(","))
    return `a trailing comma is not allowed before this${advice("jsonc")}`;
  if (/^-?(?:NaN|Infinity)/.test(text.slice(start, start + 9)))
    return "NaN and Infinity are not numbers in JSON";
  if (name === "InvalidSymbol" && /^-?\d|^-$/.test(token)) return CAUSES.InvalidNumberFormat;
  if (name === "CommaExpected" && /^\d/.test(token) && text[start - 1] === "0")
    return "a number cannot start with 0";
  return CAUSES[name];
}

/** The exact value of JSON text. Throws a `ReadError` at the first fault. */
export function parseCarefully(source: Source, syntax: JsonSyntax): unknown {
  const { text } = source;
  const top: unknown[] = [];
  const open: (Members | unknown[])[] = [top];
  let key = "";

  function add(value: unknown): void {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else parent[key] = value;
  }
  function begin(value: Members | unknown[], start: number): void {
    if (open.length > MAX_DEPTH) throw tooDeep(source, { start, end: start + 1 });
    add(value);
    open.push(value);
  }

  const visitor: JSONVisitor = {
    onObjectBegin: (start) => begin(noMembers(), start),
    onArrayBegin: (start) => begin([], start),
    onObjectEnd: () => void open.pop(),
    onArrayEnd: () => void open.pop(),
    onObjectProperty(name, start, length) {
      if (name in open.at(-1)!) throw duplicateKey(name, source, { start, end: start + length });
      key = name;
    },
    onLiteralValue: (value: unknown, start, length) =>
      add(
        typeof value === "number"
          ? numberAt(text.slice(start, start + length), value, source, { start, end: start + length })
          : value,
      ),
    onError(code, start, length) {
      const span = { start, end: start + length };
      throw syntaxError("JSON", causeOf(printParseErrorCode(code), text, span, syntax), source, span);
    },
  };
  visit(text, visitor, {
    disallowComments: syntax === "json" || syntax === "jsonl",
    allowTrailingComma: syntax === "jsonc" || syntax === "tsconfig",
    allowEmptyContent: syntax === "tsconfig",
  });
  return top.length > 0 ? top[0] : noMembers();
}
