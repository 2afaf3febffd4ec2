/// <reference lib="es2024.string" />

import { ReadError, type Source } from "./source.ts";

/** A byte that is not UTF-8 decodes to this plus its value. */
export const ESCAPED_BYTE = 0xdc00;

/** The first bytes in a source that `decode` could not read, if there are any. */
export function encodingError(source: Source): ReadError | undefined {
  if (source.text.isWellFormed()) return undefined;
  const start = source.text.search(/\p{Surrogate}/u);
  const byte = source.text.charCodeAt(start) - ESCAPED_BYTE;
  return new ReadError(
    byte >= 0x80 && byte <= 0xff
      ? `The byte 0x${byte.toString(16).toUpperCase()} is not valid UTF-8. Save the file as UTF-8 or UTF-16.`
      : "This is half of a character, which is not valid UTF-16. The file may have been cut short.",
    source.placeOf({ start, end: start + 1 }),
  );
}
