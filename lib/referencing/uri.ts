import uriJs from "uri-js";
import { percentEncode } from "./fragment.ts";

export { NO_BASE, withoutMadeUpBase } from "./no-base.ts";

/** Resolves a reference without a fragment by RFC 3986. Every URI that is compared has been through here. */
export function resolveUri(base: string, reference: string): string {
  if (reference === "") return base;
  // uri-js would encode each half of a surrogate pair by itself.
  const encoded = reference.replace(/[\ud800-\udfff]+/g, percentEncode);
  try {
    return uriJs.resolve(base, encoded);
  } catch {
    // Its handlers for schemes such as `mailto:` throw on what is malformed. That can still be a name.
    return encoded;
  }
}

/** One letter before the colon is a Windows drive. */
export const hasScheme = (reference: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(reference);
