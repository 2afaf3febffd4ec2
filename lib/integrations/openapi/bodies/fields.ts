// The fields of a form, in whichever way it was handed over.

import { addTo } from "../../../base/values/grouping.ts";
import { isObject } from "../../../base/values/json.ts";
import { malformed } from "../findings.ts";
import { decodeForm, pairsIn, tooMany, verbatim, type Decode, type Pairs } from "../parameters/pairs.ts";
import { MULTIPART, type MediaRange } from "./media-ranges.ts";
import { Part, partsIn } from "./multipart.ts";
import { bytesIn, encoded, isBlob, isFormData, isSearchParams, textOf, type Payload } from "./payload.ts";

/** A value is a string that has yet to be decoded, a `Part`, or what a framework's parser has made. */
export interface Fields {
  readonly pairs: Pairs<unknown>;
  readonly decode: Decode;
}

function asPart(value: unknown): unknown {
  if (isBlob(value)) return new Part(value.size, value.type, value);
  const bytes = bytesIn(value);
  return bytes ? new Part(bytes.length, undefined, value, bytes) : value;
}

function entriesOf(parsed: unknown): Iterable<readonly [string, unknown]> {
  if (isFormData(parsed) || isSearchParams(parsed)) return parsed.entries();
  if (!isObject(parsed)) throw malformed("Expected the fields of a form.");
  // A parser makes a list of a name that repeats. A list of one string was written with brackets.
  return Object.entries<unknown>(parsed).flatMap(([name, value]): [string, unknown][] =>
    Array.isArray(value) && (value.length > 1 || asPart(value[0]) instanceof Part)
      ? value.map((item) => [name, item])
      : [[name, value]],
  );
}

export function fieldsOf(payload: Payload, mediaType: MediaRange, most: number): Fields {
  if (payload.raw !== undefined && mediaType.type !== MULTIPART)
    return { pairs: pairsIn(textOf(payload.raw, mediaType), "&", most, decodeForm), decode: decodeForm };
  const pairs = new Map<string, unknown[]>();
  let count = 0;
  for (const [name, value] of payload.raw === undefined
    ? entriesOf(payload.parsed)
    : partsIn(encoded(payload.raw), mediaType, most)) {
    if (++count > most) throw tooMany(most);
    if (value !== undefined) addTo(pairs, name, asPart(value));
  }
  return { pairs, decode: verbatim };
}
