// Holds a response of Node's back until it has been checked.

import { isComposite } from "../../../base/values/members.ts";
import { isJson, mediaRangeOf } from "../bodies/media-ranges.ts";
import { encoded, Unread } from "../bodies/payload.ts";
import { headersOf } from "../headers.ts";
import type { ApiResponse, HeaderSource } from "../types.ts";
import { joined } from "./bytes.ts";

/** As much of a `ServerResponse` as is used. */
export interface NodeResponse {
  statusCode: number;
  statusMessage?: string;
  getHeaders(): HeaderSource;
  setHeader(name: string, value: never): unknown;
  removeHeader(name: string): void;
  writeHead(...args: never[]): unknown;
  flushHeaders(): void;
  write(...args: never[]): unknown;
  end(...args: never[]): unknown;
}

type Method = "writeHead" | "flushHeaders" | "write" | "end";

/** These describe the body that is withheld. */
const OF_THE_BODY = /^(?:content-(?!security)|etag$|last-modified$|location$|transfer-encoding$)/i;

function setHead(response: NodeResponse, [status, ...rest]: readonly unknown[]): void {
  response.statusCode = Number(status);
  if (typeof rest[0] === "string") response.statusMessage = rest[0];
  const headers = rest.find(isComposite) ?? {};
  // As a list, names and values take turns.
  const flat: unknown[] = Array.isArray(headers) ? headers : Object.entries(headers).flat();
  const values = new Map<string, unknown>();
  for (let index = 0; index < flat.length; index += 2) {
    const name = String(flat[index]).toLowerCase();
    values.set(name, values.has(name) ? [values.get(name), flat[index + 1]].flat() : flat[index + 1]);
  }
  // Node checks the value.
  for (const [name, value] of values) response.setHeader(name, value as never);
}

/**
 * Calls `admit` once, before anything is sent. That is at the end, unless the response is a stream of anything but JSON
 * or is longer than `most`. If `admit` gives an error, the response is dropped, and `fail` can send another.
 */
export function holdResponse(
  response: NodeResponse,
  most: number,
  admit: (response: ApiResponse) => unknown,
  fail: (error: unknown) => void,
): void {
  const held: (readonly [Method, unknown[]])[] = [];
  const chunks: Uint8Array[] = [];
  const originals = new Map<Method, (...args: never[]) => unknown>();
  const send = (method: Method, args: unknown[]): unknown =>
    Reflect.apply(originals.get(method)!, response, args);
  let state: "holding" | "dropping" | "open" = "holding";
  let size = 0;
  let unread: string | undefined;
  let error: unknown;
  let ending: unknown;

  function decide(): void {
    const [status, headers] = [response.statusCode, response.getHeaders()];
    if (headersOf(headers).get("content-encoding")) unread ??= "It is compressed.";
    error = admit({
      status,
      headers,
      ...(unread ? { body: new Unread(unread) } : { rawBody: joined(chunks) }),
    });
    if (error === undefined) open();
    else state = "dropping";
  }

  function hold(method: Method, args: unknown[]): void {
    const [chunk, encoding] = args;
    if (typeof chunk === "string" && typeof encoding === "string" && !/^utf-?8$/i.test(encoding))
      unread = `It is written as ${encoding}.`;
    if (typeof chunk === "string" || ArrayBuffer.isView(chunk)) {
      // Node takes no other view.
      chunks.push(encoded(chunk as string | Uint8Array));
      size += chunks.at(-1)!.length;
    }
    held.push([method, args]);
    if (method !== "end") {
      const { type } = mediaRangeOf(headersOf(response.getHeaders()).get("content-type") ?? "");
      if (!isJson(type)) unread = "It is streamed.";
      else if (size > most) unread = `It is streamed, and longer than ${most} bytes.`;
    }
    if (method === "end" || unread) decide();
    if (state === "open") for (const call of held.splice(0)) send(...call);
  }

  function replace(): void {
    for (const name of Object.keys(response.getHeaders()))
      if (OF_THE_BODY.test(name)) response.removeHeader(name);
    Object.assign(response, { statusCode: 500, statusMessage: "" });
    open();
    fail(error);
  }

  function open(): void {
    state = "open";
    Reflect.deleteProperty(response, "headersSent");
  }

  function intercept(method: Method, args: unknown[]): unknown {
    if (state === "open") return send(method, args);
    // The application must see what it would without the delay, or it would start a second response.
    Object.defineProperty(response, "headersSent", { value: true, configurable: true });
    // A writer may wait for its callback before it goes on.
    const callback = method === "write" && typeof args.at(-1) === "function" ? args.pop() : undefined;
    if (typeof callback === "function") queueMicrotask(() => callback());
    if (state === "holding") {
      if (method === "writeHead") setHead(response, args);
      else hold(method, args);
    }
    // What the handler still writes would mix with the other response, so that waits until the handler has returned.
    if (state === "dropping" && method === "end") ending ??= setTimeout(replace);
    return method === "write" ? true : response;
  }

  for (const method of ["writeHead", "flushHeaders", "write", "end"] as const) {
    originals.set(method, response[method]);
    Object.assign(response, { [method]: (...args: unknown[]) => intercept(method, args) });
  }
}
