export interface Matcher {
  test(text: string): boolean;
}

/** Compiles an ECMA-262 pattern, or throws if it cannot. */
export type RegexEngine = (source: string) => Matcher;

/** Patterns mean code points, but many published ones hold escapes such as `\-` that the `u` flag forbids. */
export function nativeRegex(source: string): RegExp {
  let regex: RegExp;
  try {
    regex = new RegExp(source, "u");
  } catch {
    regex = new RegExp(source);
  }
  // Engines find a pattern too large only at its first use, which must not be during validation.
  if (source.length > 1000) for (const text of ["", "\u0100"]) regex.test(text);
  return regex;
}
