import { bytesOf, decodeText } from "../../base/values/text.ts";

const BASE64 = /^[A-Za-z0-9+/\r\n]*(?:=[\r\n]*){0,2}$/;

/** The `base64` content encoding: RFC 2045, section 6.8. It is padded, and may be broken into lines. */
export function isBase64(text: string): boolean {
  return BASE64.test(text) && (text.length - count("\r", text) - count("\n", text)) % 4 === 0;
}

/** The `application/json` media type: whether `text`, decoded first if it is encoded, is JSON by RFC 8259. */
export function isJsonText(text: string, encoding: "base64" | undefined): boolean {
  if (encoding === "base64" && !isBase64(text)) return false;
  // A byte order mark stays, so that it is refused as it is in plain text.
  const json = encoding === "base64" ? decodeText(bytesOf(atob(text))) : text;
  if (json === undefined) return false;
  try {
    JSON.parse(json);
    return true;
  } catch (error) {
    if (error instanceof SyntaxError) return false;
    throw error;
  }
}

function count(character: string, text: string): number {
  let total = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) total++;
  return total;
}
