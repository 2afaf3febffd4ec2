const TIME = String.raw`T\d+(?:H(?:\d+M(?:\d+S)?)?|M(?:\d+S)?|S)`;
const DATE = String.raw`\d+(?:Y(?:\d+M(?:\d+D)?)?|M(?:\d+D)?|D)`;

// Quoted letters in ABNF match either case (RFC 5234, section 2.3).
const DURATION = new RegExp(String.raw`^P(?:${DATE}(?:${TIME})?|${TIME}|\d+W)$`, "i");

/** The `duration` format: RFC 3339, appendix A. It has no fractions, no signs and no gaps between units. */
export function isDuration(value: string): boolean {
  return DURATION.test(value);
}
