import * as uriJs from "uri-js";
import { percentEncode } from "../../base/fragment.ts";

export { NO_BASE, withoutMadeUpBase } from "../../base/no-base.ts";

/** Paths and web URLs with nothing to normalise: no dot segment, escape, port, query or capital in the host. */
const PLAIN_PATH = /^[\w~-]+(?:[./][\w~-]+)*$/;
const PLAIN_URL = /^(?:https?:\/\/[a-z][a-z\d.-]*|jsonverdict:)\/(?:[\w~-]+(?:[./][\w~-]+)*)?$/;
const LONGEST_PLAIN = 1000;
const LONGEST_RESOLVED = 16_000;

/** Resolves a reference without a fragment by RFC 3986. Every URI that is compared has been through here. */
export function resolveUri(base: string, reference: string): string {
  if (reference === "") return base;
  // Most references are plain, and the first use of uri-js takes longer than compiling a typical schema.
  if (base.length + reference.length < LONGEST_PLAIN) {
    if (PLAIN_URL.test(reference)) return reference;
    if (PLAIN_PATH.test(reference) && PLAIN_URL.test(base))
      return base.slice(0, base.lastIndexOf("/") + 1) + reference;
  }
  // The time that uri-js takes grows with the square of the length. No server accepts such a URI, but it can be a name.
  if (base.length + reference.length > LONGEST_RESOLVED) return reference;
  // uri-js would encode each half of a surrogate pair by itself.
  const encoded = reference.replace(/[\ud800-\udfff]+/g, percentEncode);
  // On the web an empty path is "/" (RFC 3986, section 6.2.3).
  return uriJs.resolve(base, encoded).replace(/^(https?:\/\/[^/?]+)(?=$|\?)/, "$1/");
}

/** One letter before the colon is a Windows drive. */
export const hasScheme = (reference: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(reference);
