// `new RegExp` cannot be the judge: V8 takes quadratic time on some patterns (a class in descending order, back
// references inside deep groups), and engines differ in their limits and in the syntax they have added.
import { isPlainPattern } from "./plain-pattern.ts";
import { CLASS_ESCAPE, INVALID, RegexCursor } from "./regex-cursor.ts";

const BRACES = /\{(\d+)(?:,(\d*))?\}/y;
const GROUP_NUMBER = /[1-9]\d*/y;

/**
 * The `regex` format: a pattern of ECMA-262, 11th edition, which is the one 2020-12 cites. Like `pattern`, it may be
 * legal with the `u` flag or without it. An escaped letter that has no meaning, such as `\a` or `\Z`, is refused.
 */
export function isRegex(value: string): boolean {
  return isPlainPattern(value) || readsAsPattern(value);
}

export function readsAsPattern(value: string): boolean {
  return new PatternReader(value, true).read() || new PatternReader(value, false).read();
}

/** Reads the structure of a pattern in one pass, with no recursion. Each method tells whether its part is valid. */
class PatternReader extends RegexCursor {
  private depth = 0;
  /** The depths of the open lookarounds that no quantifier may follow. */
  private readonly assertionDepths: number[] = [];
  private quantifiable = false;
  private captures = 0;
  private highestReference = 0;
  private names: Set<string> | undefined;
  private readonly referencedNames: string[] = [];

  read(): boolean {
    while (this.at < this.source.length) {
      if (!this.term()) return false;
    }
    // Without the flag, a number that names no group is an octal escape or a digit.
    if (this.unicode && this.highestReference > this.captures) return false;
    return this.depth === 0 && this.referencedNames.every((name) => this.names?.has(name));
  }

  private term(): boolean {
    const followsAtom = this.quantifiable;
    this.quantifiable = true;
    switch (this.source[this.at++]) {
      case "^":
      case "$":
      case "|":
        this.quantifiable = false;
        return true;
      case "*":
      case "+":
      case "?":
        return this.quantifier(followsAtom);
      case "{":
        return this.braces(followsAtom);
      case "}":
      case "]":
        return !this.unicode;
      case "(":
        return this.groupStart();
      case ")":
        return this.groupEnd();
      case "[":
        return this.characterClass();
      case "\\":
        return this.atomEscape();
      default:
        return true;
    }
  }

  private quantifier(followsAtom: boolean): boolean {
    this.eat("?");
    this.quantifiable = false;
    return followsAtom;
  }

  private braces(followsAtom: boolean): boolean {
    const bounds = this.match(BRACES, this.at - 1);
    if (bounds === null) return !this.unicode;
    const [, least, most] = bounds;
    return (!most || Number(least) <= Number(most)) && this.quantifier(followsAtom);
  }

  private groupStart(): boolean {
    this.quantifiable = false;
    this.depth++;
    if (!this.eat("?")) {
      this.captures++;
    } else if (this.eat("=") || this.eat("!")) {
      if (this.unicode) this.assertionDepths.push(this.depth);
    } else if (this.eat("<=") || this.eat("<!")) {
      this.assertionDepths.push(this.depth);
    } else if (!this.eat(":")) {
      const name = this.groupName();
      if (name === undefined || this.names?.has(name)) return false;
      (this.names ??= new Set()).add(name);
      this.captures++;
    }
    return true;
  }

  private groupEnd(): boolean {
    if (this.assertionDepths.at(-1) === this.depth) {
      this.assertionDepths.pop();
      this.quantifiable = false;
    }
    return this.depth-- > 0;
  }

  private atomEscape(): boolean {
    if (this.eat("b") || this.eat("B")) {
      this.quantifiable = false;
      return true;
    }
    if (this.eat("k")) {
      const name = this.groupName();
      if (name !== undefined) this.referencedNames.push(name);
      return name !== undefined;
    }
    const number = this.atDigit() ? this.match(GROUP_NUMBER) : null;
    if (number === null) return this.escape() !== INVALID;
    this.highestReference = Math.max(this.highestReference, Number(number[0]));
    return true;
  }

  private characterClass(): boolean {
    this.eat("^");
    while (!this.eat("]")) {
      const low = this.classAtom();
      if (low === INVALID) return false;
      if (this.source[this.at + 1] === "]" || !this.eat("-")) continue;
      const high = this.classAtom();
      if (high === INVALID) return false;
      if (low === CLASS_ESCAPE || high === CLASS_ESCAPE ? this.unicode : low > high) return false;
    }
    return true;
  }

  private classAtom(): number {
    if (!this.eat("\\")) return this.character();
    if (this.eat("b")) return 0x08;
    return this.eat("-") ? 0x2d : this.escape();
  }
}
