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

/** How many of some ascending offsets are below one. */
function countBelow(offsets: readonly number[], offset: number): number {
  let [low, high] = [0, offsets.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (offsets[middle]! < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The text of a file, or of one line of it. Its lines end in "\n". */
export class Source {
  readonly text: string;
  readonly #firstLine: number;
  #lineStarts: number[] | undefined;
  /** The offset of the second half of each surrogate pair. A line can be megabytes long, so none is counted through. */
  #pairs: number[] | undefined;

  constructor(text: string, firstLine: number = 1) {
    this.text = text;
    this.#firstLine = firstLine;
  }

  lineOf(offset: number): number {
    return this.#firstLine + this.#indexOfLine(offset);
  }

  placeOf({ start, end }: Span): TextRange {
    const last = Math.max(start, end - 1);
    const index = this.#indexOfLine(start);
    const lineStart = this.#starts()[index]!;
    const nextLine = this.#starts()[index + 1];
    const text = this.text.slice(lineStart, nextLine && nextLine - 1);
    return {
      line: this.lineOf(start),
      column: this.#codePointsIn(lineStart, start) + 1,
      endLine: this.lineOf(last),
      endColumn: this.#codePointsIn(this.#startOfLine(last), end) + 1,
      text,
      span: { start: start - lineStart, end: Math.min(end - lineStart, text.length) },
    };
  }

  #startOfLine(offset: number): number {
    return this.#starts()[this.#indexOfLine(offset)]!;
  }

  #indexOfLine(offset: number): number {
    return Math.max(0, countBelow(this.#starts(), offset + 1) - 1);
  }

  #codePointsIn(start: number, end: number): number {
    const { text } = this;
    this.#pairs ??= Array.from(text.matchAll(/[\ud800-\udbff][\udc00-\udfff]/g), ({ index }) => index + 1);
    return (
      Math.min(end, text.length) - start - (countBelow(this.#pairs, end) - countBelow(this.#pairs, start))
    );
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
