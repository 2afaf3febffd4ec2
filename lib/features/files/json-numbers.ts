// Whether `JSON.parse` has rounded a number. To print each double and compare would take several times as long as the
// parse, so most schemas ask only about the few numbers whose rounding could matter to them.

import { SURE_DIGITS, survives } from "./decimal.ts";

/**
 * Which rounded numbers matter: all, or those that lie on or next to a multiple of 10 ^ -`COARSE_PLACES`. Any other
 * stays between the same two multiples.
 */
export type Scrutiny = "coarse" | "fine";

export const COARSE_PLACES = 4;

/** With no more digits before the point, the sure ones reach five places beyond the coarse ones. */
const SHORT_WHOLE = 6;

const isDigit = (code: number): boolean => code >= 0x30 && code <= 0x39;
const isExponent = (code: number): boolean => (code | 0x20) === 0x65;

const NUMBER = /-?\d+(?:\.\d+)?(?:[eE][-+]?\d+)?(?=[\s,\]}]|$)/y;

/** For the digits that start here. What only looks like a number, in a string, may count too. */
function survivesAt(text: string, digits: number): boolean {
  const start = text[digits - 1] === "-" ? digits - 1 : digits;
  if (start > 0 && !/[\s:,[]/.test(text[start - 1]!)) return true;
  NUMBER.lastIndex = start;
  const literal = NUMBER.exec(text)?.[0];
  return literal === undefined || survives(literal);
}

function startOfDigits(text: string, end: number): number {
  let start = end;
  while (start > 0 && isDigit(text.charCodeAt(start - 1))) start--;
  return start;
}

function fractionsSurvive(text: string, scrutiny: Scrutiny): boolean {
  for (let point = text.indexOf("."); point !== -1; point = text.indexOf(".", point + 1)) {
    let end = point + 1;
    while (end < text.length && isDigit(text.charCodeAt(end))) end++;
    if (end === point + 1) continue;
    const start = startOfDigits(text, point);
    const beyond = point + 1 + COARSE_PLACES;
    const isSuspect =
      (end < text.length && isExponent(text.charCodeAt(end))) ||
      (end - start - 1 > SURE_DIGITS &&
        (scrutiny === "fine" ||
          point - start > SHORT_WHOLE ||
          text.startsWith("00000", beyond) ||
          text.startsWith("99999", beyond)));
    if (isSuspect && !survivesAt(text, start)) return false;
  }
  return true;
}

/** Those with no point, such as `1e-400`. */
function negativePowersSurvive(text: string): boolean {
  for (let minus = text.indexOf("-", 2); minus !== -1; minus = text.indexOf("-", minus + 1)) {
    const isSuspect = isExponent(text.charCodeAt(minus - 1)) && isDigit(text.charCodeAt(minus - 2));
    if (isSuspect && !survivesAt(text, startOfDigits(text, minus - 1))) return false;
  }
  return true;
}

/** For valid JSON that has no number beyond the safe integers. */
export const numbersSurvive = (text: string, scrutiny: Scrutiny): boolean =>
  fractionsSurvive(text, scrutiny) && negativePowersSurvive(text);
