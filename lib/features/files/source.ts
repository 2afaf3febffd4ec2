/** A stretch of text, by offsets. The end is not part of it. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span as a person finds it. Lines and columns count from 1, and a column is a code point. */
export interface TextRange {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  /** The column after the last character. */
  readonly endColumn: number;
  /** The text of the first line, and the part of it that the span covers. */
  readonly text: string;
  readonly span: Span;
}

const codePointsIn = (text: string): number => text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, "_").length;

/** The text of a file, or of one line of it. Its lines end in "\n". */
export class Source {
  readonly text: string;
  readonly #firstLine: number;
  #lineStarts: number[] | undefined;

  constructor(text: string, firstLine: number = 1) {
    this.text = text;
    this.#firstLine = firstLine;
  }

  lineOf(offset: number): number {
    return this.#firstLine + this.#indexOfLine(offset);
  }

  placeOf({ start, end }: Span): TextRange {
    const last = Math.max(start, end - 1);
    const lineStart = this.#startOfLine(start);
    const lineEnd = this.text.indexOf("\n", start);
    const text = this.text.slice(lineStart, lineEnd === -1 ? undefined : lineEnd);
    return {
      line: this.lineOf(start),
      column: codePointsIn(this.text.slice(lineStart, start)) + 1,
      endLine: this.lineOf(last),
      endColumn: codePointsIn(this.text.slice(this.#startOfLine(last), end)) + 1,
      text,
      span: { start: start - lineStart, end: Math.min(end - lineStart, text.length) },
    };
  }

  #startOfLine(offset: number): number {
    return this.#starts()[this.#indexOfLine(offset)]!;
  }

  #indexOfLine(offset: number): number {
    const starts = this.#starts();
    let [low, high] = [0, starts.length - 1];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if (starts[middle]! <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  #starts(): readonly number[] {
    if (this.#lineStarts === undefined) {
      this.#lineStarts = [0];
      for (let at = 0; (at = this.text.indexOf("\n", at) + 1) > 0;) this.#lineStarts.push(at);
    }
    return this.#lineStarts;
  }
}

/** Why a file, or one document in it, cannot be read. */
export class ReadError extends Error {
  readonly place: TextRange | undefined;
  /** The schema that a comment names for the document, which is known though the rest cannot be read. */
  schemaComment: string | undefined;

  constructor(message: string, place?: TextRange) {
    super(message);
    this.place = place;
  }
}
