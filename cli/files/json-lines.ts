import { readingOf, type Reading } from "./document.ts";
import { encodingError } from "./encoding.ts";
import { parseJson } from "./json.ts";
import { ReadError, Source } from "./source.ts";

/**
 * The records in each piece of text. A batch is parsed as it is iterated, so that a record is garbage before the next
 * is read, and it must be used up before the next batch is asked for.
 */
export async function* readJsonLines(
  pieces: AsyncIterable<string>,
  maxLength: number,
  tooLong: string,
): AsyncGenerator<Iterable<Reading>> {
  let line = 0;
  let unfinished = "";

  function* recordsIn(piece: string): Generator<Reading> {
    const isSound = piece.isWellFormed();
    let start = 0;
    for (let end; (end = piece.indexOf("\n", start)) !== -1; start = end + 1) {
      const text = unfinished + piece.slice(start, end);
      unfinished = "";
      line++;
      if (text.length > maxLength)
        yield new ReadError(tooLong, new Source(text.slice(0, 200), line).placeOf({ start: 0, end: 1 }));
      else if (text.trim() !== "") yield recordOf(text, line, isSound && start > 0);
    }
    // The rest of a line that is already too long is not kept.
    if (unfinished.length <= maxLength) unfinished += piece.slice(start);
  }

  for await (const piece of pieces) yield recordsIn(piece);
  yield recordsIn("\n");
}

/** `isSound` tells that the encoding has been checked. */
function recordOf(text: string, line: number, isSound: boolean): Reading {
  // Files that were joined bring their byte-order marks along.
  const source = new Source(text[0] === "\ufeff" ? text.slice(1) : text, line);
  return (isSound ? undefined : encodingError(source)) ?? readingOf(() => parseJson(source, "jsonl"));
}
