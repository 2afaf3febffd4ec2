import type { Json } from "./values/json.ts";

/** A document as it was handed over or retrieved, before anything in it has been read. */
export interface Source {
  /** Its initial base URI. */
  readonly uri: string;
  readonly value: Json;
  /** The dialect that came with it, for use if it has no `$schema`. */
  readonly dialect?: string | undefined;
  /** The default of the entry point that it came through. */
  readonly fallbackDialect?: string | undefined;
  /** Where it really came from, if it was retrieved. */
  readonly origin?: string;
  readonly isBuiltIn?: boolean;
  /** It was passed for one call, so its registry keeps nothing of it. */
  readonly isByValue?: boolean;
}

/** A URI, and the document that it led to. */
export type Link = readonly [uri: string, source: Source];
