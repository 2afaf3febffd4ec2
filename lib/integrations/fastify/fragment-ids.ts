// Fastify lets a shared schema have a bare fragment for its `$id`, and any route refer to it by that. The standard has
// no such thing, so each gets a URI, which a reference falls back on if its own schema lacks the fragment.

import { RetrievalError } from "../../base/exceptions.ts";
import { percentEncode } from "../../base/fragment.ts";
import { withoutMadeUpBase } from "../../base/no-base.ts";
import { childOf, isObject } from "../../base/values/json.ts";
import type { Keyword } from "../../dialects/keyword.ts";
import { ref } from "../../dialects/keywords/ref.ts";

const PREFIX = "urn:jsonverdict:fastify-shared:";

const uriFor = (reference: unknown): string | undefined =>
  typeof reference === "string" && /^#./.test(reference) ? PREFIX + percentEncode(reference) : undefined;

/** The URI to register a shared schema under, if it gives itself none. */
export const uriOfShared = (schema: unknown): string | undefined =>
  isObject(schema) ? uriFor(childOf(schema, "$id")) : undefined;

export const refOrShared: Keyword = {
  ...ref,
  compile(value, context) {
    try {
      return ref.compile!(value, context);
    } catch (error) {
      const shared = error instanceof RetrievalError && uriFor(value);
      if (!shared) throw error;
      return ref.compile!(shared, context);
    }
  },
};

/** Words a failure to find such a schema by the reference that its author wrote. */
export function asWritten(error: unknown): unknown {
  if (!(error instanceof RetrievalError) || !error.uri.startsWith(PREFIX)) return error;
  const { uri, location = "" } = error;
  const fragment = decodeURIComponent(uri.slice(PREFIX.length));
  const message = `Cannot resolve "${fragment}" at ${withoutMadeUpBase(location)}: its schema has nothing there, and no shared schema has that "$id".`;
  return new RetrievalError(message, location.replace(/#.*/, "") + fragment, { location });
}
