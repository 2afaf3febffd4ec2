import uriJs from "uri-js";
import { percentEncode } from "./fragment.ts";

/**
 * The base URI of a schema that has none. It is absolute, as locations in output must be, and has a path, so
 * that schemas with relative identifiers such as `user.json` can refer to each other.
 */
export const NO_BASE = "jsonverdict:/";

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

/** A URI as its user wrote it, if that was relative. */
export const withoutMadeUpBase = (uri: string): string =>
  uri.startsWith(NO_BASE) ? uri.slice(NO_BASE.length) : uri;

/** One letter before the colon is a Windows drive. */
export const hasScheme = (reference: string): boolean => /^[a-z][a-z\d+.-]+:/i.test(reference);
