// Published schemas have patterns written for Perl, Java, Ruby, .NET or POSIX. Without the `u` flag ECMA-262 takes most
// of their syntax for letters, and would give wrong verdicts in silence. So each such piece is translated or refused.

export function legalRegex(source: string, flags: string): RegExp | undefined {
  try {
    return new RegExp(source, flags);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

const ANCHORS: Partial<Record<string, string>> = { "\\A": "^", "\\z": "$", "\\Z": "(?=\\n?$)" };
const CONTROLS: Partial<Record<string, string>> = { "\\a": "\\x07", "\\e": "\\x1b" };

/** The classes of POSIX and Java. Each ends with a range or a property, so that a hyphen after it stands for itself. */
const NAMED_CLASSES = new Map(
  Object.entries({
    alnum: "0-9A-Za-z",
    alpha: "A-Za-z",
    ascii: "\\0-\\x7f",
    blank: "\\t - ",
    cntrl: "\\x7f\\0-\\x1f",
    digit: "0-9",
    graph: "!-~",
    lower: "a-z",
    print: " -~",
    punct: "!-/:-@[-`{-~",
    space: " \\t-\\r",
    upper: "A-Z",
    word: "_0-9A-Za-z",
    xdigit: "0-9A-Fa-f",
    all: "\\p{Any}",
    ld: "\\p{L}\\p{Nd}",
  }),
);

const QUOTATION = /\\Q(.*?)(?:\\E|$)|\\./gs;

/**
 * A class, whose first member is `]` if another one closes it, and after it what would close a class around it. Or else
 * an escape, or a repeat with no minimum.
 */
const TERM =
  /\[(\^?)((?:\](?![*+?{])(?=(?:\\.|[^\\[\]])*\[?\]))?(?:\[[:=.][\w^-]+[:=.]\]|\\.|[^\\\]])*)(?=(\](?:\[[^[\]]+\])*\])?)|\\(?:[pPx]\{[^{}]*\}|[pP][A-Z]|k[{']|.)|\{,(?=\d+\})/gs;

/** In a class: a named set with any hyphen before it, an escape, a leading `]`, or the start of another class. */
const MEMBER = /(-?)(\\[pP](?:\{[^{}]*\}|[A-Z])|\[[:=.][\w^-]+[:=.]\])|\\(?:x\{\w+\}|.)|^\]|&&\[|\[(?!$)/gs;

/** These escapes mean something that ECMA-262 cannot say, or like `\h`, different things in different languages. */
const UNTRANSLATABLE = /^\\(?:[CGHIKLMNRUVXYghilmoy]|k.)/;

function refuse(piece: string): never {
  throw new SyntaxError(`${piece.slice(0, 50)} is the syntax of another language`);
}

/** `hyphen` is given in a class only. It has the hyphen that stands before the set, if one does. */
function namedSet(piece: string, hyphen?: string): string {
  const name = piece.slice(2).replace(/^\{|\}$|:\]$/g, "");
  const bare = name.replace(/^Is/, "");
  const known =
    piece[0] === "\\" && [name, bare, `sc=${bare}`].find((each) => legalRegex(`\\p{${each}}`, "u"));
  if (known) return `${hyphen ?? ""}${piece.slice(0, 2)}{${known}}`;
  const members = NAMED_CLASSES.get(name.toLowerCase()) ?? refuse(piece);
  const isNegated = piece[1] === "P";
  if (hyphen === undefined) return `[${isNegated ? "^" : ""}${members}]`;
  return isNegated ? refuse(piece) : (hyphen && "\\-") + members;
}

const escape = (piece: string): string =>
  UNTRANSLATABLE.test(piece) ? refuse(piece) : (CONTROLS[piece] ?? piece.replace("\\x{", "\\u{"));

/** The pattern in the syntax of ECMA-262 and its annex B. It is unchanged if it has nothing of another language. */
export const translateForeign = (source: string): string =>
  source
    .replace(QUOTATION, (piece, quoted?: string) => quoted?.replace(/[$&-/:?[-^{-}]/g, "\\$&") ?? piece)
    .replace(TERM, (term, caret: string, members?: string, outerEnd?: string) => {
      if (members === undefined)
        return term === "{," ? "{0," : /^\\p./i.test(term) ? namedSet(term) : (ANCHORS[term] ?? escape(term));
      const translated = members.replace(MEMBER, (piece, hyphen?: string, set?: string) => {
        if (set) return namedSet(set, hyphen);
        if (piece === "&&[" || (piece === "[" && outerEnd)) refuse(term + (outerEnd ?? ""));
        return piece === "]" ? "\\]" : escape(piece);
      });
      return `[${caret}${translated}`;
    });
