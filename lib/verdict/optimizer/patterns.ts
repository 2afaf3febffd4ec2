import { DefaultMatcher } from "../../base/values/pattern.ts";
import type { Pattern } from "../../dialects/ast.ts";

/**
 * The text that a pattern asks a string to start with, if that is all it asks: "x-" for `^x-` and `^x-.*`, and ""
 * for a pattern that matches everything. Only `RegExp` is known well enough for this, and no other `regex` engine.
 */
export function literalPrefix({ matcher }: Pattern): string | undefined {
  const regex = matcher instanceof DefaultMatcher ? matcher.regex : matcher;
  if (!(regex instanceof RegExp) || !/^u?$/.test(regex.flags)) return undefined;
  const match = /^(?:\^((?:[\w :#@-]|\\[./$])*))?(?:\.\*|\(\.\*\)|\(\?:\))?$/.exec(regex.source);
  return match ? (match[1] ?? "").replaceAll("\\", "") : undefined;
}
