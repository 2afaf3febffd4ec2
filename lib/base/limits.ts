/** Bounds on the work that any input can cause. `Infinity` lifts one. */
export interface Limits {
  /** Levels of nesting in a schema document, and in an instance where validation recurses into it. */
  readonly depth: number;
  /** Values in one schema document, and in what compiling expands a schema to. */
  readonly schemaSize: number;
  /** Different ways in which one schema binds its dynamic anchors. */
  readonly dynamicScopes: number;
  /** Errors in one output. Beyond it the output is `truncated`. */
  readonly maxErrors: number;
  /** Results of schemas and keywords recorded for one output. Beyond it the output is `truncated`. */
  readonly outputUnits: number;
  /**
   * Steps, in one validation, for what `$data` and contextual keywords add to the usual bound on work. It is 5,000,000
   * unless it is set.
   */
  readonly contextualWork?: number;
  /** Milliseconds for all the retrieval that one call needs. */
  readonly retrievalTime: number;
  /** Bytes in one retrieved document, after decompression. */
  readonly retrievalBytes: number;
  /** Redirects on the way to one document. */
  readonly redirects: number;
  /** Documents retrieved for one call. */
  readonly documents: number;
}

/** A stored validator has all of these, so a new limit cannot join them without a new format. */
export const DEFAULT_LIMITS: Limits = {
  depth: 1000,
  schemaSize: 5_000_000,
  dynamicScopes: 1000,
  maxErrors: 1000,
  outputUnits: 250_000,
  retrievalTime: 30_000,
  retrievalBytes: 50_000_000,
  redirects: 10,
  documents: 1000,
};

/** When to stop looking, for a list of `maxErrors` problems. It is a few more, since several mistakes can make one problem. */
export const mistakesWorthFinding = (maxErrors: number): number => maxErrors + 20;
