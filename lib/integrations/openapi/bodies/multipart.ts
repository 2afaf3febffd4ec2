// multipart/form-data (RFC 7578). The platform's reader is asynchronous, and forgets the headers of the parts.

import { decodeText } from "../../../base/values/text.ts";
import { malformed } from "../findings.ts";
import { tooMany } from "../parameters/pairs.ts";
import { mediaRangeOf, type MediaRange } from "./media-ranges.ts";

/** RFC 2046 allows 70 characters. */
const BOUNDARY = /^[ -~]{1,200}$/;
const LONGEST_HEAD = 16_384;

/** One value of a multipart form. A part that a framework has read has a `file` and no `bytes`. */
export class Part {
  readonly size: number;
  readonly mediaType: MediaRange | undefined;
  readonly file: unknown;
  readonly bytes: Uint8Array | undefined;
  readonly headers: Readonly<Record<string, string>> | undefined;

  constructor(
    size: number,
    type: string | undefined,
    file: unknown,
    bytes?: Uint8Array,
    headers?: Part["headers"],
  ) {
    this.size = size;
    this.mediaType = type ? mediaRangeOf(type) : undefined;
    this.file = file;
    this.bytes = bytes;
    this.headers = headers;
  }
}

export const fileOf = (bytes: Uint8Array, name: string, type: string = ""): File =>
  // The type of `File` leaves out shared memory, which it copies like any other.
  new File([bytes as Uint8Array<ArrayBuffer>], name, { type });

const broken = (what: string): Error => malformed(`It is not valid multipart: ${what}.`);

function headersIn(head: Uint8Array): Record<string, string> {
  const headers: Record<string, string> = Object.create(null);
  const text = decodeText(head) ?? decodeText(head, "latin1")!;
  for (const line of text.split(/\r\n(?![ \t])/)) {
    const colon = line.indexOf(":");
    const name = line.slice(0, colon).trim().toLowerCase();
    if (colon <= 0 || name in headers) throw broken("a header of a part is malformed or repeated");
    headers[name] = line.slice(colon + 1).trim();
  }
  return headers;
}

export function partsIn(
  bytes: Uint8Array,
  { parameters: { boundary = "" } }: MediaRange,
  most: number,
): [string, Part][] {
  if (!BOUNDARY.test(boundary)) throw broken("its content type has no boundary");
  // This has a character for each byte, so the offsets are those of the bytes.
  const text = decodeText(bytes, "latin1")!;
  const delimiter = `\r\n--${boundary}`;
  const parts: [string, Part][] = [];
  let at = text.startsWith(delimiter.slice(2)) ? -2 : text.indexOf(delimiter);
  for (let count = 1; at !== -1; count++) {
    let start = at + delimiter.length;
    if (text.startsWith("--", start)) return parts;
    if (count > most) throw tooMany(most);
    while (text[start] === " " || text[start] === "\t") start++;
    at = text.indexOf(delimiter, start);
    if (at === -1) break;
    const headEnd = text.indexOf("\r\n\r\n", start);
    if (
      !text.startsWith("\r\n", start) ||
      headEnd <= start ||
      headEnd + 2 > at ||
      headEnd - start > LONGEST_HEAD
    )
      throw broken("a part has no headers, or they do not end");
    const headers = headersIn(bytes.subarray(start + 2, headEnd));
    const { type: disposition, parameters } = mediaRangeOf(headers["content-disposition"] ?? "");
    const { name, filename = parameters["filename*"]?.replace(/^[^']*'[^']*'/, "") } = parameters;
    if (disposition !== "form-data" || name === undefined) throw broken("a part has no name");
    const content = bytes.subarray(headEnd + 4, at);
    // That is what a browser sends for a file input that was left empty.
    if (filename === "" && content.length === 0) continue;
    const type = headers["content-type"];
    const file = filename === undefined ? undefined : fileOf(content, filename, type);
    parts.push([name, new Part(content.length, type, file, content, headers)]);
  }
  throw broken("its last boundary is missing");
}
