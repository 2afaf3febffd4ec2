import { isIpv4, isSmtpIpv6 } from "./ip-address.ts";

// The grammar sets no length, and a repeated group costs backtrack stack for each turn. So each dotted part is
// matched as one run of characters, and what its dots may touch is searched for separately.
const ATEXT = "\\w!#$%&'*+/=?^`{|}~\\-";
const dotAtom = (atext: string): RegExp => new RegExp(`^[${atext}][${atext}.]*$`);
const DOT_ATOM = dotAtom(ATEXT);
const UTF8_DOT_ATOM = dotAtom(`${ATEXT}\\u0080-\\uffff`);
const DOMAIN = /^[A-Za-z0-9][A-Za-z0-9.-]*$/;
const BAD_LABEL_EDGE = /\.[.-]|-\.|[.-]$/;

/** A shortcut for everyday addresses. Its repeated groups keep it to short ones. */
const PLAIN_ADDRESS = new RegExp(`^[${ATEXT}]+(?:\\.[${ATEXT}]+)*@[A-Za-z0-9]+(?:(?:\\.|-+)[A-Za-z0-9]+)*$`);
const LONGEST_PLAIN_ADDRESS = 254;

const SMTP_QUOTED = /^"[ -~]*"$/;
const UTF8_QUOTED = /^"[ -~\u0080-\uffff]*"$/;
const IPV6_TAG = /^\[IPv6:/i;

/**
 * The `email` format: the `Mailbox` rule of RFC 5321, section 4.1.2. Drafts before 2020-12 cite RFC 5322, which
 * the change log of 2020-12 corrects, so this holds for them too.
 */
export function isMailbox(value: string): boolean {
  if (value.length <= LONGEST_PLAIN_ADDRESS && PLAIN_ADDRESS.test(value)) return true;
  const at = value.lastIndexOf("@");
  return (
    at > 0 && isLocalPart(value.slice(0, at), DOT_ATOM, SMTP_QUOTED) && isSmtpDomain(value.slice(at + 1))
  );
}

/** The `Local-part` of RFC 6531, section 3.3, for text with no lone surrogate. */
export function isUtf8LocalPart(text: string): boolean {
  return isLocalPart(text, UTF8_DOT_ATOM, UTF8_QUOTED);
}

/** RFC 5321's `Domain` or `address-literal`. A literal's tag must be registered, and only `IPv6` is. */
export function isSmtpDomain(text: string): boolean {
  if (!text.startsWith("[")) return DOMAIN.test(text) && !BAD_LABEL_EDGE.test(text);
  if (!text.endsWith("]")) return false;
  return IPV6_TAG.test(text) ? isSmtpIpv6(text.slice("[IPv6:".length, -1)) : isIpv4(text.slice(1, -1));
}

function isLocalPart(text: string, atoms: RegExp, quoted: RegExp): boolean {
  if (atoms.test(text)) return !text.endsWith(".") && !text.includes("..");
  return quoted.test(text) && isWellEscaped(text);
}

/** Whether the first unescaped quote after the opening one is the last character, and only ASCII is escaped. */
function isWellEscaped(quoted: string): boolean {
  let at = 1;
  for (; at < quoted.length && quoted[at] !== '"'; at++) {
    if (quoted[at] === "\\" && quoted.charCodeAt(++at) > 0x7f) return false;
  }
  return at === quoted.length - 1;
}
