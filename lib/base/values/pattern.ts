import { legalRegex, translateForeign } from "./foreign-patterns.ts";
import { runRegExp } from "./run-regexp.ts";

export interface Matcher {
  test(text: string): boolean;
}

export function matchesAny(patterns: readonly { readonly matcher: Matcher }[], text: string): boolean {
  for (const { matcher } of patterns) if (matcher.test(text)) return true;
  return false;
}

/** Compiles an ECMA-262 pattern, or throws if it cannot. */
export type RegexEngine = (source: string) => Matcher;

/** Answers as the `RegExp` does, without letting it stall. */
type Protection = (regex: RegExp) => Matcher;

let protection: Protection | undefined;

/** The engine that cannot stall, once `/linear-regex` has been imported. */
export let linearEngine: RegexEngine | undefined;

/** Importing `/linear-regex` calls this. No verdict depends on it, so it holds for existing validators too. */
export function installProtection(installed: Protection, engine: RegexEngine): void {
  protection = installed;
  linearEngine = engine;
}

/** What runs a pattern unless the `regex` option is set. */
export class DefaultMatcher implements Matcher {
  readonly regex: RegExp;
  #protected: Matcher | undefined;

  constructor(source: string) {
    this.regex = nativeRegex(source);
    // Engines find a pattern too large only at its first use, which must not be during validation.
    if (source.length > 1000) for (const text of ["", "\u0100"]) this.regex.test(text);
  }

  test(text: string): boolean {
    return (this.#protected ??= protection?.(this.regex))?.test(text) ?? runRegExp(this.regex, text);
  }
}

/** Only ECMA-262 has no way to set a flag at the start of a pattern. Its `i` would let `\P{Lu}` match a capital. */
const IGNORING_CASE = /^(\^?)\(\?i\)(?!.*\\P)/s;

/**
 * What a pattern means, for every engine. Patterns mean code points, but many published ones are not legal with the
 * `u` flag. They go without it only if respelling does not help, and if nothing of theirs would then be read as letters.
 */
export function nativeRegex(source: string): RegExp {
  const rest = source.replace(IGNORING_CASE, "$1");
  const i = rest === source ? "" : "i";
  const regex = legalRegex(rest, `${i}u`);
  if (regex) return regex;
  const translated = translateForeign(rest);
  const respelled = respell(translated);
  const needsFlag = /\\[pPu]\{/.test(translated.replaceAll("\\\\", ""));
  return (
    legalRegex(respelled, `${i}u`) ??
    (needsFlag ? undefined : legalRegex(respelled, i)) ??
    // This throws, and quotes the pattern as it was written.
    new RegExp(rest, "u")
  );
}

/** A pattern in a spelling that other validators read as it is read here. One that starts with `(?i)` has no other. */
export function portableSource({ source, matcher }: { source: string; matcher: Matcher }): string {
  if (!(matcher instanceof DefaultMatcher) || legalRegex(source, "u")) return source;
  return (matcher.regex.ignoreCase ? "(?i)" : "") + matcher.regex.source;
}

/**
 * First what must stay as it is. Then, captured, a character that stands for itself: an escaped one, a bracket or
 * brace, or a hyphen beside a class escape. The last is left alone if escaping it could start a range, as in `[\d-a-z]`.
 */
const TOKEN =
  /\\[pPu]\{[\w=]+\}|\\[\dbBcdDfknpPrsStuvwWx]|\{\d+,?\d*\}|(\\.|[[\]{}]|-(?=\\[dDsSwWpP][^-])|(?<=[^\\]\\[dDsSwW])-(?!(?:\\\w*)?.?-)|(?<=\\[pP]\{[\w=]+\})-)/gs;

/** Spells what only annex B of ECMA-262 allows in a way that means the same with the `u` flag and without. */
function respell(source: string): string {
  let inClass = false;
  return source.replace(TOKEN, (token, literal?: string) => {
    if (token === (inClass ? "]" : "[")) {
      inClass = !inClass;
      return token;
    }
    const character = token.at(-1)!;
    if (!literal) return token;
    return character > "~" ? character : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  });
}

/** Whether a pattern has syntax of another language, which other validators refuse or read as letters. */
export function isForeignPattern(source: string): boolean {
  if (legalRegex(source, "u")) return false;
  try {
    return IGNORING_CASE.test(source) || translateForeign(source) !== source;
  } catch (error) {
    if (error instanceof SyntaxError) return true;
    throw error;
  }
}
