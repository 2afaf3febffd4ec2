import type { Json, JsonObject, Subject } from "../datasets/dataset.ts";

export type Verdict = (document: Json) => boolean;

/**
 * Collects every error, reads its message and locations, and returns their total length: 0 for a valid document.
 * Reading them keeps a library that builds errors lazily from doing that work outside the timed region.
 */
export type ErrorReader = (document: Json) => number;

/** A long-lived instance that checks each schema against its meta-schema and compiles it. */
export interface Compiler {
  compile(schema: JsonObject): Verdict;
  /** Drops what the instance keeps of the schemas so far, but not its compiled meta-schema. Not timed. */
  forget?(): void;
}

/** A validator under test, in its fastest correct configuration for each kind of work that it is measured on. */
export interface Library {
  verdict(subject: Subject): Verdict | Promise<Verdict>;
  errors?(subject: Subject): ErrorReader;
  compiler?(subject: Subject): Compiler;
}
