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

/** Importing `/linear-regex` calls this. No verdict depends on it, so it holds for existing validators too. */
export function installProtection(installed: Protection): void {
  protection = installed;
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

/**
 * What a pattern means, for every engine. Patterns mean code points, but many published ones are not legal with the
 * `u` flag. They go without it only if respelling does not help.
 */
export function nativeRegex(source: string): RegExp {
  return (
    legal(source, "u") ?? legal(respell(source), "u") ?? legal(respell(source), "") ?? new RegExp(source)
  );
}

/** A pattern in a spelling that other validators read as it is read here. */
export const portableSource = ({ source, matcher }: { source: string; matcher: Matcher }): string =>
  matcher instanceof DefaultMatcher && !legal(source, "u") ? matcher.regex.source : source;

function legal(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** The anchors of Perl, Ruby, Java and .NET, which ECMA-262 would read as letters. */
const FOREIGN_ANCHORS: Partial<Record<string, string>> = { "\\A": "^", "\\z": "$", "\\Z": "(?=\\n?$)" };

/**
 * First what must stay as it is. Then, captured, a character that stands for itself: an escaped one, a bracket or
 * brace, or a hyphen beside a class escape. The last is left alone if escaping it could start a range, as in `[\d-a-z]`.
 */
const TOKEN =
  /\\[pPu]\{[\w=]+\}|\\[\dbBcdDfknpPrsStuvwWx]|\{\d+,?\d*\}|(\\.|[[\]{}]|-(?=\\[dDsSwWpP][^-])|(?<=[^\\]\\[dDsSwW])-(?!(?:\\\w*)?.?-)|(?<=\\[pP]\{[\w=]+\})-)/gs;

/** Spells what only annex B of ECMA-262 allows in a way that means the same with the `u` flag and without. */
function respell(source: string, anchors = FOREIGN_ANCHORS): string {
  let inClass = false;
  return source.replace(TOKEN, (token, literal?: string) => {
    if (token === (inClass ? "]" : "[")) {
      inClass = !inClass;
      return token;
    }
    const character = token.at(-1)!;
    return (
      (!inClass && anchors[token]) ||
      (!literal
        ? token
        : character > "~"
          ? character
          : `\\x${character.charCodeAt(0).toString(16).padStart(2, "0")}`)
    );
  });
}

/** Whether a pattern uses `\A`, `\z` or `\Z` as an anchor. */
export const hasForeignAnchor = (source: string): boolean => respell(source) !== respell(source, {});
