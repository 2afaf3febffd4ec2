import { RegExpParser, type AST } from "@eslint-community/regexpp";

const MAX_LENGTH = 50_000;
/** The parser and the compiler both recurse once for each level. */
const MAX_DEPTH = 100;
/** The host builds a table of hundreds of ranges for each one, merely to check the syntax. */
const MAX_PROPERTY_ESCAPES = 500;

/** It takes a `RegExp` because the host decides what is legal, which depends on its versions of ECMA-262 and Unicode. */
export function parse({ source, unicode }: RegExp): AST.Pattern {
  screen(source);
  // The 2025 grammar lets groups share a name, which regexpp checks in time exponential in their depth.
  return new RegExpParser({ ecmaVersion: 2024 }).parsePattern(source, 0, source.length, { unicode });
}

/** The result of some work on a pattern, or nothing if the pattern is refused. */
export function unlessRefused<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** Refuses what must not reach a parser. Escapes, classes and groups are delimited alike in both grammars. */
export function screen(source: string): void {
  if (source.length > MAX_LENGTH) {
    throw new SyntaxError(`The pattern is longer than ${MAX_LENGTH} characters`);
  }

  let depth = 0;
  let propertyEscapes = 0;
  let inClass = false;
  for (const [token] of source.matchAll(/\\[pP]\{|\\.|\(\?[ims-]{1,7}:|[()[\]]/gs)) {
    if (token === "\\p{" || token === "\\P{") propertyEscapes++;
    else if (token === "[" || token === "]") inClass = token === "[";
    else if (inClass || token.startsWith("\\")) continue;
    else if (token === "(") depth++;
    else if (token === ")") depth--;
    else throw new SyntaxError(`The modifier group ${token}...) is not supported`);

    if (depth > MAX_DEPTH) throw new SyntaxError(`Groups are nested more than ${MAX_DEPTH} deep`);
    if (propertyEscapes > MAX_PROPERTY_ESCAPES) {
      throw new SyntaxError(`The pattern has more than ${MAX_PROPERTY_ESCAPES} Unicode property escapes`);
    }
  }
}
