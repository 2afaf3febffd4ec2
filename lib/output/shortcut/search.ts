import type { OutputUnit } from "../../base/output.ts";
import type { KeywordKind, SchemaNode } from "../../dialects/ast.ts";
import type { Engine } from "../../verdict/engine.ts";
import { collectUnits } from "../basic.ts";
import { Reporter, type ReportLimits } from "../reporter/reporter.ts";
import type { Key } from "../reporter/results.ts";
import type { StopOf } from "./itinerary.ts";

/** A value that fails a schema, and where it does. */
export interface Failure {
  readonly value: unknown;
  readonly depth: number;
  /** The keyword location of the schema, and the instance location of the value. */
  readonly path: string;
  readonly location: string;
  /** Where the value lies in its parent, unless the schema applies in place. */
  readonly key: Key | undefined;
  /** How many failures lie around this one. */
  readonly level: number;
}

/** Adds the errors of a failure to the search. */
export type Finder = (at: Failure, search: Search) => void;

/** Holds a schema's finder. */
export interface Target {
  find: Finder;
}

/** Writes a schema's finder, unless it cannot. */
export type GenerateFinder = (schema: SchemaNode) => Finder | undefined;

/** A schema gets its finder when an instance first fails it, which most never do. Only this fills the slot. */
export const targetOf = (schema: SchemaNode): Target =>
  (schema.finder ??= {
    find(this: Target, at: Failure, search: Search) {
      this.find = search.generate(schema) ?? search.end("abandoned");
      this.find(at, search);
    },
  }) as Target;

/** Beyond this the reporter takes over, with its limits on depth and on the count of results. */
const MOST_LEVELS = 64;

/** Thrown when a search leaves the state "open", so that no finder need ask whether to go on. */
export const SEARCH_ENDED: Error = new Error();

/** Gathers the errors of one instance, up to the limits. */
export class Search {
  errors: OutputUnit[] = [];
  /** An abandoned search leaves the whole instance to the reporter. */
  state: "open" | "truncated" | "abandoned" = "open";
  readonly generate: GenerateFinder;
  readonly #engine: Engine;
  readonly #limits: ReportLimits;
  #reporter: Reporter | undefined;

  constructor(engine: Engine, limits: ReportLimits, generate: GenerateFinder) {
    this.generate = generate;
    this.#engine = engine;
    this.#limits = limits;
  }

  /** Each finder starts with this. */
  arrive({ level, depth }: Failure): void {
    if (level > MOST_LEVELS || depth >= this.#engine.guards.maxDepth) this.end("abandoned");
  }

  fail(
    keywordLocation: string,
    absoluteKeywordLocation: string,
    instanceLocation: string,
    error: string,
  ): void {
    const unit = { valid: false, keywordLocation, absoluteKeywordLocation, instanceLocation, error };
    // Most lists have one entry. `push` on an empty array would make room for seventeen.
    if (this.errors.length === 0) this.errors = [unit];
    else this.#cap(this.errors.push(unit));
  }

  /** Lets the reporter evaluate the stop's keyword. */
  handOver(
    { node, schema, schemaPath }: StopOf<KeywordKind>,
    { value, depth, path, location, key }: Failure,
  ): void {
    const reporter = (this.#reporter ??= new Reporter(this.#engine, "errors", this.#limits));
    const result = reporter.evaluateKeyword(schema, node, value, depth, key);
    if (result.valid) return;
    collectUnits(result, path + schemaPath, location, this.errors);
    this.#cap(this.errors.length);
    if (reporter.isTruncated) this.end("truncated");
  }

  end(state: "truncated" | "abandoned"): never {
    this.state = state;
    throw SEARCH_ENDED;
  }

  #cap(count: number): void {
    const most = Math.min(this.#limits.maxErrors, this.#limits.outputUnits);
    if (count <= most) return;
    this.errors.length = Math.floor(most);
    this.end("truncated");
  }
}
