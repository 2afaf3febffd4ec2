/** RFC 2673's `decbyte`: up to three digits, leading zeros allowed. The likeliest forms come first. */
const DECBYTE = String.raw`(?:[01]\d\d|\d\d|\d|2[0-4]\d|25[0-5])`;
/** RFC 3986's `dec-octet`: no leading zeros. */
const DEC_OCTET = String.raw`(?:1\d\d|2[0-4]\d|25[0-5]|[1-9]?\d)`;

const dottedQuad = (byte: string): RegExp => new RegExp(String.raw`^${byte}\.${byte}\.${byte}\.${byte}$`);
const IPV4 = dottedQuad(DECBYTE);
const UNPADDED_IPV4 = dottedQuad(DEC_OCTET);

const COLON = 0x3a;
const DOT = 0x2e;
const LONGEST_IPV6 = "ffff:ffff:ffff:ffff:ffff:ffff:255.255.255.255".length;

/** The `ipv4` format: RFC 2673's `dotted-quad`, which is also RFC 5321's IPv4 address literal. */
export function isIpv4(value: string): boolean {
  return IPV4.test(value);
}

/** The `ipv6` format: RFC 4291, section 2.2, as RFC 3986's `IPv6address` spells it out. */
export function isIpv6(value: string): boolean {
  return hasEightGroups(value, 1, UNPADDED_IPV4);
}

/** RFC 5321's `IPv6-addr`, in which `::` stands for at least two groups. */
export function isSmtpIpv6(value: string): boolean {
  return hasEightGroups(value, 2, IPV4);
}

function hasEightGroups(value: string, fewestElided: number, ipv4: RegExp): boolean {
  const end = value.length;
  if (end > LONGEST_IPV6) return false;
  let elided = value.startsWith("::");
  let groups = 0;
  let at = elided ? 2 : 0;
  while (at < end) {
    const start = at;
    while (at < end && isHexDigit(value.charCodeAt(at))) at++;
    if (at === start || at - start > 4) return false;
    groups++;
    if (at === end) break;

    const separator = value.charCodeAt(at++);
    if (separator === DOT && ipv4.test(value.slice(start))) {
      groups++;
      break;
    }
    if (separator !== COLON || at === end) return false;
    if (value.charCodeAt(at) === COLON) {
      if (elided) return false;
      elided = true;
      at++;
    }
  }
  return elided ? groups + fewestElided <= 8 : groups === 8;
}

function isHexDigit(code: number): boolean {
  const lowerCase = code | 0x20;
  return (code >= 0x30 && code <= 0x39) || (lowerCase >= 0x61 && lowerCase <= 0x66);
}
