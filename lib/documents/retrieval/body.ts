import { isObject } from "../../base/values/json.ts";
import { isPlain } from "../../base/values/members.ts";
import { Failure, outside } from "./failure.ts";

/** Other realms and other `fetch` libraries have a class of their own, which must not pass for a schema. */
export const isResponse = (value: unknown): value is Response =>
  Object.prototype.toString.call(value) === "[object Response]" ||
  // In Node, naming the class loads all of `fetch`.
  (isObject(value) && !isPlain(value) && value instanceof Response);

/** Cancelling rejects only for a stream that has broken or is locked, and nothing more was wanted from it. */
export const discard = (stream: { cancel(): Promise<void> }): void => void stream.cancel().catch(() => {});

/** Stops reading as soon as there is too much, or the signal aborts. */
export async function readBody(
  { body }: Response,
  maxBytes: number,
  signal: AbortSignal,
): Promise<Uint8Array> {
  if (!body) return new Uint8Array();
  const reader = await outside(() => body.getReader());
  const cancel = (): void => discard(reader);
  if (signal.aborted) cancel();
  signal.addEventListener("abort", cancel);

  const chunks: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for (let chunk; (chunk = (await outside(() => reader.read())).value); chunks.push(chunk)) {
    if ((size += chunk.length) <= maxBytes) continue;
    cancel();
    throw new Failure(`it is too large (limits.retrievalBytes is ${maxBytes})`);
  }
  // A body that was cancelled ends like one that is complete.
  signal.throwIfAborted();
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
