// Positions in JSON text, which `JSON.parse` does not give.

import { findNodeAtLocation, parse, parseTree, printParseErrorCode, type ParseError } from "jsonc-parser";
import type { Problem } from "jsonverdict";

/** The rest of a sentence that starts with the name of a text that `JSON.parse` refused. */
export function syntaxFault(text: string): string {
  if (text.trim() === "") return "is empty.";
  const errors: ParseError[] = [];
  parse(text, errors, { disallowComments: true });
  const [first] = errors;
  if (!first) return "is not JSON.";
  const lines = text.slice(0, first.offset).split("\n");
  const column = (lines.at(-1)?.length ?? 0) + 1;
  const reason = printParseErrorCode(first.error).replace(/\B[A-Z]/g, " $&");
  return `is not JSON: ${reason.toLowerCase()} at line ${lines.length}, column ${column}.`;
}

/** The offsets at which the value at a path starts and ends. */
export function spanOf(text: string, path: Problem["path"]): [start: number, end: number] | undefined {
  const tree = parseTree(text);
  const node = tree && findNodeAtLocation(tree, [...path]);
  return node && [node.offset, node.offset + node.length];
}
