import { hasValidPercents } from "./uri.ts";

// Neither in `literals` nor a brace. The official tests allow the apostrophe, which the RFC's ABNF leaves out.
const FORBIDDEN =
  /[^!#-;=?-[\]_a-~\u00a0-\ud7ff\ue000-\ufdcf\ufdf0-\uffef\u{10000}-\u{dffff}\u{e1000}-\u{10ffff}]|\p{Noncharacter_Code_Point}/u;
const LITERALS = /[^{|}]*/y;
const VARSPEC = /[\w%][\w%.]*(?::[1-9]\d?\d?\d?|\*)?[,}]/y;
const OPERATORS = "+#./;?&=,!@|";

/** A shortcut for everyday templates. Its repeated groups cost backtrack stack, so it is kept to short ones. */
const PLAIN_TEMPLATE =
  /^[\w/:.?&=#-]*(?:\{[+#./;?&]?(?:\w+(?::[1-9]\d?|\*)?(?:,(?=\w)|(?=\})))+\}[\w/:.?&=#-]*)*$/;
const LONGEST_PLAIN_TEMPLATE = 1000;

/** The `uri-template` format: RFC 6570, section 2, at any level. Its grammar includes the reserved operators. */
export function isUriTemplate(value: string): boolean {
  if (value.length <= LONGEST_PLAIN_TEMPLATE && PLAIN_TEMPLATE.test(value)) return true;
  if (FORBIDDEN.test(value) || !hasValidPercents(value)) return false;
  let at = skip(LITERALS, value, 0);
  while (at < value.length) {
    at = value[at] === "{" ? expressionEnd(value, at + 1) : -1;
    if (at < 0) return false;
    at = skip(LITERALS, value, at);
  }
  return true;
}

/** The index after the closing brace, or -1 if the expression is malformed. */
function expressionEnd(value: string, start: number): number {
  let at = OPERATORS.includes(value.charAt(start)) ? start + 1 : start;
  do {
    const end = skip(VARSPEC, value, at);
    if (end < 0) return -1;
    for (; at < end; at++) {
      if (value[at] === "." && ".:*,}".includes(value.charAt(at + 1))) return -1;
    }
  } while (value[at - 1] === ",");
  return at;
}

function skip(sticky: RegExp, value: string, at: number): number {
  sticky.lastIndex = at;
  return sticky.test(value) ? sticky.lastIndex : -1;
}
