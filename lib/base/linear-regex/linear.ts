import { DefaultMatcher, nativeRegex, type Matcher } from "../values/pattern.ts";
import { createMatcher } from "./matcher.ts";
import { parse, screen } from "./parse.ts";
import { compileProgram } from "./program.ts";

/**
 * An engine for the `regex` option that takes time linear in the length of the text, whatever the pattern.
 *
 * `test` answers as the default engine does. Lookahead and lookbehind are supported.
 *
 * @throws {SyntaxError} If the source is not a regular expression, has a backreference, a modifier group or two
 * groups of one name, or is too large or too deeply nested. The message names the cause.
 */
export function linearRegex(source: string): { test(text: string): boolean } {
  screen(source);
  return automatonFor(nativeRegex(source));
}

/** It is not a property of the matcher, which users get from `linearRegex` and could imitate. */
const regexes = /* @__PURE__ */ new WeakMap<Matcher, RegExp>();

/** Answers as the `RegExp` does, or refuses it with a `SyntaxError`. */
export function automatonFor(regex: RegExp): Matcher {
  const matcher = { test: createMatcher(compileProgram(parse(regex), regex), regex) };
  regexes.set(matcher, regex);
  return matcher;
}

/** The `RegExp` that a matcher of this library agrees with. A user's own engine may read a pattern in another way. */
export const regexOf = (matcher: Matcher): RegExp | undefined =>
  matcher instanceof DefaultMatcher ? matcher.regex : regexes.get(matcher);
