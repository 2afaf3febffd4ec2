/**
 * The base URI of a schema that has none. It is absolute, as locations in output must be, and has a path, so
 * that schemas with relative identifiers such as `user.json` can refer to each other.
 */
export const NO_BASE = "jsonverdict:/";

/** The root of whichever document refers to it. References that stand for shared objects use it. */
export const OWN_DOCUMENT = "jsonverdict:/~document";

/** A URI as its user wrote it, if that was relative. */
export const withoutMadeUpBase = (uri: string): string =>
  uri.startsWith(NO_BASE) ? uri.slice(NO_BASE.length) : uri;
