// Names with values, as a query, a Cookie header and a form have them.

import { addTo } from "../../../base/values/grouping.ts";
import { malformed, pastLimit, type Refusal } from "../findings.ts";
import { cut, percentDecoded } from "../routing/target.ts";

export type Decode = (text: string) => string;

/** The names are decoded. The values are not, since an encoded delimiter is data. */
export type Pairs<Value = string> = ReadonlyMap<string, readonly Value[]>;

export const verbatim: Decode = (text) => text;

export function decodePercents(text: string): string {
  const decoded = percentDecoded(text);
  if (decoded === undefined) throw malformed("Its percent-encoding is broken, or does not spell UTF-8.");
  return decoded;
}

export const decodeForm: Decode = (text) =>
  decodePercents(text.includes("+") ? text.replaceAll("+", " ") : text);

export const tooMany = (most: number): Refusal =>
  pastLimit("maxParameters", `There are more than ${most} parameters or items.`);

/** Without "=", the value is empty. */
export const nameAndValue = (pair: string): [string, string] => cut(pair, "=");

export function pairsIn(text: string, separator: string, most: number, decodeName: Decode): Pairs {
  const pairs = new Map<string, string[]>();
  let count = 0;
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = text.indexOf(separator, start);
    if (end < 0) end = text.length;
    if (end === start) continue;
    if (++count > most) throw tooMany(most);
    const [name, value] = nameAndValue(text.slice(start, end));
    addTo(pairs, decodeName(name), value);
  }
  return pairs;
}

/** A browser also sends the cookies of other applications, so what is wrong with a name is no concern of ours. */
export function cookiesIn(header: string, most: number): Pairs {
  const pairs = pairsIn(header, ";", most, (name) => percentDecoded(name.trim()) ?? name.trim());
  return new Map(Array.from(pairs, ([name, values]) => [name, values.map((value) => value.trim())]));
}
