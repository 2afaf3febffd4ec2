// The formats beyond draft-07's that Fastify's own validator knows.

import { isDateTime, isTime } from "../../dialects/formats/date-time.ts";
import { isJsonPointer } from "../../dialects/formats/json-pointer.ts";
import { OPENAPI_FORMATS } from "../../dialects/formats/openapi.ts";
import { isIri, isUriReference } from "../../dialects/formats/uri.ts";

/** Those that `/formats` has for other dialects. */
export const BORROWED_FORMATS: readonly string[] = [...OPENAPI_FORMATS, "binary", "byte", "duration", "uuid"];

/** The time zone may be missing, or lack its minutes or its colon. */
function withFullZone(text: string): string {
  const zone = /(?:z|([+-]\d\d):?(\d\d)?)$/i.exec(text);
  if (!zone) return `${text}Z`;
  const [, hours, minutes = "00"] = zone;
  return hours ? `${text.slice(0, zone.index)}${hours}:${minutes}` : text;
}

function isPointerFragment(text: string): boolean {
  if (!text.startsWith("#") || !isUriReference(text)) return false;
  return isJsonPointer(text.slice(1).replace(/%7e/gi, "~").replace(/%2f/gi, "/"));
}

/** Those that no specification has. */
export const OWN_FORMATS: Readonly<Record<string, (text: string) => boolean>> = {
  url: (text) => /^(?:https?|ftp):\/\/[^/?#]/i.test(text) && isIri(text),
  "iso-time": (text) => isTime(withFullZone(text)),
  "iso-date-time": (text) => isDateTime(withFullZone(text.replace(" ", "T"))),
  "json-pointer-uri-fragment": isPointerFragment,
};
