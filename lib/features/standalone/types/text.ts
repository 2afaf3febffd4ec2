// The ways in which a schema's text gets into TypeScript source. None lets it out of its literal or its comment.

import { isArray, isObject, type Json } from "../../../base/values/json.ts";
import type { SchemaNode } from "../../../dialects/ast.ts";

/** What cannot be seen, and what may end a line. */
const UNSEEN = /[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]/gu;
const LINE_WIDTH = 100;

const quoted = (text: string): string =>
  JSON.stringify(text).replace(UNSEEN, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const propertyKey = (name: string): string => (/^[a-z_$][\w$]*$/i.test(name) ? name : quoted(name));

/** A bigint equals the number of the same value, and TypeScript has no literal for what is not finite. */
export const lacksLiteral = (value: Json): boolean =>
  typeof value === "bigint" || (typeof value === "number" && !Number.isFinite(value));

/** The type of just this value. */
export function literal(value: Json): string {
  if (typeof value === "string") return quoted(value);
  if (isArray(value)) return `[${value.map(literal).join(", ")}]`;
  if (!isObject(value)) return lacksLiteral(value) ? "number" : String(value);
  const members = Object.entries(value).map(([name, member]) => `${propertyKey(name)}: ${literal(member)}`);
  return `{ ${members.join("; ") || "[key: string]: never"} }`;
}

/** The type of the strings that start with a text. */
export const startingWith = (prefix: string): string =>
  `\`${quoted(prefix)
    .slice(1, -1)
    .replace(/`|\$(?=\{)/g, "\\$&")}\${string}\``;

/** Upper camel case, of the letters and digits alone. It may be empty. */
export const identifier = (text: string): string =>
  (text.normalize("NFKC").match(/[\p{L}\p{Nd}]+/gu) ?? [])
    .map((word) => word.replace(/^./u, (letter) => letter.toUpperCase()))
    .join("")
    .replace(/[^\p{ID_Continue}]/gu, "")
    .replace(/^\P{ID_Start}/u, "_$&");

export function annotationOf(schema: SchemaNode, keyword: string): Json | undefined {
  const node = schema.keywords.find((each) => each.keyword === keyword);
  return node?.kind === "annotation" ? node.value : undefined;
}

export function textOf(schema: SchemaNode, keyword: string): string | undefined {
  const value = annotationOf(schema, keyword);
  return (typeof value === "string" && value.trim()) || undefined;
}

/** As many words as fit on a line, or one that is longer. */
const WORDS = new RegExp(String.raw`.{0,${LINE_WIDTH}}(?: +|$)|[^ ]+ *`, "g");

/** An `@` could start a tag, or a directive such as `@ts-ignore`. */
const commentLines = (text: string): string[] =>
  text.split(/\r\n?|[\n\u2028\u2029]/).flatMap((line) => {
    const inert = line
      .replace(UNSEEN, " ")
      .replaceAll("*/", "*\\/")
      .replace(/(?<=^|[\s*/{])@/g, "\\@");
    return inert === "" ? "" : inert.match(WORDS)!.flatMap((words) => words.trimEnd() || []);
  });

/** The lines of the doc comment for what these schemas describe, which has this name. */
export function docComment(schemas: readonly SchemaNode[], name: string): string[] {
  const first = (keyword: string): string | undefined =>
    schemas.map((schema) => textOf(schema, keyword)).find(Boolean);
  const title = first("title");
  const addsToName = title && identifier(title).toLowerCase() !== identifier(name).toLowerCase();
  const text = first("description") ?? (addsToName ? title : undefined);
  const lines = text === undefined ? [] : commentLines(text);
  if (schemas.some((schema) => annotationOf(schema, "deprecated") === true)) lines.push("@deprecated");
  if (lines.length === 0) return [];
  if (lines.length === 1) return [`/** ${lines[0]} */`];
  return ["/**", ...lines.map((line) => ` * ${line}`.trimEnd()), " */"];
}

export const indented = (text: string): string => text.replace(/^(?=.)/gm, "  ");

export const fitsOnALine = (text: string): boolean => text.length <= LINE_WIDTH - 20 && !text.includes("\n");
