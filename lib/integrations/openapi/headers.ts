import type { HeaderSource } from "./types.ts";

/** Its lines cannot be joined by commas, since a date in one has a comma (RFC 9110, section 5.3). */
export const isSetCookie = (name: string): boolean =>
  name.length === 10 && name.toLowerCase() === "set-cookie";

/** By the name in lower case. The lines of a repeated header come as one, but those of `Set-Cookie` stay lines. */
export interface HeaderValues {
  get(name: string): string | undefined;
}

type HeaderRecord = Exclude<HeaderSource, Headers>;

const NONE: HeaderValues = { get: () => undefined };

/** By its method, since a framework may have a class of its own. */
const isHeaders = (source: HeaderSource): source is Headers => typeof source.get === "function";

function lookUp(source: HeaderRecord, name: string): string | undefined {
  const separator = name === "cookie" ? "; " : isSetCookie(name) ? "\n" : ", ";
  let joined: string | undefined;
  for (const key in source) {
    const value = key.length === name.length && key.toLowerCase() === name ? source[key] : undefined;
    if (value === undefined || value === null) continue;
    const text = Array.isArray(value) ? value.join(separator) : String(value);
    joined = joined === undefined ? text : joined + separator + text;
  }
  return joined;
}

const getFrom = (source: Headers, name: string): string | undefined =>
  (isSetCookie(name) && source.getSetCookie?.().join("\n")) || (source.get(name) ?? undefined);

export function headersOf(source: HeaderSource | undefined): HeaderValues {
  if (!source) return NONE;
  return {
    get: isHeaders(source) ? (name) => getFrom(source, name) : (name) => lookUp(source, name),
  };
}
