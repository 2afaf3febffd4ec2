import { RegExpParser, type AST } from "@eslint-community/regexpp";

const MAX_LENGTH = 50_000;
/** The parser and the compiler both recurse once for each level. */
const MAX_DEPTH = 100;
/** The host builds a table of hundreds of ranges for each one, merely to check the syntax. */
const MAX_PROPERTY_ESCAPES = 500;

/** Parses with the `u` flag, or without it where the host's `RegExp` does not take the source with it. */
export function parse(source: string): { readonly pattern: AST.Pattern; readonly unicode: boolean } {
  screen(source);

  // The host decides what is legal, since that depends on its versions of ECMA-262 and Unicode.
  const unicode = isLegalWithUnicodeFlag(source);
  if (!unicode) RegExp(source);

  // The 2025 grammar lets groups share a name, which regexpp checks in time exponential in their depth.
  const parser = new RegExpParser({ ecmaVersion: 2024 });
  return { pattern: parser.parsePattern(source, 0, source.length, { unicode }), unicode };
}

function isLegalWithUnicodeFlag(source: string): boolean {
  try {
    RegExp(source, "u");
    return true;
  } catch {
    return false;
  }
}

/** Refuses what must not reach a parser. Escapes, classes and groups are delimited alike in both grammars. */
function screen(source: string): void {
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
