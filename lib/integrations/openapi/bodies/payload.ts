// A body as it was handed over, and the ways to text and to JSON from there.

import { isComposite } from "../../../base/values/members.ts";
import { decodeText } from "../../../base/values/text.ts";
import { malformed, Refusal, tooDeep } from "../findings.ts";
import type { Message } from "../types.ts";
import type { MediaRange } from "./media-ranges.ts";

export type Raw = string | Uint8Array;

/** There is a body, and an adapter could not get at it. */
export class Unread {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

export type Payload = { readonly raw: Raw } | { readonly raw?: undefined; readonly parsed: unknown };

/** By its tag, because in a sandbox such as Jest's it may come from another realm. */
const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1);

export const isFormData = (value: unknown): value is FormData => tagOf(value) === "FormData";

export const isSearchParams = (value: unknown): value is URLSearchParams =>
  tagOf(value) === "URLSearchParams";

export const isBlob = (value: unknown): value is Blob => tagOf(value) === "Blob" || tagOf(value) === "File";

export function bytesIn(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  // The tag says that it is one.
  return tagOf(value) === "ArrayBuffer" ? new Uint8Array(value as ArrayBuffer) : undefined;
}

const isStream = (value: unknown): boolean =>
  isComposite(value) && (typeof value.getReader === "function" || typeof value.pipe === "function");

/** `undefined` if the message has no body, or an empty one. */
export function payloadOf({ body, rawBody }: Message): Payload | undefined {
  const isJsonLike = !isComposite(body) || Array.isArray(body) || tagOf(body) === "Object";
  if (isStream(body)) return { parsed: new Unread("It is a stream.") };
  if (body !== undefined && (isJsonLike || !bytesIn(body))) return { parsed: body };
  const given = body ?? rawBody;
  if (given === undefined || given === null) return undefined;
  const raw = typeof given === "string" ? given : bytesIn(given);
  if (raw === undefined)
    throw new TypeError('"rawBody" must be text or bytes. A parsed value goes in "body".');
  return raw.length > 0 ? { raw } : undefined;
}

export const encoded = (raw: Raw): Uint8Array =>
  typeof raw === "string" ? new TextEncoder().encode(raw) : raw;

const unsupportedCharset = (): Refusal =>
  new Refusal("mediaType", "Its charset is not supported. Use UTF-8.", {}, 415);

export function textOf(raw: Raw, { parameters: { charset = "utf-8" } }: MediaRange): string {
  const text = typeof raw === "string" ? raw : decodeText(raw, charset);
  if (text !== undefined) return text.startsWith("\ufeff") ? text.slice(1) : text;
  if (decodeText(new Uint8Array(), charset) === undefined) throw unsupportedCharset();
  throw malformed("Its bytes are not valid in its charset.");
}

/** JSON is UTF-8 (RFC 8259, section 8.1). Another charset is only a habit, unless it changes the text. */
export function jsonTextOf(raw: Raw, mediaType: MediaRange): string {
  const text = textOf(raw, mediaType);
  const { charset = "utf-8" } = mediaType.parameters;
  if (typeof raw === "string" || /^utf-?8$/i.test(charset) || decodeText(raw) === text) return text;
  throw unsupportedCharset();
}

export function parseJson(text: string, subject: string = "It"): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    // The parser's message quotes the text.
    if ((error as Error).name !== "SyntaxError") throw error;
    const position = /at position (\d+)/.exec((error as Error).message)?.[1];
    throw malformed(`${subject} is not valid JSON${position ? `, at position ${position}` : ""}.`);
  }
}

function isDeeper(value: object, levels: number): boolean {
  if (levels === 0) return true;
  for (const inner of Array.isArray(value) ? value : Object.values(value))
    if (isComposite(inner) && !ArrayBuffer.isView(inner) && isDeeper(inner, levels - 1)) return true;
  return false;
}

/** What an application does with a value, such as `JSON.stringify`, takes call stack for each level. */
export function limitNesting(value: unknown, most: number): void {
  if (most < Infinity && isComposite(value) && isDeeper(value, most)) throw tooDeep(most);
}

/**
 * The string that a schema judges in the place of bytes, since it can only ask for their count. Those with different
 * serial numbers differ.
 */
export const standInFor = (size: number, serial: number = 0): string =>
  size === 0 ? "" : String.fromCharCode(0x100 + (serial % 0x8000)) + "\0".repeat(size - 1);
