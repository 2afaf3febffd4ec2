import { malformed, pastLimit, Refusal } from "../findings.ts";
import type { HeaderValues } from "../headers.ts";

export const tooLarge = (most: number): Refusal =>
  pastLimit("maxBodyBytes", `It is larger than ${most} bytes.`, 413);

export const cutShort = (): Refusal => malformed("It is cut short, or its content coding is broken.");

export function joined(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(chunks.reduce((sum, { length }) => sum + length, 0));
  chunks.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

export async function bytesFrom(
  stream: ReadableStream<Uint8Array>,
  most: number,
): Promise<Uint8Array<ArrayBuffer>> {
  const reader = stream.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= most; size += chunks.at(-1)!.length) {
    const { done, value } = await reader.read().catch(() => Promise.reject(cutShort()));
    if (done) return joined(chunks);
    chunks.push(value);
  }
  // This settles only once all copies of the stream are cancelled.
  reader.cancel().catch(() => undefined);
  throw tooLarge(most);
}

const CODINGS = new Map<string, CompressionFormat>([
  ["gzip", "gzip"],
  ["x-gzip", "gzip"],
  ["deflate", "deflate"],
]);

/** Reads a request's body within the limit, and undoes its content coding. */
export async function contentOf(
  headers: HeaderValues,
  most: number,
  read: () => Promise<Uint8Array<ArrayBuffer>>,
): Promise<Uint8Array> {
  const coding = headers.get("content-encoding")?.trim().toLowerCase() || "identity";
  const format = CODINGS.get(coding);
  if (!format && coding !== "identity")
    throw new Refusal(
      "mediaType",
      "Its content coding is not supported. Use gzip, deflate or none.",
      {},
      415,
    );
  if (Number(headers.get("content-length")) > most) throw tooLarge(most);
  const bytes = await read();
  if (!format || bytes.length === 0) return bytes;
  // A few bytes can stand for a thousand times as many, so they go in little by little.
  let at = 0;
  const pieces = new ReadableStream<Uint8Array<ArrayBuffer>>({
    pull: (queue) => (at < bytes.length ? queue.enqueue(bytes.subarray(at, (at += 4096))) : queue.close()),
  });
  return bytesFrom(pieces.pipeThrough(new DecompressionStream(format)), most);
}
