// Ajv knows a schema by any text, such as "#/components/schemas/Pet" or "". A registry knows it by a URI with no
// fragment, so those that are not one get one that is made up.

import { percentEncode, splitFragment } from "../../base/fragment.ts";
import { NO_BASE, resolveUri, withoutMadeUpBase } from "../../documents/referencing/uri.ts";

const MADE_UP = `${NO_BASE}~key`;

/** A reference as a URI, without any empty fragment. */
export function absolute(reference: string, baseId: string = ""): string {
  const [relative] = splitFragment(reference);
  const fragment = reference.slice(relative.length);
  return resolveUri(resolveUri(NO_BASE, baseId), relative) + (/^#\/?$/.test(fragment) ? "" : fragment);
}

/** The URI under which the schema with a key or an `$id` is registered. */
export function uriOf(name: string, baseId: string = ""): string {
  const uri = absolute(name, baseId);
  return uri === NO_BASE || uri.includes("#") ? MADE_UP + percentEncode(uri) : uri;
}

export const isMadeUp = (uri: string): boolean => uri.startsWith(MADE_UP);

/** A base URI as its author wrote it. */
export const baseIdOf = (base: string): string => (isMadeUp(base) ? "" : withoutMadeUpBase(base));
