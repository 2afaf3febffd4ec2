import { isDate, isDateTime, isTime } from "./date-time.ts";
import { isDuration } from "./duration.ts";
import { isMailbox } from "./email.ts";
import { isHostname } from "./hostname.ts";
import { isIpv4, isIpv6 } from "./ip-address.ts";
import { isJsonPointer, isRelativeJsonPointer, isUpwardJsonPointer } from "./json-pointer.ts";
import { isRegex } from "./regex.ts";
import { isUriTemplate } from "./uri-template.ts";
import { isIri, isIriReference, isUri, isUriReference } from "./uri.ts";
import { isUuid } from "./uuid.ts";

/**
 * The formats that need no IDNA tables. A plain name has its newest meaning. An older meaning is keyed
 * `name@draft`, after the last draft that has it.
 */
export const liteFormats: Readonly<Record<string, (value: string) => boolean>> = {
  date: isDate,
  "date-time": isDateTime,
  duration: isDuration,
  email: isMailbox,
  hostname: isHostname,
  "hostname@draft-06": isHostname,
  ipv4: isIpv4,
  ipv6: isIpv6,
  iri: isIri,
  "iri-reference": isIriReference,
  "json-pointer": isJsonPointer,
  regex: isRegex,
  "relative-json-pointer": isRelativeJsonPointer,
  "relative-json-pointer@draft-2019-09": isUpwardJsonPointer,
  time: isTime,
  uri: isUri,
  "uri-reference": isUriReference,
  "uri-template": isUriTemplate,
  uuid: isUuid,
};
