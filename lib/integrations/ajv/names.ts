// Ajv knows a schema by any text, such as "#/components/schemas/Pet", "../unit.json" or "". A registry knows it by an
// absolute URI with no fragment, so those that are not one get one that is made up.

import { percentEncode, splitFragment } from "../../base/fragment.ts";
import { hasScheme, NO_BASE, resolveUri } from "../../documents/referencing/uri.ts";

const MADE_UP = `${NO_BASE}~key`;

// Against a base at the root, "../a", "/a" and "a" would be one URI. So a leading "../" or "/" is spelled as a folder.
const UP = "~up/";
const TOP = "~top/";

/** Whether the reference could lead elsewhere for Ajv than for a registry. */
export const mayLeaveBase = (reference: string): boolean =>
  /^\/(?!\/)|^(?:[^#:]*\/)?\.\.(?:[/#]|$)/.test(reference);

/** A URI as its author wrote it, if that was relative. */
export function asWritten(uri: string): string {
  if (!uri.startsWith(NO_BASE)) return uri;
  const path = uri.slice(NO_BASE.length);
  if (path.startsWith(TOP)) return path.slice(TOP.length - 1);
  // A reference that starts with "//" has taken a host.
  return path.startsWith("/") ? `/${path}` : path.replace(/^(?:~up\/)+/, (ups) => ups.replaceAll(UP, "../"));
}

/** Resolves a reference that has no fragment. `base` is a URI that has been through here. */
function resolve(base: string, reference: string): string {
  const isPath = base.startsWith(NO_BASE) && !base.startsWith(`${NO_BASE}/`) && !hasScheme(reference);
  if (!isPath || !mayLeaveBase(reference)) return resolveUri(base, reference);
  const written = asWritten(base);
  const path = reference.startsWith("/") ? reference : written.replace(/[^/]*$/, "") + reference;
  if (path.startsWith("/")) return NO_BASE + TOP + resolveUri(NO_BASE, path).slice(NO_BASE.length);
  let [depth, ups] = [0, 0];
  for (const segment of path.split("/")) {
    if (segment !== "..") depth += Number(segment !== ".");
    else if (depth > 0) depth--;
    else ups++;
  }
  return NO_BASE + UP.repeat(ups) + resolveUri(NO_BASE, path).slice(NO_BASE.length);
}

/** A reference as a URI, without any empty fragment. */
export function absolute(reference: string, baseId: string = ""): string {
  const [relative] = splitFragment(reference);
  const fragment = reference.slice(relative.length);
  return resolve(resolve(NO_BASE, baseId), relative) + (/^#\/?$/.test(fragment) ? "" : fragment);
}

/** The URI under which the schema with a key or an `$id` is registered. */
export function uriOf(name: string, baseId: string = ""): string {
  const uri = absolute(name, baseId);
  return uri === NO_BASE || uri.includes("#") ? MADE_UP + percentEncode(uri) : uri;
}

export const isMadeUp = (uri: string): boolean => uri.startsWith(MADE_UP);

/** A base URI as its author wrote it. */
export const baseIdOf = (base: string): string => (isMadeUp(base) ? "" : asWritten(base));
