import type { HeaderSource } from "./types.ts";

/** By the name in lower case. The lines of a repeated header come as one. */
export interface HeaderValues {
  get(name: string): string | undefined;
}

type HeaderRecord = Exclude<HeaderSource, Headers>;

const NONE: HeaderValues = { get: () => undefined };

/** By its method, since a framework may have a class of its own. */
const isHeaders = (source: HeaderSource): source is Headers => typeof source.get === "function";

function lookUp(source: HeaderRecord, name: string): string | undefined {
  const separator = name === "cookie" ? "; " : ", ";
  let joined: string | undefined;
  for (const key in source) {
    const value = key.length === name.length && key.toLowerCase() === name ? source[key] : undefined;
    if (value === undefined || value === null) continue;
    const text = Array.isArray(value) ? value.join(separator) : String(value);
    joined = joined === undefined ? text : joined + separator + text;
  }
  return joined;
}

export function headersOf(source: HeaderSource | undefined): HeaderValues {
  if (!source) return NONE;
  return {
    get: isHeaders(source) ? (name) => source.get(name) ?? undefined : (name) => lookUp(source, name),
  };
}
