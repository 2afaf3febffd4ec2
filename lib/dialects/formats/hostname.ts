// A name takes two octets more on the wire than as text, and RFC 1034, section 3.1, allows it 255.
const LONGEST_NAME = 253;
const LONGEST_LABEL = 63;

const LABEL = "[A-Za-z0-9]+(?:-+[A-Za-z0-9]+)*";
const LABELS = new RegExp(String.raw`^${LABEL}(?:\.${LABEL})*$`);
const LONG_LABEL = new RegExp(String.raw`(?:^|\.)[^.]{${LONGEST_LABEL + 1}}`);

/** The syntax of a host name: RFC 1123, section 2.1. A label that starts with `xn--` is not decoded. */
export function isHostname(value: string): boolean {
  if (value.length > LONGEST_NAME || !LABELS.test(value)) return false;
  return value.length <= LONGEST_LABEL || !LONG_LABEL.test(value);
}
