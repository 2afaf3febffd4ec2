// The bundle stands in the place of the entry document, so what it does not hold is named from there.

import type { Document } from "../../../documents/referencing/document.ts";
import { hasScheme, NO_BASE, resolveUri } from "../../../documents/referencing/uri.ts";
import { relativeWithin } from "../spelling.ts";

/** Whether a URI tells where a file lies or was made up, so that no bundle should have it. */
export const isLocal = (uri: string): boolean => uri.startsWith("file:") || uri.startsWith(NO_BASE);

/** As `resolveUri`, and the fragment is kept as it is written. */
export const absolute = (reference: string, base: string): string =>
  reference.replace(/^[^#]*/, (address) => resolveUri(base, address));

/** A URI as it is written under the first of the bases that has its origin. */
export function relativeTo(uri: string, ...bases: readonly string[]): string {
  const origin = /^[^:]+:(?:\/\/[^/]*)?\//.exec(uri)?.[0];
  const base = origin && bases.find((candidate) => candidate.startsWith(origin));
  return base ? uri.replace(/^[^#]*/, (address) => relativeWithin(origin)(address, base)) : uri;
}

/** A URL that was written under `base`, for use in the entry document. */
export function rebased(url: string, base: string, { root, source }: Document): string {
  const uri = absolute(url, base);
  return hasScheme(url) || uri === absolute(url, root.uri) ? url : relativeTo(uri, root.uri, source.uri);
}

/** A server's URL is a template, and counts from where its document was found, whatever `$self` says. */
export function rebasedServer(url: string, { source }: Document, entry: Document): string {
  if (url.startsWith("{") || hasScheme(url)) return url;
  const uri = absolute(url, source.uri);
  if (uri === absolute(url, entry.source.uri)) return url;
  return relativeTo(uri, entry.source.uri).replace(/%7B.*?%7D/g, decodeURI);
}
