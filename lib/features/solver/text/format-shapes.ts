// The standard formats as patterns. Most are not regular, or only with a huge automaton, so each lies between two
// patterns that match whole strings. A property test holds both to the formats themselves.

import type { Random } from "../random.ts";
import { label } from "./words.ts";

export interface FormatShape {
  /** Every string of the format matches it. */
  readonly necessary: string;
  /** Every string that matches it, and `necessary` and `maxLength`, is of the format. `true` if those are enough. */
  readonly sufficient: string | true;
  readonly maxLength?: number;
  /** The formats that accept all that this one does. */
  readonly within?: readonly string[];
  readonly example: (random: Random) => string;
  /** Strings of the format that a pattern which is meant for it often refuses. */
  readonly others?: readonly string[];
}

const digits = (count: number, from: number, random: Random): string =>
  String(from + random(count)).padStart(2, "0");
const hex = (length: number, random: Random): string =>
  Array.from({ length }, () => random(16).toString(16)).join("");
const date = (random: Random): string =>
  `${digits(10, 2020, random)}-${digits(12, 1, random)}-${digits(28, 1, random)}`;
const time = (random: Random): string =>
  `${digits(24, 0, random)}:${digits(60, 0, random)}:${digits(60, 0, random)}Z`;
/** RFC 2606 keeps this domain for examples. */
const address = (random: Random): string => `https://example.com/${label(random)}`;

const ANYTHING = "[^]*";
const LEAP_YEAR = String.raw`(?:\d\d(?:0[48]|[2468][048]|[13579][26])|(?:[02468][048]|[13579][26])00)`;
const DAY = String.raw`(?:0[1-9]|1[0-2])-(?:0[1-9]|1\d|2[0-8])|(?:0[13-9]|1[0-2])-(?:29|30)|(?:0[13578]|1[02])-31`;
const DATE = String.raw`(?:\d{4}-(?:${DAY})|${LEAP_YEAR}-02-29)`;
const HOUR_MINUTE = String.raw`(?:[01]\d|2[0-3]):[0-5]\d`;
const timeWith = (second: string): string =>
  String.raw`${HOUR_MINUTE}:${second}(?:\.\d+)?(?:[Zz]|[+-]${HOUR_MINUTE})`;
const [ANY_TIME, USUAL_TIME] = [timeWith(String.raw`(?:[0-5]\d|60)`), timeWith(String.raw`[0-5]\d`)];
const CLOCK_SPAN = String.raw`[Tt]\d+(?:[Hh](?:\d+[Mm](?:\d+[Ss])?)?|[Mm](?:\d+[Ss])?|[Ss])`;
const CALENDAR_SPAN = String.raw`\d+(?:[Yy](?:\d+[Mm](?:\d+[Dd])?)?|[Mm](?:\d+[Dd])?|[Dd])`;
const BYTE = String.raw`(?:[01]\d\d|\d\d?|2[0-4]\d|25[0-5])`;
const HEX = "[0-9A-Fa-f]";
const DOMAIN = String.raw`[A-Za-z0-9]+(?:(?:\.|-+)[A-Za-z0-9]+)*`;
const PLAIN_HOST = String.raw`[A-Za-z0-9]{1,31}(?:-[A-Za-z0-9]{1,31})?(?:\.[A-Za-z0-9]{1,31}(?:-[A-Za-z0-9]{1,31})?)*`;
const ATOM = "[\\w!#$%&'*+/=?^`{|}~-]+";
const PLAIN_MAILBOX = String.raw`${ATOM}(?:\.${ATOM})*@${DOMAIN}`;
const SCHEME = "[A-Za-z][A-Za-z0-9+.-]*:";
const NAME = String.raw`\w.~!$&'()*+,;=\-`;
const URI_TEXT = String.raw`[${NAME}:@/?#%\[\]]*`;
const IRI_TEXT = String.raw`[${NAME}:@/?#%\[\]\u{a0}-\u{10ffff}]*`;
const PATH = `(?:[${NAME}:@/]|%${HEX}{2})*`;
const ENDING = String.raw`(?:\?[${NAME}:@/?]*)?(?:#[${NAME}:@/?]*)?`;
const PLAIN_URI = String.raw`${SCHEME}(?://[${NAME}]*(?::\d*)?(?:/${PATH})?|/?(?:[${NAME}:@]${PATH})?)${ENDING}`;
const PLAIN_REFERENCE = `${PLAIN_URI}|(?:[${NAME}@]+(?:/${PATH})?|/(?:[${NAME}:@]${PATH})?)?${ENDING}`;
const POINTER = "(?:/(?:[^~]|~[01])*)?";
const COUNT = String.raw`(?:0|[1-9]\d*)`;
const BASE64 = "(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==|[A-Za-z0-9+/]{3}=)?";

