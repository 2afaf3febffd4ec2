import type { Reading } from "./document.ts";
import { encodingError } from "./ill-formed.ts";
import { parseJson } from "./json.ts";
import { ReadError, Source } from "./source.ts";

const NOT_LINES =
  "This is indented JSON, but JSON Lines has one record on each line. For one value, use --input json.";

const OPENING_BRACE = 0x7b;

/** Turns pieces of text into the records whose lines they complete. */
class Records {
  /** Whether the file has turned out not to be JSON Lines. */
  isGivenUp = false;
  readonly #maxLength: number;
  readonly #tooLong: string;
  #line = 0;
  #unfinished = "";
  #startsWithLoneBracket = false;

  constructor(maxLength: number, tooLong: string) {
    this.#maxLength = maxLength;
    this.#tooLong = tooLong;
  }

  in(piece: string): Reading[] {
    const lines = piece.split("\n");
    // The rest of a line that is already too long is not kept.
    lines[0] = this.#unfinished.length > this.#maxLength ? this.#unfinished : this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    const isSound = piece.isWellFormed() && lines[0]?.isWellFormed();

    const readings: Reading[] = [];
    for (const text of lines) {
      const line = ++this.#line;
      const isOrdinary =
        isSound && line > 2 && text.charCodeAt(0) === OPENING_BRACE && text.length <= this.#maxLength;
      const reading = isOrdinary ? parseJson(text, "jsonl", line) : this.#examine(text, line);
      if (reading) readings.push(reading);
      if (this.isGivenUp) break;
    }
    return readings;
  }

  #examine(text: string, line: number): Reading | undefined {
    if (text.length > this.#maxLength)
      return new ReadError(this.#tooLong, new Source(text.slice(0, 200), line).placeOf({ start: 0, end: 1 }));
    if (text.trim() === "") return undefined;
    if (line === 1) this.#startsWithLoneBracket = /^[[{]\s*$/.test(text);
    // Every line of indented JSON would be a bad record, and none of them would name the cause.
    this.isGivenUp = line === 2 && this.#startsWithLoneBracket && /^\s/.test(text);
    if (this.isGivenUp) return new ReadError(NOT_LINES);
    // Files that were joined bring their byte-order marks along.
    const record = text.startsWith("\ufeff") ? text.slice(1) : text;
    return encodingError(new Source(record, line)) ?? parseJson(record, "jsonl", line);
  }
}

export const parseJsonLines = (text: string): Reading[] => new Records(Infinity, "").in(`${text}\n`);

/** The records of each piece of text. No more than a piece and a line is held at a time. */
export async function* readJsonLines(
  pieces: AsyncIterable<string>,
  maxLength: number,
  tooLong: string,
): AsyncGenerator<Reading[]> {
  const records = new Records(maxLength, tooLong);
  for await (const piece of pieces) {
    yield records.in(piece);
    if (records.isGivenUp) return;
  }
  yield records.in("\n");
}
