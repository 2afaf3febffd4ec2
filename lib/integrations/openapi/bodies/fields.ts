// The fields of a form, in whichever way it was handed over.

import { addTo } from "../../../base/values/grouping.ts";
import { isObject } from "../../../base/values/json.ts";
import { isTree, setMember } from "../../../base/values/members.ts";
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

/** What lies at some keys, and what is left of the value without that. An empty key stands for each item. */
function cut(value: unknown, [key, ...keys]: readonly string[]): [taken: unknown[], left: unknown] {
  if (key === undefined) return [[value], undefined];
  if (key === "") {
    const items = [value].flat().map((item) => cut(item, keys));
    const left = items.map(([, rest]) => rest).filter((rest) => rest !== undefined);
    return [items.flatMap(([taken]) => taken), left.length > 0 ? left : undefined];
  }
  if (!isTree(value) || !Object.hasOwn(value, key)) return [[], value];
  const { [key]: inner, ...left } = value;
  const [taken, rest] = cut(inner, keys);
  if (taken.length === 0) return [[], value];
  if (rest !== undefined) setMember(left, key, rest);
  return [taken, Object.keys(left).length > 0 ? left : undefined];
}

/** A framework's parser nests `page[size]` and `tags[]`, also where the document declares a field of just that name. */
function withDeclaredNames(parsed: object, names: readonly string[]): object {
  let fields = parsed;
  for (const name of names) {
    if (Object.hasOwn(fields, name)) continue;
    const [taken, left] = cut(fields, name.slice(0, -1).split(/\]?\[/));
    if (taken.length > 0) fields = { ...Object(left), [name]: taken.length === 1 ? taken[0] : taken };
  }
  return fields;
}

function entriesOf(parsed: unknown, bracketed: readonly string[]): Iterable<readonly [string, unknown]> {
  if (isFormData(parsed) || isSearchParams(parsed)) return parsed.entries();
  if (!isObject(parsed)) throw malformed("Expected the fields of a form.");
  // A parser makes a list of a name that repeats. A list of one string was written with brackets.
  return Object.entries(withDeclaredNames(parsed, bracketed)).flatMap(([name, value]): [string, unknown][] =>
    Array.isArray(value) && (value.length > 1 || asPart(value[0]) instanceof Part)
      ? value.map((item) => [name, item])
      : [[name, value]],
  );
}

/** `bracketed` are the declared names that end in brackets. */
export function fieldsOf(
  payload: Payload,
  mediaType: MediaRange,
  bracketed: readonly string[],
  most: number,
): Fields {
  if (payload.raw !== undefined && mediaType.type !== MULTIPART)
    return { pairs: pairsIn(textOf(payload.raw, mediaType), "&", most, decodeForm), decode: decodeForm };
  const pairs = new Map<string, unknown[]>();
  let count = 0;
  for (const [name, value] of payload.raw === undefined
    ? entriesOf(payload.parsed, bracketed)
    : partsIn(encoded(payload.raw), mediaType, most)) {
    if (++count > most) throw tooMany(most);
    if (value !== undefined) addTo(pairs, name, asPart(value));
  }
  return { pairs, decode: verbatim };
}
