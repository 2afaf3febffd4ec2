// Which formats each draft's validation specification added. A dialect lists them without loading any.

export const FORMATS_SINCE_DRAFT_04: readonly string[] = ["date-time", "email", "ipv4", "ipv6", "uri"];

export const FORMATS_SINCE_DRAFT_06: readonly string[] = [
  ...FORMATS_SINCE_DRAFT_04,
  "uri-reference",
  "uri-template",
  "json-pointer",
];

export const FORMATS_SINCE_DRAFT_07: readonly string[] = [
  ...FORMATS_SINCE_DRAFT_06,
  "date",
  "time",
  "hostname",
  "idn-email",
  "idn-hostname",
  "iri",
  "iri-reference",
  "regex",
];

export const FORMATS_SINCE_2019_09: readonly string[] = [...FORMATS_SINCE_DRAFT_07, "duration", "uuid"];
