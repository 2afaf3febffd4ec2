// The body of a request of Node's, whether or not a parser has run.

import { addTo } from "../../../base/values/grouping.ts";
import { isObject } from "../../../base/values/json.ts";
import { isComposite, setMember } from "../../../base/values/members.ts";
import { MULTIPART, mediaRangeOf } from "../bodies/media-ranges.ts";
import { Part } from "../bodies/multipart.ts";
import { bytesIn, encoded, Unread } from "../bodies/payload.ts";
import type { HeaderValues } from "../headers.ts";
import type { HeaderSource, Message } from "../types.ts";
import { contentOf, cutShort, joined, tooLarge } from "./bytes.ts";

/** As much of an `IncomingMessage` as is used, with what Express and its parsers add. */
export interface NodeRequest {
  readonly method?: string | undefined;
  readonly url?: string | undefined;
  readonly originalUrl?: string | undefined;
  readonly headers: HeaderSource;
  readonly httpVersionMajor?: number;
  readonly complete?: boolean;
  readonly destroyed?: boolean;
  readonly readableEnded?: boolean | undefined;
  readonly readableDidRead?: boolean;
  body?: unknown;
  readonly file?: unknown;
  readonly files?: unknown;
  read(): unknown;
  unshift(chunk: Uint8Array): void;
  resume(): unknown;
  on(event: string, listener: () => void): unknown;
  off(event: string, listener: () => void): unknown;
  rawListeners(event: string): Listener[];
}

export type Listener = () => void;

/**
 * The bytes are put back before the stream ends, so that a parser or a proxy further on still gets them. Whatever
 * listens for data already would get them twice, so it is moved to `detached`, for the caller to attach again.
 */
function peek(request: NodeRequest, most: number, detached: Listener[]): Promise<Uint8Array<ArrayBuffer>> {
  return new Promise((resolve, reject) => {
    const chunks: Uint8Array[] = [];
    let size = 0;
    const listeners = Object.entries({
      readable: take,
      end: () => finish(false),
      close: abort,
      error: abort,
    });
    const stop = (): void => listeners.forEach(([event, listener]) => request.off(event, listener));
    function abort(): void {
      stop();
      reject(cutShort());
    }
    function finish(putsBack: boolean): void {
      stop();
      const bytes = joined(chunks);
      if (putsBack && size > 0) request.unshift(bytes);
      // With nothing to put back the stream ends, and this keeps the parsers of Express 4 from reading it.
      else Object.assign(request, { _body: true });
      resolve(bytes);
    }
    function take(): void {
      for (let chunk; size <= most && (chunk = request.read()) !== null; size += chunks.at(-1)!.length)
        // A stream that is not in object mode gives one of these.
        chunks.push(encoded(chunk as string | Uint8Array));
      if (size > most) {
        stop();
        // The rest is thrown away, so that the client gets to read the answer.
        request.resume();
        reject(tooLarge(most));
      } else if (request.complete) finish(true);
    }
    detached.push(...request.rawListeners("data"));
    for (const listener of detached) request.off("data", listener);
    if (request.destroyed) abort();
    else for (const [event, listener] of listeners) request.on(event, listener);
  });
}

/** Multer keeps the files apart from the other fields. */
function withFiles({ body, file, files }: NodeRequest): unknown {
  const uploads = new Map<string, Part[]>();
  for (const upload of [file, isComposite(files) ? Object.values(files) : []].flat(2)) {
    if (!isComposite(upload) || typeof upload.fieldname !== "string") continue;
    addTo(
      uploads,
      upload.fieldname,
      new Part(Number(upload.size), String(upload.mimetype), upload, bytesIn(upload.buffer)),
    );
  }
  const fields: Record<string, unknown> = { ...(isObject(body) && body) };
  for (const [name, parts] of uploads)
    setMember(fields, name, Object.hasOwn(fields, name) ? [fields[name], parts].flat() : parts);
  return fields;
}

/** A parser makes `{}` of no body, so the headers have to say whether there is one. */
const hasBody = (request: NodeRequest, headers: HeaderValues): boolean => {
  const length = headers.get("content-length");
  return length === undefined
    ? headers.get("transfer-encoding") !== undefined || (request.httpVersionMajor ?? 1) > 1
    : Number(length) !== 0;
};

export const isConsumed = ({ readableEnded, readableDidRead }: NodeRequest): boolean =>
  readableEnded !== false || readableDidRead === true;

export async function messageOf(
  request: NodeRequest,
  headers: HeaderValues,
  most: number,
  detached: Listener[],
): Promise<Message> {
  // A test's stand-in for a request is no stream.
  if (request.readableEnded === undefined) return { body: request.body };
  if (!hasBody(request, headers)) return {};
  if (!isConsumed(request))
    return { rawBody: await contentOf(headers, most, () => peek(request, most, detached)) };
  if (request.readableDidRead === false) return {};
  if (request.body === undefined)
    return { body: new Unread("Other middleware has consumed it, and left no req.body.") };
  // A string that was parsed from JSON is shorter than its text, which has quotes.
  if (
    typeof request.body === "string" &&
    encoded(request.body).length === Number(headers.get("content-length"))
  )
    return { rawBody: request.body };
  const isParsedForm = isObject(request.body) && !ArrayBuffer.isView(request.body);
  const isMultipart = mediaRangeOf(headers.get("content-type") ?? "").type === MULTIPART;
  return { body: isMultipart && isParsedForm ? withFiles(request) : request.body };
}
