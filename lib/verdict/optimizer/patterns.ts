import type { Pattern } from "../../dialects/ast.ts";

/**
 * The text that a pattern asks a string to start with, if that is all it asks: "x-" for `^x-` and `^x-.*`, and ""
 * for a pattern that matches everything. Only `RegExp` is known well enough for this, and no other `regex` engine.
 */
export function literalPrefix({ matcher }: Pattern): string | undefined {
  if (!(matcher instanceof RegExp) || !/^u?$/.test(matcher.flags)) return undefined;
  const match = /^(?:\^((?:[\w :#@-]|\\[./$])*))?(?:\.\*|\(\.\*\)|\(\?:\))?$/.exec(matcher.source);
  return match ? (match[1] ?? "").replaceAll("\\", "") : undefined;
}
