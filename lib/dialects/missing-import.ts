// Entry points are named after the URIs of what they hold, so advice can be given without loading any of them.

import { childOf, type Json } from "../base/values/json.ts";

const advice = (entryPoint: string): string => `Add: import "jsonverdict/${entryPoint}";`;

/** How to load the dialect or the published schema at a URI, if this package has it. */
export function importForUri(uri: string): string | undefined {
  const draft =
    /^https?:\/\/json-schema\.org\/draft(?:-(0[467])|\/(2019-09|2020-12))\/(?:schema$|(?:meta|vocab)\/(?!hyper))/.exec(
      uri,
    );
  if (draft) return advice(`draft-${draft[1] ?? draft[2]}`);
  const openApi =
    /^https?:\/\/spec\.openapis\.org\/oas\/3\.([012])\/(?:schema|schema-base|dialect|meta|vocab)(?:\/|$)/.exec(
      uri,
    );
  return openApi ? advice(`openapi-3-${openApi[1]}`) : undefined;
}

/** How to load what reads a document that is not a schema, if this package has it. */
export function importForDocument(document: Json): string | undefined {
  const version = childOf(document, "openapi");
  const minor = typeof version === "string" && /^3\.([012])(?:\.|$)/.exec(version);
  return minor ? advice(`openapi-3-${minor[1]}`) : undefined;
}

export const importForPatterns = (): string => advice("linear-regex");

export const IMPORT_FOR_FORMATS: string = advice("formats");
