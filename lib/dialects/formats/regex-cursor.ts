/** Stands in for a code point where the text is malformed or has ended. */
export const INVALID = -1;
/** Stands in for a code point where an escape means a set of them, as `\d` does. */
export const CLASS_ESCAPE = -2;

const CONTROL_LETTER = /[A-Za-z]/y;
const TWO_HEX_DIGITS = /[0-9A-Fa-f]{2}/y;
const FOUR_HEX_DIGITS = /[0-9A-Fa-f]{4}/y;
const SURROGATE_PAIR = /(D[89AB][0-9A-F]{2})\\u(D[C-F][0-9A-F]{2})/iy;
const BRACED_HEX_DIGITS = /\{([0-9A-Fa-f]+)\}/y;
const OCTAL = /[0-3][0-7]{0,2}|[4-7][0-7]?/y;
const PROPERTY = /\{[\w=]{1,99}\}/y;
const NAME_RUN = /[^\\>]+/y;
const NAME_START = /^[$_\p{ID_Start}]/u;
const NOT_NAME_PART = /[^$\p{ID_Continue}\p{Join_Control}]/u;
const SYNTAX_CHARACTERS = "^$\\.*+?()[]{}|/";
/** In the order of their code points, from U+0009. */
const CONTROL_ESCAPES = "tnvfr";

/** The engine is slow to look a property up. Only true ones are kept, so Unicode bounds the size. */
const knownProperties = new Set<string>();

/** A position in an ECMA-262 pattern, from which characters, escapes and group names are read. */
export class RegexCursor {
  protected readonly source: string;
  /** Whether to read as the `u` flag does, or by the looser grammar of annex B. */
  protected readonly unicode: boolean;
  protected at = 0;

  constructor(source: string, unicode: boolean) {
    this.source = source;
    this.unicode = unicode;
  }

  protected eat(text: string): boolean {
    if (this.at >= this.source.length || this.source.charCodeAt(this.at) !== text.charCodeAt(0)) return false;
    if (text.length > 1 && !this.source.startsWith(text, this.at)) return false;
    this.at += text.length;
    return true;
  }

  protected match(sticky: RegExp, from = this.at): RegExpExecArray | null {
    sticky.lastIndex = from;
    const match = sticky.exec(this.source);
    if (match !== null) this.at = sticky.lastIndex;
    return match;
  }

  protected atDigit(): boolean {
    const next = this.source.charAt(this.at);
    return next >= "0" && next <= "9";
  }

  protected character(): number {
    const point = this.source.codePointAt(this.at++) ?? INVALID;
    if (point <= 0xffff) return point;
    if (!this.unicode) return this.source.charCodeAt(this.at - 1);
    this.at++;
    return point;
  }

  /** Reads what follows a backslash, if it means the same inside and outside a class. */
  protected escape(): number {
    const octal = !this.unicode && this.atDigit() ? this.match(OCTAL) : null;
    if (octal !== null) return parseInt(octal[0], 8);
    const escaped = this.source[this.at++];
    if (escaped === undefined) return INVALID;
    if ("dDsSwW".includes(escaped)) return CLASS_ESCAPE;
    if (CONTROL_ESCAPES.includes(escaped)) return 0x09 + CONTROL_ESCAPES.indexOf(escaped);
    switch (escaped) {
      case "0":
        return this.atDigit() ? INVALID : 0;
      case "c":
        return this.match(CONTROL_LETTER) === null ? INVALID : this.source.charCodeAt(this.at - 1) % 32;
      case "x":
        return hexValue(this.match(TWO_HEX_DIGITS)?.[0]);
      case "u":
        return this.unicodeEscape(this.unicode);
      case "p":
      case "P":
        return this.unicode && isProperty(this.match(PROPERTY)?.[0]) ? CLASS_ESCAPE : INVALID;
      default: {
        const standsForItself = this.unicode
          ? SYNTAX_CHARACTERS.includes(escaped)
          : !/[A-Za-z]/.test(escaped);
        return standsForItself ? escaped.charCodeAt(0) : INVALID;
      }
    }
  }

  /** Reads `<name>`, and gives the name with its escapes decoded. */
  protected groupName(): string | undefined {
    if (!this.eat("<")) return undefined;
    let name = this.match(NAME_RUN)?.[0] ?? "";
    while (this.eat("\\u")) {
      const point = this.unicodeEscape(true);
      if (point === INVALID || (point >= 0xd800 && point <= 0xdfff)) return undefined;
      name += String.fromCodePoint(point) + (this.match(NAME_RUN)?.[0] ?? "");
    }
    return this.eat(">") && NAME_START.test(name) && !NOT_NAME_PART.test(name) ? name : undefined;
  }

  private unicodeEscape(unicode: boolean): number {
    if (unicode) {
      const pair = this.match(SURROGATE_PAIR);
      if (pair !== null) return 0x10000 + (hexValue(pair[1]) - 0xd800) * 0x400 + hexValue(pair[2]) - 0xdc00;
      const braced = this.match(BRACED_HEX_DIGITS);
      if (braced !== null) return hexValue(braced[1]);
    }
    return hexValue(this.match(FOUR_HEX_DIGITS)?.[0]);
  }
}

function hexValue(digits: string | undefined): number {
  const point = digits === undefined ? INVALID : parseInt(digits, 16);
  return point > 0x10ffff ? INVALID : point;
}

function isProperty(braced: string | undefined): boolean {
  if (braced === undefined) return false;
  if (knownProperties.has(braced)) return true;
  try {
    // The key is cut from the new pattern: a slice of the value would keep all of the value in memory.
    knownProperties.add(new RegExp(`\\p${braced}`, "u").source.slice(2));
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}