const base64: FormatShape = {
  necessary: String.raw`[A-Za-z0-9+/=\r\n]*`,
  sufficient: BASE64,
  example: (random) => btoa(label(random)),
};
const host = { sufficient: PLAIN_HOST, example: (random: Random) => `${label(random)}.example.com` };
const mailbox = {
  sufficient: PLAIN_MAILBOX,
  others: ["a+b@example", '"a b"@example.com', "a@[192.0.2.1]"],
  example: (random: Random) => `${label(random)}@example.com`,
};
const upward = { sufficient: true, example: (random: Random) => `${random(3)}/${label(random)}` } as const;

/** By the id of the format, or else by its name. */
export const FORMAT_SHAPES: ReadonlyMap<string, FormatShape> = new Map(
  Object.entries<FormatShape>({
    date: { necessary: DATE, sufficient: true, example: date },
    time: { necessary: ANY_TIME, sufficient: USUAL_TIME, example: time },
    "date-time": {
      necessary: `${DATE}[Tt]${ANY_TIME}`,
      sufficient: `.{11}${USUAL_TIME}`,
      others: ["2020-01-01T00:00:00+01:00", "2020-01-01T00:00:00.5Z"],
      example: (random) => `${date(random)}T${time(random)}`,
    },
    duration: {
      necessary: String.raw`[Pp](?:${CALENDAR_SPAN}(?:${CLOCK_SPAN})?|${CLOCK_SPAN}|\d+[Ww])`,
      sufficient: true,
      example: (random) => `P${1 + random(30)}D`,
    },
    uuid: {
      necessary: `${HEX}{8}(?:-${HEX}{4}){3}-${HEX}{12}`,
      sufficient: true,
      example: (random) =>
        `${hex(8, random)}-${hex(4, random)}-4${hex(3, random)}-8${hex(3, random)}-${hex(12, random)}`,
    },
    // RFC 5737 and RFC 3849 keep these addresses for examples.
    ipv4: {
      necessary: String.raw`${BYTE}(?:\.${BYTE}){3}`,
      sufficient: true,
      example: (random) => `192.0.2.${1 + random(254)}`,
    },
    ipv6: {
      necessary: `${HEX}{0,4}(?::${HEX}{0,4}){2,8}(?:\\.\\d{1,3}){0,3}`,
      sufficient: `(?:${HEX}{1,4}:){7}${HEX}{1,4}|(?:(?:${HEX}{1,4}:){1,3}|:)(?:(?::${HEX}{1,4}){1,4}|:)|(?:${HEX}{1,4}:){6}(?:1\\d\\d\\.){3}1\\d\\d`,
      maxLength: 45,
      example: (random) => `2001:db8::${(1 + random(0xffff)).toString(16)}`,
    },
    hostname: { ...host, necessary: DOMAIN, maxLength: 253 },
    "idn-hostname": { ...host, necessary: "[^]+", sufficient: `(?=.{0,253}$)${PLAIN_HOST}` },
    email: { ...mailbox, necessary: "[ -~]+@[ -~]+", within: ["idn-email"] },
    "idn-email": { ...mailbox, necessary: "[^]+@[^]+" },
    uri: {
      necessary: SCHEME + URI_TEXT,
      sufficient: PLAIN_URI,
      within: ["uri-reference", "iri"],
      others: ["http://example.com", "mailto:a@example.com", "http://[2001:db8::1]/"],
      example: address,
    },
    iri: { necessary: SCHEME + IRI_TEXT, sufficient: PLAIN_URI, within: ["iri-reference"], example: address },
    "uri-reference": {
      necessary: URI_TEXT,
      sufficient: PLAIN_REFERENCE,
      within: ["iri-reference"],
      example: address,
    },
    "iri-reference": { necessary: IRI_TEXT, sufficient: PLAIN_REFERENCE, example: address },
    "uri-template": {
      necessary: String.raw`[^\0- "<>\\^]*`,
      sufficient: String.raw`(?:[\w/:.?&=#-]|\{\w+\})*`,
      example: (random) => `${address(random)}/{id}`,
    },
    "json-pointer": { necessary: POINTER, sufficient: true, example: (random) => `/${label(random)}` },
    "relative-json-pointer": { ...upward, necessary: `${COUNT}(?:[+-]${COUNT})?(?:#|${POINTER})` },
    "relative-json-pointer@draft-2019-09": { ...upward, necessary: `${COUNT}(?:#|${POINTER})` },
    regex: {
      necessary: ANYTHING,
      sufficient: String.raw`[\w .^$|-]*`,
      example: (random) => `^${label(random)}`,
    },
    base64,
    byte: base64,
    json: {
      necessary: "[^]+",
      sufficient: String.raw`"[\w ]*"|\d|\{\}|\[\]`,
      example: (random) => `"${label(random)}"`,
    },
    "json@base64": { ...base64, sufficient: "e30=", example: (random) => btoa(`"${label(random)}"`) },
  }),
);
