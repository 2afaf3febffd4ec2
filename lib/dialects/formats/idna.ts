import * as idna from "idn-hostname";
import { isMailbox, isSmtpDomain, isUtf8LocalPart } from "./email.ts";
import { isHostname } from "./hostname.ts";

// The package is quadratic in the length of a label. A name that fits the DNS has at most 253 code points once
// it is composed; this leaves room for surrogate pairs and decomposed letters.
const LONGEST_INPUT = 1024;

const A_LABEL = /(?:^|\.)xn--/i;
const OTHER_RESERVED_LABEL = /^(?!xn)..--/i;
const NON_ASCII = /[\u0080-\uffff]/;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** The `hostname` format from draft-07 on: RFC 1123, with each `xn--` label a true A-label (RFC 5891). */
export function isPunycodeHostname(value: string): boolean {
  if (!isHostname(value)) return false;
  if (!A_LABEL.test(value)) return true;
  // IDNA refuses labels such as "ab--c", and RFC 1123 allows them.
  const labels = value.split(".").filter((label) => !OTHER_RESERVED_LABEL.test(label));
  return passesIdna(labels.join("."));
}

/** The `idn-hostname` format: a `hostname`, or a name valid by RFC 5890 after the mapping of UTS #46. */
export function isIdnHostname(value: string): boolean {
  return NON_ASCII.test(value) ? passesIdna(value) : isPunycodeHostname(value);
}

/** The `idn-email` format: the extended `Mailbox` rule of RFC 6531, section 3.3. */
export function isIdnEmail(value: string): boolean {
  if (!NON_ASCII.test(value)) return isMailbox(value);
  const at = value.lastIndexOf("@");
  if (at <= 0 || LONE_SURROGATE.test(value)) return false;
  const domain = value.slice(at + 1);
  return isUtf8LocalPart(value.slice(0, at)) && (isSmtpDomain(domain) || passesIdna(domain));
}

function passesIdna(name: string): boolean {
  if (name.length > LONGEST_INPUT) return false;
  try {
    // Mapping first turns every label separator into ".", and lets the package see right-to-left labels that
    // it would otherwise miss, such as those spelt "XN--".
    const mapped = idna.uts46map(name);
    return !mapped.endsWith(".") && idna.isIdnHostname(mapped);
  } catch (error) {
    // The package refuses a name with a `SyntaxError`, and its Punycode with a `RangeError`.
    if (error instanceof SyntaxError || error instanceof RangeError) return false;
    throw error;
  }
}
