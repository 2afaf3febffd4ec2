// Bytes that are not valid become lone surrogates, which no valid text decodes to. So decoding never stops, and the
// fault is found later, at its line and column, by whoever reads that part of the text.

import { Buffer, isUtf8 } from "node:buffer";
import { ESCAPED_BYTE } from "./ill-formed.ts";
import { ReadError } from "./source.ts";

export type Bytes = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

interface Encoding {
  /** How many bytes to decode now. The rest may be a character that the next chunk completes. */
  complete(bytes: Buffer): number;
  decode(bytes: Buffer): string;
}

const sequenceLength = (lead: number): number => (lead >= 0xf0 ? 4 : lead >= 0xe0 ? 3 : lead >= 0xc0 ? 2 : 1);

const utf8: Encoding = {
  complete(bytes) {
    for (let at = Math.max(0, bytes.length - 3); at < bytes.length; at++)
      if (at + sequenceLength(bytes[at]!) > bytes.length) return at;
    return bytes.length;
  },
  decode(bytes) {
    if (isUtf8(bytes)) return bytes.toString();
    let [text, validFrom] = ["", 0];
    for (let at = 0; at < bytes.length;) {
      const lead = bytes[at]!;
      const length = sequenceLength(lead);
      if (lead < 0x80 || isUtf8(bytes.subarray(at, at + length))) at += length;
      else {
        text += bytes.toString("utf8", validFrom, at) + String.fromCharCode(ESCAPED_BYTE + lead);
        validFrom = ++at;
      }
    }
    return text + bytes.toString("utf8", validFrom);
  },
};

const utf16 = (toLittleEndian: (bytes: Buffer) => Buffer): Encoding => ({
  complete: ({ length }) => length - (length % 2),
  // Only the last byte of a file that was cut short comes alone.
  decode: (bytes) => (bytes.length === 1 ? "\ud800" : toLittleEndian(bytes).toString("utf16le")),
});
const utf16le = utf16((bytes) => bytes);
const utf16be = utf16((bytes) => Buffer.from(bytes).swap16());

/** Enough to tell UTF-16 by its zero bytes, even after a first key that is not in Latin letters. */
const SAMPLE_BYTES = 256;

function detect(bytes: Buffer): Encoding {
  const start = bytes.toString("hex", 0, 4);
  if (/^(?:fffe0000|0000feff|(?!00)..000000|000000(?!00)..)$/.test(start))
    throw new ReadError("The file is in UTF-32. Save it as UTF-8 or UTF-16.");
  if (start.startsWith("1f8b"))
    throw new ReadError("The file is compressed. Unpack it, or pipe it in: gunzip -c FILE | jsonverdict …");
  if (/^(?:fffe|(?!00)..00)/.test(start)) return utf16le;
  if (/^(?:feff|00(?!00))/.test(start)) return utf16be;
  const zeros = [0, 0];
  bytes.subarray(0, SAMPLE_BYTES).forEach((byte, at) => (zeros[at % 2]! += Number(byte === 0)));
  // Text in UTF-8 has no zero bytes, and padding has as many at even offsets as at odd ones.
  const bias = zeros[1]! - zeros[0]!;
  return bias > 2 ? utf16le : bias < -2 ? utf16be : utf8;
}

async function* decodeChunks(chunks: Bytes): AsyncGenerator<string> {
  let encoding: Encoding | undefined;
  let held: Buffer = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes =
      held.length > 0
        ? Buffer.concat([held, chunk])
        : Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
    if (bytes.length >= SAMPLE_BYTES) encoding ??= detect(bytes);
    const length = encoding?.complete(bytes) ?? 0;
    // A copy, because the reader may fill the same memory again.
    held = Buffer.from(bytes.subarray(length));
    if (encoding) yield encoding.decode(bytes.subarray(0, length));
  }
  encoding ??= detect(held);
  const length = encoding.complete(held);
  yield encoding.decode(held.subarray(0, length)) + encoding.decode(held.subarray(length));
}

/** The text in UTF-8 or UTF-16, piece by piece, without its byte-order mark and with "\n" for every line end. */
export async function* decode(chunks: Bytes): AsyncGenerator<string> {
  let dropped: string | undefined = "\ufeff";
  for await (const piece of decodeChunks(chunks)) {
    if (piece === "") continue;
    const text: string = piece[0] === dropped ? piece.slice(1) : piece;
    dropped = text.endsWith("\r") ? "\n" : undefined;
    yield text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
  }
}
