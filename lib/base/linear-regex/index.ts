import { createMatcher } from "./matcher.ts";
import { parse } from "./parse.ts";
import { compileProgram } from "./program.ts";

/**
 * An engine for the `regex` option that takes time linear in the length of the text, whatever the pattern.
 *
 * `test` answers as `new RegExp(source, "u").test` does, or as `new RegExp(source).test` if the source is not
 * legal with that flag. Lookahead and lookbehind are supported.
 *
 * @throws {SyntaxError} If the source is not a regular expression, has a backreference, a modifier group or two
 * groups of one name, or is too large or too deeply nested. The message names the cause.
 */
export function linearRegex(source: string): { test(text: string): boolean } {
  const { pattern, unicode } = parse(source);
  return { test: createMatcher(compileProgram(pattern), unicode) };
}
